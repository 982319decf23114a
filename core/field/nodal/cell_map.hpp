#pragma once

#include <array>
#include <span>
#include <vector>

#include "core/geometry/point.hpp"

namespace polyrate {

/// A point or a vector in up to three dimensions. Coordinates that are not used are zero.
using Position = std::array<double, 3>;

[[nodiscard]] constexpr Position position_of(Point point) {
  return {point.x, point.y, point.z};
}
[[nodiscard]] constexpr Point as_point(const Position& position) {
  return {position[0], position[1], position[2]};
}

/// The reference cells are the unit simplices and the unit cubes.
enum class CellShape { line, triangle, quadrilateral, tetrahedron, hexahedron };

[[nodiscard]] constexpr int dimension_of(CellShape shape) {
  return (static_cast<int>(shape) + 3) / 2;
}

[[nodiscard]] constexpr bool is_simplex(CellShape shape) {
  return shape != CellShape::quadrilateral && shape != CellShape::hexahedron;
}

/// In VTK's order.
[[nodiscard]] std::span<const Position> reference_corners(CellShape shape);

/// A point inside the reference cell that is on none of its lines of symmetry.
[[nodiscard]] Position inner_point(CellShape shape);

struct ReferenceRule {
  std::vector<Position> points;  ///< inside the cell
  std::vector<double> weights;   ///< they sum to its measure
};

/// Exact for this total degree, and on a cube for this degree in each coordinate.
[[nodiscard]] ReferenceRule reference_rule(CellShape shape, int degree);

/// The derivative of a CellMap at one point.
struct Jacobian {
  double determinant = 0;
  std::array<Position, 3> inverse{};  ///< row i is the gradient of reference coordinate i

  /// A gradient in reference coordinates, as one in space.
  [[nodiscard]] Position to_space(const Position& gradient) const;
};

/// The map from a reference cell onto a cell with straight edges, in either orientation.
class CellMap {
 public:
  CellMap() = default;
  /// @pre there is a corner for each of the shape's
  /// @throws InputError, with no place, if the cell is flat or not convex
  CellMap(CellShape shape, std::span<const Position> corners);

  [[nodiscard]] CellShape shape() const { return shape_; }
  [[nodiscard]] std::span<const Position> corners() const { return corners_; }
  [[nodiscard]] Position at(const Position& reference) const;
  [[nodiscard]] Jacobian jacobian(const Position& reference) const;
  [[nodiscard]] Position to_reference(const Position& point) const;

 private:
  /// The offset from the first corner, and its derivative along each reference coordinate.
  [[nodiscard]] Position offset(const Position& reference, std::array<Position, 3>& tangents) const;

  CellShape shape_ = CellShape::line;
  std::vector<Position> corners_;
};

}  // namespace polyrate
