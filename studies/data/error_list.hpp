#pragma once

#include <span>

#include "core/results/results.hpp"

namespace polyrate {

/// Errors on meshes of size h, given in any order, as a judged study of one series and one column.
/// @param floor errors up to this size are round-off
/// @throws InputError if the lists differ in length, or a number is out of its range
[[nodiscard]] StudyResult judge_error_list(std::span<const double> h,
                                           std::span<const double> errors,
                                           const Expectation& expectation, double floor);

}  // namespace polyrate
