#pragma once

#include <string_view>

#include "core/diagnostics/errors.hpp"
#include "core/results/parameters.hpp"

namespace polyrate {

/// The value of a formula without x and y, such as `1/3` or `k + 1`.
/// @param where the place of the formula's first character
/// @throws InputError on a syntax error, an unknown symbol or a value that is not finite
[[nodiscard]] double evaluate_number(std::string_view formula, const Location& where,
                                     const Parameters& symbols = {});

/// A name in its one spelling: a Greek letter becomes its ASCII name, so `λ` is `lambda`.
[[nodiscard]] std::string canonical_name(std::string_view name);

}  // namespace polyrate
