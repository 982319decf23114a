#include "core/mesh/repair/gaps.hpp"

#include <algorithm>
#include <map>
#include <set>

#include <fmt/format.h>

#include "core/diagnostics/errors.hpp"
#include "core/geometry/polygon.hpp"
#include "core/mesh/cell_list.hpp"

namespace polyrate {
namespace {

/// How far the point lies outside the side, as a fraction of its length.
double gap_to(const Side& side, Point point) {
  return cross(point - side.from, side.along()) / dot(side.along(), side.along());
}

/// Whether `other` runs back along a good part of `side`, just outside it.
/// @param overlap how far inside it may lie, as a fraction of the length
bool faces_closely(const Side& side, const Side& other, double overlap) {
  const double start = side.position(other.from);
  const double end = side.position(other.to);
  const auto [least, gap] = std::minmax({gap_to(side, other.from), gap_to(side, other.to)});
  return std::min(start, 1.0) - std::max(end, 0.0) > 0.1 && gap > -overlap && gap < narrow_gap &&
         least > -std::max(overlap, 1e-6);
}

/// Whether an end of one lies on the other, as far as rounding tells.
bool grazes(const Side& side, const Side& other) {
  return std::min(distance_to_segment(other.from, side.from, side.to),
                  distance_to_segment(other.to, side.from, side.to)) <= side.slack;
}

}  // namespace

InputError overlap_error(const Mesh& mesh, int a, int b) {
  return InputError(fmt::format("{} and {} overlap", cell_text(mesh.cells(), std::min(a, b)),
                                cell_text(mesh.cells(), std::max(a, b))));
}

InputError gap_error(const Mesh& mesh, int a, int b) {
  return InputError(fmt::format(
      "{} and {} leave a narrow gap, which would be an inner boundary. If it is meant, say 'join: "
      "false' (or --no-join). If not, list the same vertices in both cells, or write the "
      "coordinates with more digits.",
      cell_text(mesh.cells(), a), cell_text(mesh.cells(), b)));
}

void check_overlaps(const Mesh& mesh, const std::vector<Side>& sides, bool cracks) {
  // Cells that agree across their edges can overlap only where the boundary crosses itself, or
  // where another cell lies just beside it.
  for_near_sides(sides, 0, [&](const Side& side, const Side& other) {
    if (segments_cross(side.from, side.to, other.from, other.to) &&
        !(cracks && (grazes(side, other) || grazes(other, side)))) {
      throw overlap_error(mesh, side.cell, other.cell);
    }
  });
  const BoxTree tree = tree_of(sides);
  std::vector<Point> corners;
  std::vector<int> buffer;
  for (int c = 0; c < mesh.cell_count(); ++c) {
    const Polygon polygon = mesh.polygon(c, corners);
    for (const int s : tree.meeting(bounding_box(polygon), buffer)) {
      const Side& side = sides[s];
      const Point along = side.along();
      const double out = cracks ? -side.slack / length(along) : 1e-7;
      const Point beside = side.from + 0.4142 * along + out * Point{along.y, -along.x};
      if (side.cell != c && contains(polygon, beside)) throw overlap_error(mesh, c, side.cell);
    }
  }
}

void check_gaps(const Mesh& mesh, const std::vector<Side>& sides) {
  for_near_sides(sides, narrow_gap, [&](const Side& side, const Side& other) {
    if (faces_closely(side, other, 0)) throw gap_error(mesh, side.cell, other.cell);
  });
  std::multimap<int, const Side*> leaving;
  for (const Side& side : sides) leaving.emplace(side.ends[0], &side);
  // The side after `last` on a way back along `side`, just outside it; null if there is none.
  const auto next_back = [&](const Side& side, const Side& last) -> const Side* {
    for (auto [next, end] = leaving.equal_range(last.ends[1]); next != end; ++next) {
      const Side& other = *next->second;
      const double gap = gap_to(side, other.to);
      if (other.ends[1] == side.ends[0]) return &other;
      if (gap > 0 && gap < narrow_hole && side.position(other.to) > 0 &&
          side.position(other.to) < side.position(last.to)) {
        return &other;
      }
    }
    return nullptr;
  };
  for (const Side& side : sides) {
    for (const Side* at = next_back(side, side); at != nullptr; at = next_back(side, *at)) {
      if (at->ends[1] == side.ends[0]) throw gap_error(mesh, side.cell, at->cell);
    }
  }
}

int count_facing_sides(const std::vector<Side>& sides) {
  std::set<int> facing;
  for_near_sides(sides, narrow_gap, [&](const Side& side, const Side& other) {
    if (faces_closely(side, other, side.slack / length(side.along()))) {
      facing.insert({side.face, other.face});
    }
  });
  return static_cast<int>(facing.size());
}

}  // namespace polyrate
