#pragma once

#include <span>
#include <string>

#include "core/geometry/point.hpp"

namespace polyrate {

/// A symmetric matrix. In the plane its last three entries are 0.
struct Tensor {
  double xx = 0;
  double xy = 0;
  double yy = 0;
  double xz = 0;
  double yz = 0;
  double zz = 0;

  [[nodiscard]] constexpr double trace() const { return xx + yy + zz; }
};

constexpr Point operator*(const Tensor& a, Point v) {
  return {a.xx * v.x + a.xy * v.y + a.xz * v.z, a.xy * v.x + a.yy * v.y + a.yz * v.z,
          a.xz * v.x + a.yz * v.y + a.zz * v.z};
}

/// The entries that a tensor has: 3 in the plane, 6 in space.
constexpr int tensor_entries(int dimension) {
  return dimension * (dimension + 1) / 2;
}

/// The tensor at point i of n, from values laid out like a Field's, in the order of the members.
inline Tensor tensor_at(std::span<const double> values, std::size_t i, std::size_t n) {
  const auto entry = [&](std::size_t c) { return c * n < values.size() ? values[c * n + i] : 0; };
  return {entry(0), entry(1), entry(2), entry(3), entry(4), entry(5)};
}

/// The diagonal D of a = L D L', with L a unit lower triangle. In the plane its z is 1.
[[nodiscard]] Point pivots_of(const Tensor& a, int dimension);

/// False also if an entry is not finite.
[[nodiscard]] bool is_positive_definite(const Tensor& a, int dimension);

/// "[[2, 0.5], [0.5, 1]]", for messages.
[[nodiscard]] std::string tensor_text(const Tensor& a, int dimension);

}  // namespace polyrate
