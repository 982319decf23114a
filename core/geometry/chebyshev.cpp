#include "core/geometry/chebyshev.hpp"

#include <numbers>

namespace polyrate {

double chebyshev_parameter(int i, int degree) {
  return (1 + std::cos(i * (std::numbers::pi / degree))) / 2;
}

Bulge bulge_through(std::span<const Point> offsets) {
  const int degree = static_cast<int>(offsets.size()) - 1;
  std::vector<double> cosines(2 * degree);
  for (int i = 0; i < 2 * degree; ++i) cosines[i] = std::cos(i * (std::numbers::pi / degree));
  Bulge bulge(std::max(degree - 1, 0));
  for (int i = 1; i < degree; ++i) {
    for (int j = 2; j <= degree; ++j) {
      const double weight = (j == degree ? 1.0 : 2.0) / degree;
      bulge[j - 2] = bulge[j - 2] + weight * cosines[i * j % (2 * degree)] * offsets[i];
    }
  }
  return bulge;
}

}  // namespace polyrate
