#include "core/problem/boundary.hpp"

#include "core/mesh/regions/outline.hpp"

namespace polyrate {

BoundaryCondition pointwise(std::function<void(Points, std::span<double>)> field) {
  return [field = std::move(field)](std::span<const BoundaryPoint> points) {
    std::vector<bool> holds;
    holds.reserve(points.size());
    for (const BoundaryPoint& point : points) {
      double value = 0;
      field(one_point(point.at, point.dimension), {&value, 1});
      holds.push_back(value != 0);
    }
    return holds;
  };
}

Boundary neumann_boundary(std::function<void(Points, std::span<double>)> where) {
  return {.name = "neumann",
          .type = BoundaryType::neumann,
          .where = {pointwise(std::move(where))},
          .shorthand = true};
}

int boundary_at(std::span<const Boundary> boundaries, const BoundaryPoint& point) {
  for (int b = 0; b < std::ssize(boundaries); ++b) {
    for (const BoundaryCondition& condition : boundaries[b].where) {
      if (condition({&point, 1})[0]) return b;
    }
  }
  return no_boundary;
}

}  // namespace polyrate
