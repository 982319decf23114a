#include "core/field/field_vtu.hpp"

#include <algorithm>

#include "core/geometry/pieces/fans.hpp"
#include "core/geometry/pieces/solid_pieces.hpp"
#include "core/mesh/formats/grid.hpp"

namespace polyrate {
namespace {

/// A simplex, cut into steps^dimension of equal measure and of its own orientation.
struct SimplexLattice {
  /// Each node's steps along the path from the first corner to the last. They never rise.
  std::vector<std::array<int, 3>> nodes;
  IndexLists simplices;
  int steps;

  SimplexLattice(int dimension, int parts) : steps(parts) {
    for (int i = 0; i <= steps; ++i) {
      for (int j = 0; j <= i; ++j) {
        for (int k = 0; k <= (dimension == 3 ? j : 0); ++k) nodes.push_back({i, j, k});
      }
    }
    // Kuhn's triangulation: from each node, a step along every axis, in each order.
    for (const auto& first : nodes) {
      std::array axes{0, 1, 2};
      do {
        add_path(first, std::span(axes).first(dimension));
      } while (std::next_permutation(axes.begin(), axes.begin() + dimension));
    }
  }

 private:
  void add_path(std::array<int, 3> node, std::span<const int> axes) {
    std::vector<int> path;
    bool mirrored = false;
    for (std::size_t i = 0; i <= axes.size(); ++i) {
      const auto found = std::lower_bound(nodes.begin(), nodes.end(), node);
      if (found == nodes.end() || *found != node) return;
      path.push_back(static_cast<int>(found - nodes.begin()));
      if (i == axes.size()) break;
      ++node[axes[i]];
      for (std::size_t j = 0; j < i; ++j) mirrored ^= axes[j] > axes[i];
    }
    if (mirrored) std::swap(path[1], path[2]);
    simplices.add(path);
  }
};

/// Simplices with their own points, and the cell of the mesh that each point belongs to.
struct Subdivision {
  SimplexLattice lattice;
  PointList points;
  /// The points, drawn a little into their simplices. A formula need not be finite, or on the
  /// right branch, on the very boundary of its region.
  PointList inner;
  Grid grid;
  std::vector<int> cell_of_point;
  std::vector<double> cell_of_simplex;

  Subdivision(int dimension, int steps)
      : lattice(dimension, steps), points(dimension), inner(dimension) {}

  /// Adds a triangle or a tetrahedron of cell c.
  /// @param bulge of a triangle's side from its second corner to its third
  void add(std::span<const Point> corners, int c, const Bulge& bulge = {}) {
    const int first = points.size();
    Point centre;
    for (const Point corner : corners) centre = centre + (1.0 / (points.dimension + 1)) * corner;
    for (const auto& node : lattice.nodes) {
      Point point = corners[0];
      for (int i = 0; i < points.dimension; ++i) {
        point = point + (1.0 * node[i] / lattice.steps) * (corners[i + 1] - corners[i]);
      }
      if (!bulge.empty() && node[0] > 0) {
        const Point offset = Curve{{}, {}, bulge}.at(1.0 * node[1] / node[0]);
        point = point + (1.0 * node[0] / lattice.steps) * offset;
      }
      points.add(point);
      inner.add(point + 1e-10 * (centre - point));
      grid.add_point({point.x, point.y, point.z});
    }
    std::vector<int> nodes;
    for (int s = 0; s < lattice.simplices.size(); ++s) {
      nodes.assign(lattice.simplices[s].begin(), lattice.simplices[s].end());
      for (int& node : nodes) node += first;
      grid.add_cell(points.dimension == 3 ? vtk::tetrahedron : vtk::triangle, nodes);
    }
    cell_of_point.resize(points.size(), c);
    cell_of_simplex.resize(grid.cells.size(), c);
  }
};

/// The solution less the field at the inner points, a cell at a time.
std::vector<double> errors_at(const Subdivision& parts, const DiscreteField& field,
                              std::span<const ExactSolution> exact) {
  const std::vector<int>& cells = parts.cell_of_point;
  const Points all = parts.inner.points();
  std::vector<double> ours(cells.size());
  std::vector<double> errors(cells.size());
  field.evaluate(cells, all, ours);
  for (std::size_t first = 0, count = 0; first < cells.size(); first += count) {
    count = std::upper_bound(cells.begin(), cells.end(), cells[first]) - cells.begin() - first;
    const auto part = [&](std::span<const double> axis) {
      return axis.empty() ? axis : axis.subspan(first, count);
    };
    exact[field.region(cells[first])].value({part(all.x), part(all.y), part(all.z)},
                                            {&errors[first], count});
  }
  std::transform(errors.begin(), errors.end(), ours.begin(), errors.begin(), std::minus());
  return errors;
}

}  // namespace

std::string field_vtu(const DiscreteField& field, std::span<const ExactSolution> exact) {
  const int dimension = field.mesh().dimension();
  // In space, each further step multiplies the file: the nodes just determine the polynomial.
  Subdivision parts(dimension, dimension == 3 ? std::max(field.degree(), 1) : field.degree() + 1);
  Grid& grid = parts.grid;
  Polytope cell;
  for (int c = 0; c < field.mesh().cell_count(); ++c) {
    const Polygon polygon = field.mesh().polytope(c, cell).corners;
    if (dimension == 3) {
      for (const Tetrahedron& tetrahedron : tetrahedra_of(cell)) parts.add(tetrahedron, c);
    } else if (cell.curved()) {
      for (const auto& [apex, side] : fans_of(cell)) {
        parts.add(std::array{apex, side.from, side.to}, c, side.bulge);
      }
    } else {
      for (const auto [i, j, k] : triangulate(polygon)) {
        parts.add(std::array{polygon[i], polygon[j], polygon[k]}, c);
      }
    }
    grid.cells.groups.resize(grid.cells.size(), field.region(c));
  }
  std::vector<double> values(parts.points.size());
  field.evaluate(parts.cell_of_point, parts.points.points(), values);

  grid.point_data["u"].values = std::move(values);
  if (!exact.empty()) grid.point_data["error"].values = errors_at(parts, field, exact);
  grid.cell_data["cell"].values = std::move(parts.cell_of_simplex);
  return to_vtu(grid);
}

}  // namespace polyrate
