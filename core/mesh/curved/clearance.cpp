#include "core/mesh/curved/clearance.hpp"

#include <algorithm>
#include <numbers>

#include "core/diagnostics/errors.hpp"
#include "core/geometry/coordinates_text.hpp"
#include "core/geometry/pieces/fans.hpp"

namespace polyrate {
namespace {

using Polyline = std::vector<Point>;

Polyline polyline_of(const Curve& side) {
  const int segments = side.straight() ? 1 : 16;
  Polyline points(segments + 1, side.to);
  for (int i = 0; i < segments; ++i) points[i] = side.at(1.0 * i / segments);
  return points;
}

bool polylines_cross(const Polyline& a, const Polyline& b) {
  for (std::size_t i = 1; i < a.size(); ++i) {
    for (std::size_t j = 1; j < b.size(); ++j) {
      if (segments_cross(a[i - 1], a[i], b[j - 1], b[j])) return true;
    }
  }
  return false;
}

double clearance_of(const Polyline& curve, const Polyline& other) {
  double least = 1;
  for (const Point point : curve) {
    double scale = length(curve.back() - curve.front());
    if (other.back() == curve.front()) scale = std::min(scale, length(point - curve.front()));
    if (other.front() == curve.back()) scale = std::min(scale, length(point - curve.back()));
    for (std::size_t j = 1; j < other.size() && scale > 0; ++j) {
      least = std::min(least, distance_to_segment(point, other[j - 1], other[j]) / scale);
    }
  }
  return least;
}

double turn_between(Point from, Point to) {
  return std::atan2(cross(from, to), dot(from, to));
}

/// The angle between the tangents, counted on from that between the chords. So it leaves
/// [0, 2 pi] if the sides have changed places.
double corner_angle(const Curve& in, const Curve& out) {
  return std::numbers::pi - turn_between(in.to - in.from, out.to - out.from) +
         turn_between(in.to - in.from, in.tangent(1)) -
         turn_between(out.to - out.from, out.tangent(0));
}

}  // namespace

std::vector<double> clearances(const Polytope& polygon) {
  const int n = polygon.face_count();
  std::vector<Polyline> sides(n);
  for (int i = 0; i < n; ++i) sides[i] = polyline_of(polygon.side(i));
  std::vector<double> least(n, 1);
  for (int i = 0; i < n; ++i) {
    const int next = (i + 1) % n;
    const double angle = corner_angle(polygon.side(i), polygon.side(next));
    if (std::abs(angle - std::numbers::pi) > std::numbers::pi + 1e-6) least[i] = least[next] = -1;
    for (int j = 0; j < n; ++j) {
      if (j == i) continue;
      if (sides[i].size() > 2) least[j] = std::min(least[j], clearance_of(sides[i], sides[j]));
      if (j < i && polylines_cross(sides[i], sides[j])) least[i] = least[j] = -1;
    }
  }
  return least;
}

bool is_sound_cell(const Polytope& polygon) {
  if (!(measure_of(polygon) > 0) || std::ranges::min(clearances(polygon)) < 0) return false;
  try {
    return !polygon.curved() || !fans_of(polygon).empty();
  } catch (const InputError&) {
    return false;
  }
}

void require_sound_cells(const Mesh& mesh) {
  Polytope cell;
  for (int c = 0; c < mesh.cell_count(); ++c) {
    if (mesh.polytope(c, cell).curved() ? is_sound_cell(cell) : measure_of(cell) > 0) continue;
    throw InputError(
        {mesh.name()},
        cell_text(mesh.cells(), c) +
            " has a curved edge that crosses another of its edges: the curve is too "
            "tight for it. Use a finer mesh there, or in Gmsh Mesh.HighOrderOptimize.");
  }
  auto lost = mesh.cells().curves;
  for (int e = 0; e < mesh.face_count(); ++e) {
    if (mesh.is_curved(e))
      lost.erase(std::minmax(mesh.face_corners(e)[0], mesh.face_corners(e)[1]));
  }
  if (lost.empty()) return;
  throw InputError({mesh.name()}, "a vertex hangs on the curved edge that starts at " +
                                      coordinates_text(mesh.vertex(lost.begin()->first.first)) +
                                      ". The cells on both sides of a curve must share its ends.");
}

}  // namespace polyrate
