#pragma once

#include <memory>

#include "core/problem/problem.hpp"
#include "manufactured/problems/instance.hpp"

namespace polyrate {

/// Checks at sample points that the regions cover the domain, that a is symmetric positive
/// definite, that each formula is finite where it is needed, and that data given beside u agree
/// with it. Takes about a millisecond in the plane, and ten in space.
/// @return the problem that was checked
/// @throws InputError with a line for each formula that fails, naming the point
Problem self_check(const std::shared_ptr<const Instance>& instance);

}  // namespace polyrate
