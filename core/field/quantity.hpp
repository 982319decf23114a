#pragma once

#include <optional>

#include "core/diagnostics/errors.hpp"
#include "core/field/norm.hpp"
#include "core/geometry/point.hpp"

namespace polyrate {

/// What a column of a study measures. A point or an integral is an error if there is a solution to
/// compare with, and else a value to extrapolate.
struct Quantity {
  /// A `number` is an error that only the solver knows how to compute.
  enum class Kind { norm, point, integral, number };

  Kind kind = Kind::norm;
  Location where;
  Norm norm = Norm::l2;
  Point point;
  std::optional<Point> side;    ///< a direction from the point into the cell to read
  std::optional<int> region;    ///< the integral of u is over this region, else over the domain
  int field = -1;               ///< the norm is of this field of a system
  bool up_to_constant = false;  ///< the mean of that field's error is taken off
};

}  // namespace polyrate
