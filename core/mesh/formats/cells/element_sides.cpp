#include "core/mesh/formats/cells/element_sides.hpp"

#include <algorithm>
#include <utility>

#include <fmt/format.h>

#include "core/diagnostics/errors.hpp"
#include "core/geometry/coordinates_text.hpp"
#include "core/io/wording.hpp"
#include "core/mesh/repair/precision.hpp"

namespace polyrate {
namespace {

constexpr int highest_side_order = 12;

/// @param nodes the corners, and then the nodes inside each side in turn
/// @param by_axes whether the last two sides of a quadrilateral run backward, as in VTK
IndexLists sides_at_order(std::span<const int> nodes, int corners, int order, bool by_axes) {
  IndexLists sides;
  for (int i = 0; i < corners; ++i) {
    const auto inner = nodes.subspan(corners + i * (order - 1), order - 1);
    std::vector<int> side(inner.begin(), inner.end());
    if (by_axes && i >= 2) std::ranges::reverse(side);
    side.insert(side.begin(), nodes[i]);
    side.push_back(nodes[(i + 1) % corners]);
    sides.add(side);
  }
  return sides;
}

double length_through(const Grid& grid, std::span<const int> path) {
  double sum = 0;
  for (std::size_t i = 1; i < path.size(); ++i) {
    const auto from = grid.point(path[i - 1]);
    const auto to = grid.point(path[i]);
    sum += std::hypot(to[0] - from[0], to[1] - from[1], to[2] - from[2]);
  }
  return sum;
}

/// Some counts of nodes fit one order with nodes inside the cell, and a higher one without. The
/// wrong reading runs back and forth, so the shorter is right.
IndexLists sides_of_element(const Grid& grid, std::span<const int> nodes, int corners,
                            bool by_axes) {
  const auto count = static_cast<int>(nodes.size());
  IndexLists best;
  for (int p = 2; p <= highest_side_order; ++p) {
    const int complete = corners == 3 ? (p + 1) * (p + 2) / 2 : (p + 1) * (p + 1);
    const bool fits = (corners <= 4 && count == complete) || (!by_axes && count == corners * p) ||
                      (p == 2 && count == 2 * corners + 1);
    if (!fits) continue;
    IndexLists own = sides_at_order(nodes, corners, p, by_axes);
    if (best.size() == 0 || length_through(grid, own.items) < length_through(grid, best.items)) {
      best = std::move(own);
    }
  }
  return best;
}

InputError unknown_nodes(const std::string& cells) {
  return InputError(
      fmt::format("'curved' cannot use the nodes of {}. Save Lagrange elements, or straight ones "
                  "for the problem's own curves to bend.",
                  cells));
}

}  // namespace

IndexLists take_element_sides(Grid& grid) {
  constexpr int first_bezier_type = 75;
  IndexLists all;
  const auto add = [&](std::span<const int> nodes, int corners, int type) {
    const IndexLists own = sides_of_element(grid, nodes, corners, type == vtk::lagrange_quad);
    if (own.size() == 0 || type >= first_bezier_type) {
      throw unknown_nodes(fmt::format("a cell of VTK type {} with {} nodes", type, nodes.size()));
    }
    for (int i = 0; i < own.size(); ++i) all.add(own[i]);
  };
  for (const auto& [type, nodes] : grid.high_order_cells) add(nodes, vtk::corner_count(type), type);
  const bool unlisted = std::exchange(grid.straightened, 0) > 0 && all.size() == 0;
  CellList linear;
  for (int c = 0; c < grid.cells.size(); ++c) {
    if (grid.dimension(c) == 3) {
      throw InputError("'curved' is for meshes in the plane: curved faces are not supported");
    }
    auto nodes = grid.cells.cell(c);
    const bool is_polygon = grid.dimension(c) == 2 && grid.types[c] != vtk::triangle_strip;
    if (const auto corners = is_polygon ? corners_of(grid, c).size() : nodes.size();
        corners < nodes.size()) {
      add(nodes, static_cast<int>(corners), grid.types[c]);
      nodes = nodes.first(corners);
      grid.types[c] = vtk::linear_type(grid.types[c]);
    }
    linear.add_cell(nodes);
  }
  if (unlisted) throw unknown_nodes("this kind of element");
  grid.cells.corners = std::move(linear.corners);
  grid.cells.offsets = std::move(linear.offsets);
  return all;
}

void bend_through_nodes(CellList& cells, const IndexLists& sides, bool single_precision) {
  if (sides.size() == 0) return;
  std::vector<double> coordinates;
  Box box{cells.vertices[sides.items[0]], cells.vertices[sides.items[0]]};
  for (const int v : sides.items) {
    const Point node = cells.vertices[v];
    if (!(length(node) <= 1e50)) {
      throw InputError(fmt::format("an element has the node {}", coordinates_text(node)));
    }
    coordinates.insert(coordinates.end(), {node.x, node.y});
    box.add(node);
  }
  const double rounding = precision_of(coordinates, length(box.high - box.low), single_precision);
  std::size_t order = 0;
  std::vector<Point> nodes;
  for (int s = 0; s < sides.size(); ++s) {
    nodes.clear();
    for (const int v : sides[s]) nodes.push_back(cells.vertices[v]);
    const double noise = std::max(3 * rounding, 1e-11 * length(nodes.back() - nodes.front()));
    const auto on_chord = [&](Point node) {
      return distance_to_segment(node, nodes.front(), nodes.back()) <= noise;
    };
    if (nodes.front() == nodes.back() || std::ranges::all_of(nodes, on_chord)) continue;
    cells.set_bulge(sides[s].front(), sides[s].back(), curve_through(nodes).bulge);
    order = std::max(order, nodes.size() - 1);
  }
  if (cells.curves.empty()) return;
  cells.repairs.push_back(
      {fmt::format("the nodes of its elements of order {} bend {}. Every refinement keeps those "
                   "curves, and comes no nearer to the problem's own.",
                   order, counted(cells.curves.size(), "edge"))});
}

}  // namespace polyrate
