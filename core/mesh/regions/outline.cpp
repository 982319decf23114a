#include "core/mesh/regions/outline.hpp"

#include <algorithm>
#include <limits>

#include "core/mesh/regions/borders.hpp"
#include "core/mesh/regions/cell_regions.hpp"

namespace polyrate {
namespace {

/// What round-off does to a coordinate in the box.
double round_off_in(const Box& box) {
  return 8 * std::numeric_limits<double>::epsilon() *
         std::max({-box.low.x, -box.low.y, -box.low.z, box.high.x, box.high.y, box.high.z});
}

/// The layout with all of its domain in region 0.
Layout domain_of(const Layout& layout) {
  return {.box = layout.box,
          .locate =
              [&layout](Points at, std::span<int> regions) {
                layout.locate(at, regions);
                for (int& region : regions) region = region == Layout::outside ? region : 0;
              },
          .dimension = layout.dimension};
}

/// Finds where chords meet the domain's boundary.
class Projector {
 public:
  explicit Projector(const Layout& layout) : domain_(domain_of(layout)) {}

  /// Exactly, as the faces of most meshes do.
  [[nodiscard]] bool is_on_box(const Chord& chord) const {
    const auto [low, high] = bounding_box(chord.corners);
    for (int axis = 0; axis < domain_.dimension; ++axis) {
      const double value = low[axis];
      if (value != high[axis]) continue;
      if (value == domain_.box.low[axis] || value == domain_.box.high[axis]) return true;
    }
    return false;
  }

  [[nodiscard]] bool follows(const Chord& chord) const {
    std::vector<Point> stations = chord.stations();
    // In space, the corners of a wall may lie on the floor and the ceiling, and on no other wall.
    for (std::size_t i = 0; domain_.dimension == 3 && i < chord.corners.size(); ++i) {
      const Point inward = stations[i] - chord.corners[i];
      stations.push_back(chord.corners[i] +
                         std::min(1.0, 4 * margin(chord) / length(inward)) * inward);
    }
    return std::all_of(chord.corners.begin(), chord.corners.end(),
                       [&](Point at) { return is_on_border(domain_, at, 2 * margin(chord)); }) &&
           std::all_of(stations.begin(), stations.end(),
                       [&](Point at) { return straddle(chord, at).has_value(); });
  }

  /// From inside the domain to outside it, along the chord's normal through the point.
  [[nodiscard]] std::optional<Straddle> straddle(const Chord& chord, Point at) const {
    const bool inside = is_inside(at);
    const double bulge = chord.straight ? 0 : chord.bulge(at);
    // Short steps come first, since a long one could pass through a thin part of the domain.
    for (const double share : {0.0, 1.0 / 16, 1.0 / 4, 1.0}) {
      const Point step = (margin(chord) + share * bulge) * chord.normal();
      if (inside && !is_inside(at + step)) return Straddle{at, at + step};
      if (!inside && is_inside(at - step)) return Straddle{at - step, at};
    }
    return std::nullopt;
  }

  /// A point within round-off of a side of the box is put exactly on it.
  [[nodiscard]] std::vector<Point> crossings(std::vector<Straddle> straddles) const {
    std::vector<Point> points = bisect(domain_, std::move(straddles));
    const double slack = round_off_in(domain_.box);
    for (Point& point : points) {
      for (const Point corner : {domain_.box.low, domain_.box.high}) {
        for (int axis = 0; axis < domain_.dimension; ++axis) {
          if (std::abs(point[axis] - corner[axis]) <= slack) point[axis] = corner[axis];
        }
      }
    }
    return points;
  }

 private:
  [[nodiscard]] bool is_inside(Point at) const { return locate_points(domain_, {&at, 1})[0] == 0; }

  [[nodiscard]] double margin(const Chord& chord) const {
    return 2 * chord.blur + std::min(border_margin(domain_), 0.05 * chord.size());
  }

  Layout domain_;
};

/// How many axes a vector has a part along.
int axes_of(Point vector) {
  return (vector.x != 0 ? 1 : 0) + (vector.y != 0 ? 1 : 0) + (vector.z != 0 ? 1 : 0);
}

BoundaryPoint on_chord(const Chord& chord, const Facet& face, double round_off) {
  const Point normal = chord.normal();
  // Every coordinate of a slanting face is rounded, and a fine curve can come out straight.
  const double across = axes_of(normal) * chord.blur + round_off;
  const double along = std::min(chord.blur, 0.02 * diameter(face.corners)) + round_off;
  const Point tangent =
      normal.x == 0 && normal.y == 0 ? Point{1, 0} : normalized({-normal.y, normal.x});
  return {middle_of(face).at, across * normal, along * tangent, chord.straight ? nullptr : &chord,
          face.dimension()};
}

/// A lattice on each side of the box.
std::vector<Point> points_on_box(const Layout& layout) {
  const int n = layout.dimension == 3 ? 48 : 1024;
  const auto [low, high] = layout.box;
  std::vector<Point> points;
  for (int p = 0; p < (layout.dimension == 3 ? n * n : n); ++p) {
    for (int axis = layout.dimension; axis-- > 0;) {
      Point at;
      for (int other = 1, rest = p; other < layout.dimension; ++other, rest /= n) {
        const int own = (axis + other) % layout.dimension;
        at[own] = low[own] + ((rest % n + 0.5) / n) * (high[own] - low[own]);
      }
      for (const Point corner : {low, high}) {
        at[axis] = corner[axis];
        points.push_back(at);
      }
    }
  }
  return points;
}

}  // namespace

BoundaryPoint exact_boundary_point(Point at, const Box& domain) {
  const double blur = round_off_in(domain);
  return {at, {blur, 0}, {0, blur}, nullptr, domain.high.z > domain.low.z ? 3 : 2};
}

std::vector<BoundaryPoint> boundary_points(const Mesh& mesh, std::span<const Chord> chords,
                                           const Layout& layout) {
  const Projector projector(layout);
  const double round_off = round_off_in(layout.box);
  std::vector<BoundaryPoint> points;
  std::vector<Straddle> straddles;
  std::vector<std::size_t> moved;
  Facet face;
  for (const Chord& chord : chords) {
    const bool on_box = projector.is_on_box(chord) && !mesh.is_curved(chord.faces[0]);
    const bool follows = !on_box && projector.follows(chord);
    for (const int f : chord.faces) {
      BoundaryPoint& point = points.emplace_back(on_chord(chord, mesh.facet(f, face), round_off));
      const auto straddle = follows ? projector.straddle(chord, point.at) : std::nullopt;
      if (!on_box && !straddle) continue;
      point.across = round_off * chord.normal();
      point.chord = nullptr;
      // Only along an axis does a step leave the distance from the boundary as it is.
      if (axes_of(chord.normal()) > 1) {
        point = exact_boundary_point(point.at, layout.box);
      }
      if (!straddle) continue;
      straddles.push_back(*straddle);
      moved.push_back(points.size() - 1);
    }
  }
  const std::vector<Point> crossings = projector.crossings(std::move(straddles));
  for (std::size_t i = 0; i < moved.size(); ++i) points[moved[i]].at = crossings[i];
  return points;
}

std::vector<Point> outline_points(const Layout& layout) {
  const Point centre = 0.5 * (layout.box.low + layout.box.high);
  const std::vector<Point> sides = points_on_box(layout);
  std::vector<Point> inward = sides;
  for (Point& point : inward) point = point + 1e-8 * (centre - point);
  const std::vector<int> regions = locate_points(layout, inward);
  std::vector<Point> points = border_points(domain_of(layout));
  for (std::size_t i = 0; i < sides.size(); ++i) {
    if (regions[i] != Layout::outside) points.push_back(sides[i]);
  }
  return points;
}

std::optional<Point> vertex_outside(const Mesh& mesh, const Layout& layout) {
  std::vector<Point> vertices;
  for (const Chord& chord : chords_of(mesh)) {
    vertices.insert(vertices.end(), chord.corners.begin(), chord.corners.end());
  }
  const std::vector<int> regions = locate_points(layout, vertices);
  const double reach = 1e-2 * length(layout.box.high - layout.box.low);
  std::vector<Point> outline;
  for (std::size_t v = 0; v < vertices.size(); ++v) {
    if (regions[v] != Layout::outside || is_on_border(layout, vertices[v], reach)) continue;
    // A sharp tip or a thin strip can slip between the points that is_on_border() tries.
    if (outline.empty()) outline = outline_points(layout);
    const auto is_near = [&](Point point) { return length(point - vertices[v]) < 3 * reach; };
    if (std::none_of(outline.begin(), outline.end(), is_near)) return vertices[v];
  }
  return std::nullopt;
}

}  // namespace polyrate
