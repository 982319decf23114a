#include "core/problem/tensor.hpp"

#include <fmt/format.h>

namespace polyrate {

Point pivots_of(const Tensor& a, int dimension) {
  const double second = a.yy - a.xy * (a.xy / a.xx);
  if (dimension == 2) return {a.xx, second, 1};
  const double coupling = a.yz - a.xy * (a.xz / a.xx);
  return {a.xx, second, a.zz - a.xz * (a.xz / a.xx) - coupling * (coupling / second)};
}

bool is_positive_definite(const Tensor& a, int dimension) {
  const Point pivots = pivots_of(a, dimension);
  return pivots.x > 0 && pivots.y > 0 && pivots.z > 0 &&
         std::isfinite(pivots.x + pivots.y + pivots.z);
}

std::string tensor_text(const Tensor& a, int dimension) {
  if (dimension == 2) return fmt::format("[[{0:g}, {1:g}], [{1:g}, {2:g}]]", a.xx, a.xy, a.yy);
  return fmt::format("[[{0:g}, {1:g}, {3:g}], [{1:g}, {2:g}, {4:g}], [{3:g}, {4:g}, {5:g}]]", a.xx,
                     a.xy, a.yy, a.xz, a.yz, a.zz);
}

}  // namespace polyrate
