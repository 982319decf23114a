#include "core/geometry/coordinates_text.hpp"

#include <algorithm>

#include <fmt/format.h>

namespace polyrate {

std::string coordinates_text(Point point, double size, int dimension) {
  const auto text = [size](double value) {
    // Every digit before the decimal point is given, or the number would get an exponent.
    const double needed = std::ceil(std::log10(std::abs(value) / std::min(size / 100, 1.0)));
    const int digits = std::isfinite(needed) ? static_cast<int>(std::clamp(needed, 6.0, 15.0)) : 15;
    return fmt::format("{:.{}g}", value, digits);
  };
  const std::string z = dimension == 3 || point.z != 0 ? ", " + text(point.z) : "";
  return fmt::format("({}, {}{})", text(point.x), text(point.y), z);
}

}  // namespace polyrate
