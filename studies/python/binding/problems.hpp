#pragma once

#include "manufactured/problems/definition.hpp"

namespace polyrate::python {

/// A problem with a value for each parameter.
struct BoundProblem {
  std::shared_ptr<const ProblemDefinition> definition;
  Parameters parameters;
};

}  // namespace polyrate::python
