#pragma once

#include <vector>

#include "core/geometry/polytope.hpp"

namespace polyrate {

/// Points inside a region, with weights that are not negative and sum to its measure.
struct Quadrature : PointList {
  using PointList::PointList;

  void add(Point point, double weight) {
    PointList::add(point);
    weights.push_back(weight);
  }

  std::vector<double> weights;
};

/// Exact for polynomials of this total degree, on any simple polygon.
/// @pre counter-clockwise; degree < 120
[[nodiscard]] Quadrature polygon_quadrature(Polygon polygon, int degree);

/// The same on any cell. Where a side is curved, it is exact to round-off.
[[nodiscard]] Quadrature cell_quadrature(const Polytope& cell, int degree);

/// The same on a flat polygon in space.
[[nodiscard]] Quadrature face_quadrature(Polygon face, int degree);

}  // namespace polyrate
