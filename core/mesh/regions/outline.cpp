#include "core/mesh/regions/outline.hpp"

#include <algorithm>
#include <limits>
#include <map>

#include "core/mesh/regions/borders.hpp"
#include "core/mesh/regions/cell_regions.hpp"

namespace polyrate {
namespace {

/// What round-off does to a coordinate in the box.
double round_off_in(const Box& box) {
  return 8 * std::numeric_limits<double>::epsilon() *
         std::max({-box.low.x, -box.low.y, box.high.x, box.high.y});
}

/// The layout with all of its domain in region 0.
Layout domain_of(const Layout& layout) {
  return {.box = layout.box, .locate = [&layout](Points at, std::span<int> regions) {
            layout.locate(at, regions);
            for (int& region : regions) region = region == Layout::outside ? region : 0;
          }};
}

/// The chords that meet at a vertex of the boundary.
struct Junction {
  int in = 0;
  int out = 0;
  int leaving = 0;  ///< over one where the boundary touches itself
};

bool in_line(const Chord& first, const Chord& second) {
  const Point u = first.to - first.from;
  const Point v = second.to - second.from;
  return std::abs(cross(u, v)) < 1e-9 * dot(u, v);
}

/// Finds where chords meet the domain's boundary.
class Projector {
 public:
  explicit Projector(const Layout& layout) : domain_(domain_of(layout)) {}

  /// Exactly, as the edges of most meshes do.
  [[nodiscard]] bool is_on_box(const Chord& chord) const {
    const auto on_side = [&](double Point::*axis) {
      const double value = chord.from.*axis;
      return value == chord.to.*axis &&
             (value == domain_.box.low.*axis || value == domain_.box.high.*axis);
    };
    return on_side(&Point::x) || on_side(&Point::y);
  }

  [[nodiscard]] bool follows(const Chord& chord) const {
    const std::array<Point, 3> stations = chord.stations();
    return is_on_border(domain_, chord.from, 2 * margin(chord)) &&
           is_on_border(domain_, chord.to, 2 * margin(chord)) &&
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
        if (std::abs(point.x - corner.x) <= slack) point.x = corner.x;
        if (std::abs(point.y - corner.y) <= slack) point.y = corner.y;
      }
    }
    return points;
  }

 private:
  [[nodiscard]] bool is_inside(Point at) const { return locate_points(domain_, {&at, 1})[0] == 0; }

  [[nodiscard]] double margin(const Chord& chord) const {
    return 2 * chord.blur + std::min(border_margin(domain_), 0.05 * length(chord.to - chord.from));
  }

  Layout domain_;
};

BoundaryPoint on_chord(const Chord& chord, Point from, Point to, double round_off) {
  const Point normal = chord.normal();
  // Both coordinates of a slanting edge are rounded, and a fine curve can come out straight.
  const double across = normal.x == 0 || normal.y == 0 ? chord.blur : 2 * chord.blur;
  const double along = std::min(chord.blur, 0.02 * length(to - from));
  return {0.5 * (from + to), (across + round_off) * normal,
          (along + round_off) * Point{-normal.y, normal.x}, chord.straight ? nullptr : &chord};
}

}  // namespace

Point Chord::normal() const {
  const Point along = to - from;
  return (1 / length(along)) * Point{along.y, -along.x};
}

double Chord::bulge(Point at) const {
  return length(at - from) * length(to - at) / length(to - from);
}

std::array<Point, 3> Chord::stations() const {
  const Point along = to - from;
  return {from + 0.02 * along, from + 0.5 * along, from + 0.98 * along};
}

std::vector<Chord> chords_of(const Mesh& mesh) {
  std::vector<Chord> chords;
  std::vector<std::array<int, 2>> ends;
  std::map<int, Junction, std::greater<>> junctions;
  for (int e = 0; e < mesh.face_count(); ++e) {
    if (!mesh.edge(e).on_boundary()) continue;
    const auto [from, to] = ends.emplace_back(mesh.edge(e).vertices);
    junctions[to].in = junctions[from].out = static_cast<int>(chords.size());
    ++junctions[from].leaving;
    chords.push_back({mesh.vertex(from), mesh.vertex(to), {e}});
  }
  // Refinement numbers a new vertex after the old ones, and puts it exactly half way between two.
  for (auto& [vertex, junction] : junctions) {
    if (junction.leaving != 1) continue;
    Chord& first = chords[junction.in];
    Chord& second = chords[junction.out];
    const int last = ends[junction.out][1];
    if (vertex < std::max(ends[junction.in][0], last)) continue;
    if (first.to != 0.5 * (first.from + second.to)) continue;
    first.to = second.to;
    first.edges.insert(first.edges.end(), second.edges.begin(), second.edges.end());
    second.edges.clear();
    ends[junction.in][1] = last;
    junctions.at(last).in = junction.in;
    junction.leaving = 0;
  }
  for (const auto& [vertex, junction] : junctions) {
    if (junction.leaving != 1 || !in_line(chords[junction.in], chords[junction.out])) continue;
    chords[junction.in].straight = chords[junction.out].straight = true;
  }
  std::erase_if(chords, [](const Chord& chord) { return chord.edges.empty(); });
  for (Chord& chord : chords) {
    const double size = length(chord.to - chord.from);
    // A mesher finds the points of a curve by iteration, and writes more digits than are right.
    if (const double precision = mesh.cells().precision; precision > 0) {
      chord.blur = std::clamp(precision, 1e-8 * size, 0.05 * size);
    }
  }
  return chords;
}

BoundaryPoint exact_boundary_point(Point at, const Box& domain) {
  return {at, {round_off_in(domain), 0}, {0, round_off_in(domain)}};
}

std::vector<BoundaryPoint> boundary_points(const Mesh& mesh, std::span<const Chord> chords,
                                           const Layout& layout) {
  const Projector projector(layout);
  const double round_off = round_off_in(layout.box);
  std::vector<BoundaryPoint> points;
  std::vector<Straddle> straddles;
  std::vector<std::size_t> moved;
  for (const Chord& chord : chords) {
    const bool on_box = projector.is_on_box(chord);
    const bool follows = !on_box && projector.follows(chord);
    for (const int e : chord.edges) {
      const auto [from, to] = mesh.edge(e).vertices;
      BoundaryPoint& point =
          points.emplace_back(on_chord(chord, mesh.vertex(from), mesh.vertex(to), round_off));
      const auto straddle = follows ? projector.straddle(chord, point.at) : std::nullopt;
      if (!on_box && !straddle) continue;
      point.across = round_off * chord.normal();
      point.chord = nullptr;
      // Only along an axis does a step leave the distance from the boundary as it is.
      if (point.along.x != 0 && point.along.y != 0) {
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
  constexpr int per_side = 1024;
  const auto [low, high] = layout.box;
  const Point centre = 0.5 * (low + high);
  std::vector<Point> sides;
  for (int i = 0; i < per_side; ++i) {
    const Point at = low + ((i + 0.5) / per_side) * (high - low);
    sides.insert(sides.end(), {{at.x, low.y}, {at.x, high.y}, {low.x, at.y}, {high.x, at.y}});
  }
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
  for (const Chord& chord : chords_of(mesh)) vertices.push_back(chord.from);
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
