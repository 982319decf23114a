#include "core/mesh/regions/cell_regions.hpp"

#include <algorithm>
#include <array>
#include <numbers>

#include "core/geometry/polygon.hpp"

namespace polyrate {
namespace {

/// Up to this many cells, each is sampled throughout: coarse cells can hide a whole feature.
constexpr int few_cells = 64;

template <class PointAt>
std::vector<int> locate_each(const Layout& layout, std::size_t count, const PointAt& point_at) {
  constexpr std::size_t batch = 512;
  std::array<double, batch> x;
  std::array<double, batch> y;
  std::vector<int> regions(count);
  for (std::size_t first = 0; first < count; first += batch) {
    const std::size_t size = std::min(batch, count - first);
    for (std::size_t i = 0; i < size; ++i) {
      const Point point = point_at(first + i);
      x[i] = point.x;
      y[i] = point.y;
    }
    layout.locate({{x.data(), size}, {y.data(), size}}, {regions.data() + first, size});
  }
  return regions;
}

/// Points all over the polygon, which come as near as `margin` to its corners and edges.
std::vector<Point> samples_in(Polygon polygon, double margin) {
  constexpr int steps = 3;
  std::vector<Point> samples;
  Point deepest;
  double depth = 0;
  for (const auto& triangle : triangulate(polygon)) {
    const Point a = polygon[triangle[0]];
    const Point ab = polygon[triangle[1]] - a;
    const Point ac = polygon[triangle[2]] - a;
    const double perimeter = length(ab) + length(ac) + length(ac - ab);
    const double inradius = cross(ab, ac) / perimeter;
    const Point incentre = a + (1 / perimeter) * (length(ac) * ab + length(ab) * ac);
    if (inradius > depth) {
      depth = inradius;
      deepest = incentre;
    }
    if (inradius <= margin) continue;
    for (int i = 0; i <= steps; ++i) {
      for (int j = 0; i + j <= steps; ++j) {
        const Point node = a + (1.0 / steps) * (i * ab + j * ac);
        samples.push_back(node + (margin / inradius) * (incentre - node));
      }
    }
  }
  samples.push_back(deepest);
  return samples;
}

/// Whether a curve through the ends of the edge could pass beyond the point. The bound admits a
/// quarter of a circle, but not a right angle that the edge cuts off.
bool under_bulge(Point point, Point from, Point to) {
  const Point along = to - from;
  const double t = dot(point - from, along) / dot(along, along);
  return std::abs(cross(along, point - from)) < 0.9 * t * (1 - t) * dot(along, along);
}

int region_throughout(Polygon polygon, const Layout& layout) {
  const double margin =
      std::min(border_margin(layout), 1e-2 * signed_area(polygon) / diameter(polygon));
  const std::vector<Point> samples = samples_in(polygon, margin);
  const std::vector<int> regions = locate_points(layout, samples);
  if (std::equal(regions.begin() + 1, regions.end(), regions.begin())) return regions[0];

  std::vector<bool> on_border;
  for (const Point corner : polygon) on_border.push_back(is_on_border(layout, corner, margin));
  const auto is_excused = [&](Point sample) {
    for (std::size_t i = 0, j = polygon.size() - 1; i < polygon.size(); j = i++) {
      if (on_border[j] && on_border[i] && under_bulge(sample, polygon[j], polygon[i])) return true;
    }
    return false;
  };
  const int* found = nullptr;
  for (std::size_t i = 0; i < samples.size(); ++i) {
    if (is_excused(samples[i])) continue;
    if (found != nullptr && *found != regions[i]) return crossed_cell;
    found = &regions[i];
  }
  return found != nullptr ? *found : regions.back();
}

}  // namespace

std::vector<int> locate_points(const Layout& layout, std::span<const Point> points) {
  return locate_each(layout, points.size(), [&](std::size_t i) { return points[i]; });
}

double border_margin(const Layout& layout) {
  return 1e-4 * length(layout.box.high - layout.box.low);
}

bool is_on_border(const Layout& layout, Point point, double radius) {
  constexpr int directions = 16;
  const std::vector<int> around = locate_each(layout, directions, [&](std::size_t i) {
    const double angle = 2 * std::numbers::pi * (i + 0.3) / directions;
    return point + radius * Point{std::cos(angle), std::sin(angle)};
  });
  return !std::equal(around.begin() + 1, around.end(), around.begin());
}

std::vector<int> locate_cells(const CellList& cells, const Layout& layout) {
  const std::vector<int> at_vertex = locate_points(layout, cells.vertices);
  std::vector<int> regions = locate_each(layout, cells.size(), [&](std::size_t c) {
    const auto corners = cells.cell(static_cast<int>(c));
    Point sum;
    for (const int v : corners) sum = sum + cells.vertices[v];
    return (1.0 / corners.size()) * sum;
  });
  std::vector<Point> polygon;
  for (int c = 0; c < cells.size(); ++c) {
    const auto corners = cells.cell(c);
    const auto agrees = [&](int v) { return at_vertex[v] == regions[c]; };
    if (cells.size() > few_cells && std::all_of(corners.begin(), corners.end(), agrees)) continue;
    regions[c] = region_throughout(cells.polygon(c, polygon), layout);
  }
  return regions;
}

}  // namespace polyrate
