#include "core/field/field_vtu.hpp"

#include <algorithm>

#include "core/geometry/polygon.hpp"
#include "core/mesh/formats/grid.hpp"

namespace polyrate {
namespace {

/// Triangles with their own points, and the cell of the mesh that each point belongs to.
struct Subdivision {
  CellList triangles;
  std::vector<int> cell_of_point;
  /// The points, drawn a little into their triangles. A formula need not be finite, or on the
  /// right branch, on the very boundary of its region.
  std::vector<double> inner_x;
  std::vector<double> inner_y;
  std::vector<double> cell_of_triangle;

  /// Adds a triangle of cell c, cut into steps^2 like it.
  void add(const std::array<Point, 3>& corners, int steps, int c) {
    const Point centre = centroid(corners);
    for (int row = 0; row <= steps; ++row) {
      const auto first = static_cast<int>(triangles.vertices.size());
      for (int i = 0; i <= row; ++i) {
        const Point point = corners[0] + (1.0 * row / steps) * (corners[1] - corners[0]) +
                            (1.0 * i / steps) * (corners[2] - corners[1]);
        const Point inner = point + 1e-10 * (centre - point);
        triangles.vertices.push_back(point);
        inner_x.push_back(inner.x);
        inner_y.push_back(inner.y);
        cell_of_point.push_back(c);
        const int here = first + i;
        const int above = here - row;
        if (i < row) triangles.add_cell(std::array{above, here, here + 1});
        if (i + 1 < row) triangles.add_cell(std::array{above, here + 1, above + 1});
      }
    }
    cell_of_triangle.resize(triangles.size(), c);
  }
};

/// The solution less the field at the inner points, a cell at a time.
std::vector<double> errors_at(const Subdivision& parts, const DiscreteField& field,
                              std::span<const ExactSolution> exact) {
  const std::vector<int>& cells = parts.cell_of_point;
  std::vector<double> ours(cells.size());
  std::vector<double> errors(cells.size());
  field.evaluate(cells, {parts.inner_x, parts.inner_y}, ours);
  for (std::size_t first = 0, count = 0; first < cells.size(); first += count) {
    count = std::upper_bound(cells.begin(), cells.end(), cells[first]) - cells.begin() - first;
    exact[field.region(cells[first])].value(
        {{&parts.inner_x[first], count}, {&parts.inner_y[first], count}}, {&errors[first], count});
  }
  std::transform(errors.begin(), errors.end(), ours.begin(), errors.begin(), std::minus());
  return errors;
}

}  // namespace

std::string field_vtu(const DiscreteField& field, std::span<const ExactSolution> exact) {
  Subdivision parts;
  std::vector<Point> corners;
  for (int c = 0; c < field.mesh().cell_count(); ++c) {
    const Polygon polygon = field.mesh().polygon(c, corners);
    for (const auto [i, j, k] : triangulate(polygon)) {
      parts.add({polygon[i], polygon[j], polygon[k]}, field.degree() + 1, c);
    }
    parts.triangles.groups.resize(parts.triangles.size(), field.region(c));
  }
  std::vector<double> x;
  std::vector<double> y;
  for (const Point point : parts.triangles.vertices) {
    x.push_back(point.x);
    y.push_back(point.y);
  }
  std::vector<double> values(x.size());
  field.evaluate(parts.cell_of_point, {x, y}, values);

  Grid grid = grid_of(std::move(parts.triangles));
  grid.point_data["u"].values = std::move(values);
  if (!exact.empty()) grid.point_data["error"].values = errors_at(parts, field, exact);
  grid.cell_data["cell"].values = std::move(parts.cell_of_triangle);
  return to_vtu(grid);
}

}  // namespace polyrate
