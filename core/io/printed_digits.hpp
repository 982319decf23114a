#pragma once

#include <string_view>

namespace polyrate {

/// How far a number may have been rounded to print it so: half a unit of its last digit. Zero for
/// a fraction or a power, which is exact, and for a number that is not finite.
/// @param value what parse_number() reads in `text`
[[nodiscard]] double printed_rounding(std::string_view text, double value);

}  // namespace polyrate
