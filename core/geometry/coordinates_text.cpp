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

std::string rounded_text(Point point, int dimension) {
  return fmt::format("({:.9g}, {:.9g}{})", point.x, point.y,
                     dimension == 3 ? fmt::format(", {:.9g}", point.z) : "");
}

std::string domain_text(const Box& box, int dimension) {
  std::string text;
  for (int axis = 0; axis < dimension; ++axis) {
    text += fmt::format("{}{:.9g}, {:.9g}", axis == 0 ? "[" : ", ", box.low[axis], box.high[axis]);
  }
  return text + "]";
}

}  // namespace polyrate
