#include "core/geometry/pieces/fans.hpp"

#include <algorithm>
#include <limits>
#include <numbers>

#include "core/diagnostics/errors.hpp"

namespace polyrate {
namespace {

/// Whether the curve turns one way about the apex, with a margin for what lies between samples.
bool is_seen_whole(const Curve& side, Point apex) {
  constexpr int samples = 32;
  const auto sweep = [&](int i) {
    const double t = 1.0 * i / samples;
    return cross(side.at(t) - apex, side.tangent(t));
  };
  const double middle = sweep(samples / 2);
  if (!(middle > 0) || std::min(sweep(0), sweep(samples)) < -1e-13 * middle) return false;
  for (int i = 1; i < samples; ++i) {
    if (sweep(i) < 5e-3 * middle) return false;
  }
  return true;
}

/// Adds the fans from the apex to all sides, if it sees them all.
bool add_star(const Polytope& polygon, Point apex, std::vector<Fan>& fans) {
  const double flat = 1e-14 * std::abs(measure_of(as_polytope(polygon.corners)));
  std::vector<Fan> own;
  for (int i = 0; i < polygon.face_count(); ++i) {
    Fan fan{apex, polygon.side(i)};
    if (fan.side.straight() ? fan.area() < -flat : !is_seen_whole(fan.side, apex)) return false;
    if (!fan.side.straight() || fan.area() > flat) own.push_back(std::move(fan));
  }
  fans.insert(fans.end(), own.begin(), own.end());
  return true;
}

/// Tries the corners first, since they need the fewest fans.
bool add_any_star(const Polytope& polygon, std::optional<Point> preferred, std::vector<Fan>& fans) {
  std::vector<Point> apexes;
  if (preferred) apexes.push_back(*preferred);
  const int n = polygon.face_count();
  for (int i = 0; i < n; ++i) {
    if (polygon.bulges[i].empty() && polygon.bulges[(i + n - 1) % n].empty()) {
      apexes.push_back(polygon.corners[i]);
    }
  }
  const Point centre = centroid(polygon);
  apexes.push_back(centre);
  for (const Point corner : polygon.corners) apexes.push_back(0.5 * (centre + corner));
  return std::any_of(apexes.begin(), apexes.end(),
                     [&](Point apex) { return add_star(polygon, apex, fans); });
}

Polytope with_split_curves(const Polytope& polygon, int parts) {
  Polytope split;
  for (int i = 0; i < polygon.face_count(); ++i) {
    const Curve side = polygon.side(i);
    const int count = side.straight() ? 1 : parts;
    for (int j = 0; j < count; ++j) {
      Curve part = side.part(1.0 * j / count, (j + 1.0) / count);
      split.corners.push_back(part.from);
      split.bulges.push_back(std::move(part.bulge));
    }
  }
  return split;
}

/// Triangulates the chords, and gives each triangle the bulges of its sides.
std::optional<std::vector<Fan>> fans_by_triangles(const Polytope& polygon,
                                                  std::optional<Point> preferred) {
  std::vector<std::array<int, 3>> triangles;
  try {
    if (polygon.face_count() >= 3) triangles = triangulate(polygon.corners);
  } catch (const InputError&) {
    return std::nullopt;  // shorter chords may not cross
  }
  std::vector<Fan> fans;
  for (const auto& triangle : triangles) {
    Polytope piece;
    for (int i = 0; i < 3; ++i) {
      const bool outer = (triangle[i] + 1) % polygon.face_count() == triangle[(i + 1) % 3];
      piece.corners.push_back(polygon.corners[triangle[i]]);
      piece.bulges.push_back(outer ? polygon.bulges[triangle[i]] : Bulge());
    }
    if (!add_any_star(piece, preferred, fans)) return std::nullopt;
  }
  // A triangulation leaves out straight corners, and with them the bulges beside them.
  double area = 0;
  for (const Fan& fan : fans) area += fan.area();
  const Box box = bounding_box(polygon);
  const double round_off = 1e-14 * (length(box.low) + length(box.high)) * diameter(polygon);
  if (fans.empty() || std::abs(area - measure_of(polygon)) > round_off) return std::nullopt;
  return fans;
}

}  // namespace

std::vector<Fan> fans_of(const Polytope& polygon, std::optional<Point> preferred) {
  std::vector<Fan> fans;
  if (add_any_star(polygon, preferred, fans)) return fans;
  for (const int parts : {1, 2, 3, 4, 6, 9, 16, 27}) {
    if (auto found = fans_by_triangles(with_split_curves(polygon, parts), preferred)) return *found;
  }
  throw InputError("a curved side of a cell crosses another side");
}

}  // namespace polyrate
