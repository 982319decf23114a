#include "manufactured/meshes/cut/cut_squares.hpp"

#include <algorithm>

#include "core/geometry/polygon.hpp"
#include "core/mesh/regions/cell_regions.hpp"

namespace polyrate {
namespace {

/// A piece with less than this fraction of a square's area is a sliver. Larger ones are better
/// left: a merged cell has edges in line, needs a higher r, and then dominates the error.
constexpr double sliver = 0.025;

struct Piece {
  std::vector<int> corners;
  int region = 0;
};

std::vector<Point> polygon_of(const SnappedGrid& grid, const std::vector<int>& corners) {
  std::vector<Point> polygon;
  polygon.reserve(corners.size());
  for (const int v : corners) polygon.push_back(grid.squares.vertices[v]);
  return polygon;
}

/// The corners of a square and the crossings on its sides.
std::vector<int> ring_of(const SnappedGrid& grid, int c) {
  const auto corners = grid.squares.cell(c);
  std::vector<int> ring;
  for (int i = 0; i < 4; ++i) {
    ring.push_back(corners[i]);
    const auto crossing = grid.crossings.find(std::minmax(corners[i], corners[(i + 1) % 4]));
    if (crossing != grid.crossings.end()) ring.push_back(crossing->second);
  }
  return ring;
}

/// Joins the pieces that lie in one region and share a side.
void join_alike(std::vector<Piece>& pieces) {
  Piece& last = pieces.back();
  for (Piece& piece : std::span(pieces).first(pieces.size() - 1)) {
    if (piece.region != last.region) continue;
    std::vector<int> corners = joined(last.corners, piece.corners);
    if (corners.empty()) continue;
    last.corners = std::move(corners);
    piece.corners.clear();
  }
  std::erase_if(pieces, [](const Piece& piece) { return piece.corners.empty(); });
}

/// A chord cuts off each run of vertices in one region. The vertices on borders enclose the rest.
std::vector<Piece> pieces_of(const SnappedGrid& grid, const Layout& layout, std::vector<int> ring) {
  const auto on_border = [&](int v) { return grid.labels[v] == SnappedGrid::on_border; };
  const auto located = [&](const std::vector<int>& corners) {
    const Point centre = centroid(polygon_of(grid, corners));
    return Piece{corners, locate_points(layout, {&centre, 1})[0]};
  };
  const auto is_sound = [&](const std::vector<int>& corners) {
    const std::vector<Point> polygon = polygon_of(grid, corners);
    return signed_area(polygon) > 1e-9 * diameter(polygon) * diameter(polygon);
  };
  std::vector<int> rest;
  std::copy_if(ring.begin(), ring.end(), std::back_inserter(rest), on_border);
  if (rest.size() < 2) {
    return {{ring, grid.labels[*std::find_if_not(ring.begin(), ring.end(), on_border)]}};
  }
  std::rotate(ring.begin(), std::find(ring.begin(), ring.end(), rest[0]), ring.end());
  std::vector<Piece> pieces;
  std::vector<int> run{ring[0]};
  for (std::size_t i = 1; i <= ring.size(); ++i) {
    const int v = ring[i % ring.size()];
    run.push_back(v);
    if (!on_border(v)) continue;
    if (run.size() > 2) pieces.push_back({run, grid.labels[run[1]]});
    run = {v};
  }
  const auto is_sound_piece = [&](const Piece& piece) { return is_sound(piece.corners); };
  if (!std::all_of(pieces.begin(), pieces.end(), is_sound_piece) ||
      (rest.size() > 2 && !is_sound(rest))) {
    return {located(ring)};
  }
  if (rest.size() > 2) pieces.push_back(located(rest));
  join_alike(pieces);
  return pieces;
}

/// Gives each sliver to the neighbour in its region with which it shares its longest edge.
CellUnion without_slivers(CellList cells, double least_area) {
  CellUnion unions(std::move(cells));
  const Mesh& mesh = unions.original();
  const std::vector<int>& groups = mesh.cells().groups;
  std::vector<Point> buffer;
  for (int c = 0; c < mesh.cell_count(); ++c) {
    if (!unions.is_untouched(c) || signed_area(mesh.polygon(c, buffer)) >= least_area) continue;
    int best = Face::no_cell;
    double longest = 0;
    for (const int e : mesh.cell_faces(c)) {
      const int other = unions.across(c, e);
      const auto [from, to] = mesh.edge(e).vertices;
      const double shared = length(mesh.vertex(to) - mesh.vertex(from));
      if (other == Face::no_cell || groups[other] != groups[c] || shared <= longest) continue;
      if (joined(unions.corners(other), unions.corners(c)).empty()) continue;
      best = other;
      longest = shared;
    }
    if (best != Face::no_cell) {
      unions.merge(best, c, joined(unions.corners(best), unions.corners(c)));
    }
  }
  return unions;
}

}  // namespace

CellUnion cut_squares(const Layout& layout, int n, const Snapping& snapping) {
  const SnappedGrid grid = snapped_grid(layout, n, snapping);
  CellList cells{grid.squares.vertices};
  const auto add = [&](std::span<const int> corners, int region) {
    if (region == Layout::outside) return;
    cells.add_cell(corners);
    cells.groups.push_back(region);
  };
  for (int c = 0; c < grid.squares.size(); ++c) {
    const auto corners = grid.squares.cell(c);
    const int label = grid.labels[corners[0]];
    const auto agrees = [&](int v) { return grid.labels[v] == label; };
    if (label != SnappedGrid::on_border && std::all_of(corners.begin(), corners.end(), agrees)) {
      add(corners, label);
      continue;
    }
    for (const Piece& piece : pieces_of(grid, layout, ring_of(grid, c))) {
      add(piece.corners, piece.region);
    }
  }
  const Point size = layout.box.high - layout.box.low;
  return without_slivers(std::move(cells), sliver * size.x * size.y / n / n);
}

}  // namespace polyrate
