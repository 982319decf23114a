#pragma once

#include <memory>

#include "core/problem/problem.hpp"
#include "manufactured/problems/instance.hpp"

namespace polyrate {

/// The problem as the solver sees it. Data that the user gives are used in place of derived ones.
/// @throws InputError if a constant a is not positive definite, or a constant alpha is negative
[[nodiscard]] Problem instantiate(const std::shared_ptr<const Instance>& instance);

}  // namespace polyrate
