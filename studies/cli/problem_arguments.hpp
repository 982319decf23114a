#pragma once

#include <memory>
#include <string>

#include "manufactured/problems/definition.hpp"
#include "studies/cli/command.hpp"

namespace polyrate {

/// The options that `derive` and `mesh` share.
[[nodiscard]] Option from_option();
[[nodiscard]] Option set_option();

struct ChosenProblem {
  std::shared_ptr<const ProblemDefinition> definition;
  Parameters parameters;
};

/// The problem of that name, built in or from --from, after --set and its self-checks.
/// @throws InputError
[[nodiscard]] ChosenProblem chosen_problem(const Arguments& arguments, const std::string& name);

}  // namespace polyrate
