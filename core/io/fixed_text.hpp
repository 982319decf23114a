#pragma once

#include <string>

namespace polyrate {

/// With `decimals` digits after the point, and no sign on what rounds to zero.
[[nodiscard]] std::string fixed_text(double value, int decimals);

}  // namespace polyrate
