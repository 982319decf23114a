#pragma once

#include <array>
#include <limits>

#include "core/field/nodal/cell_map.hpp"
#include "core/geometry/polytope.hpp"

namespace polyrate {

/// The integrals of the polynomials up to degree two over some cells, in coordinates that run from
/// -1 to 1 across a box. They tell whether two sets of cells cover the same: a gap and an overlap
/// may cancel in the measure, but not in all.
class Moments {
 public:
  Moments(const Position& low, const Position& high) : low_(low), high_(high) {}

  /// @pre it is not inside out
  void add(const Polytope& cell);
  void add(const CellMap& cell);

  [[nodiscard]] double measure() const { return sums_[0]; }
  /// Less than any one of the cells, but more than coordinates in single precision lose.
  [[nodiscard]] double tolerance(double whole) const;
  [[nodiscard]] bool agrees_with(const Moments& other, double tolerance) const;

 private:
  void add_point(const Position& point, double weight);

  Position low_;
  Position high_;
  std::array<double, 10> sums_{};
  double smallest_ = std::numeric_limits<double>::infinity();
};

}  // namespace polyrate
