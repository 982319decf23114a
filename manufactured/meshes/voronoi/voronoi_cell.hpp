#pragma once

#include <memory>

#include "core/geometry/polytope.hpp"

namespace polyrate {

/// The points of a box that are nearer to one site than to the others that have been named.
class VoronoiCell {
 public:
  virtual ~VoronoiCell() = default;

  /// Starts with the whole box from the origin to `far`.
  virtual void reset(Point site, Point far) = 0;
  virtual void clip(Point other) = 0;
  /// The square of twice the distance to the furthest corner: a site beyond cannot clip the cell.
  [[nodiscard]] virtual double squared_reach() = 0;
  [[nodiscard]] virtual Point centre() = 0;
  /// Corners on a side of the box have its coordinate exactly.
  [[nodiscard]] virtual const Polytope& polytope() = 0;
};

[[nodiscard]] std::unique_ptr<VoronoiCell> voronoi_cell(int dimension);

}  // namespace polyrate
