#include "core/mesh/regions/cell_regions.hpp"

#include <algorithm>
#include <array>
#include <numbers>

#include "core/geometry/flat_face.hpp"
#include "core/geometry/pieces/fans.hpp"
#include "core/geometry/pieces/solid_pieces.hpp"
#include "core/mesh/regions/chords.hpp"

namespace polyrate {
namespace {

/// Up to this many cells, each is sampled throughout: coarse cells can hide a whole feature.
constexpr int few_cells = 64;

template <class PointAt>
std::vector<int> locate_each(const Layout& layout, std::size_t count, const PointAt& point_at) {
  constexpr std::size_t batch = 512;
  std::array<double, batch> x;
  std::array<double, batch> y;
  std::array<double, batch> z;
  std::vector<int> regions(count);
  for (std::size_t first = 0; first < count; first += batch) {
    const std::size_t size = std::min(batch, count - first);
    for (std::size_t i = 0; i < size; ++i) {
      const Point point = point_at(first + i);
      x[i] = point.x;
      y[i] = point.y;
      z[i] = point.z;
    }
    layout.locate(
        {{x.data(), size}, {y.data(), size}, {z.data(), layout.dimension == 3 ? size : 0}},
        {regions.data() + first, size});
  }
  return regions;
}

/// A triangle, which repeats its first corner, or a tetrahedron; and the largest ball in it.
struct SampledSimplex {
  Tetrahedron corners;
  Point incentre;
  double inradius = 0;
};

std::vector<SampledSimplex> simplices_in(const Polytope& cell) {
  std::vector<SampledSimplex> all;
  if (cell.dimension() == 2) {
    for (const auto [i, j, k] : triangulate(cell.corners)) {
      const Point a = cell.corners[i];
      const Point ab = cell.corners[j] - a;
      const Point ac = cell.corners[k] - a;
      const double perimeter = length(ab) + length(ac) + length(ac - ab);
      all.push_back({{a, cell.corners[j], cell.corners[k], a},
                     a + (1 / perimeter) * (length(ac) * ab + length(ab) * ac),
                     cross(ab, ac) / perimeter});
    }
    return all;
  }
  for (const Tetrahedron& own : tetrahedra_of(cell)) {
    Point moment;
    double surface = 0;
    for (int i = 0; i < 4; ++i) {
      const double opposite =
          length(vector_area(std::array{own[(i + 1) % 4], own[(i + 2) % 4], own[(i + 3) % 4]}));
      moment = moment + opposite * (own[i] - own[0]);
      surface += opposite;
    }
    all.push_back({own, own[0] + (1 / surface) * moment,
                   dot(vector_area(std::span(own).first(3)), own[3] - own[0]) / surface});
  }
  return all;
}

/// Points all over the cell, which come as near as `margin` to its corners and faces. The last
/// lies deepest.
std::vector<Point> samples_in(const Polytope& cell, double margin) {
  constexpr int steps = 3;
  std::vector<Point> samples;
  Point deepest;
  double depth = 0;
  for (const auto& [corners, incentre, inradius] : simplices_in(cell)) {
    if (inradius > depth) {
      depth = inradius;
      deepest = incentre;
    }
    if (inradius <= margin) continue;
    const auto [a, b, c, d] = corners;
    for (int k = 0; k <= (cell.dimension() == 3 ? steps : 0); ++k) {
      for (int i = 0; i + k <= steps; ++i) {
        for (int j = 0; i + j + k <= steps; ++j) {
          const Point node = a + (1.0 / steps) * (i * (b - a) + j * (c - a) + k * (d - a));
          samples.push_back(node + (margin / inradius) * (incentre - node));
        }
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
  return length(vector_product(along, point - from)) < 0.9 * t * (1 - t) * dot(along, along);
}

/// The same for a surface through the corners of a face, over the face itself.
bool under_dome(Point point, const Chord& face) {
  const FacePlane plane(face.corners);
  const Point own = plane.to_plane(point);
  return std::abs(own.z) < 0.5 * face.bulge(point - own.z * plane.normal) &&
         contains(plane.flattened(face.corners), own);
}

/// The edges and faces of a cell whose corners all lie on a border.
std::vector<Chord> chords_on_border(const Polytope& cell, const Layout& layout, double margin) {
  std::vector<Point> on_border = cell.corners;
  std::erase_if(on_border, [&](Point corner) { return !is_on_border(layout, corner, margin); });
  std::vector<Chord> chords;
  const auto offer = [&](std::vector<Point> corners) {
    const auto is_on = [&](Point p) { return std::count(on_border.begin(), on_border.end(), p); };
    if (std::all_of(corners.begin(), corners.end(), is_on)) chords.push_back({std::move(corners)});
  };
  for (int f = 0; f < cell.face_count(); ++f) {
    const std::vector<Point> corners = cell.facet(f).corners;
    offer(corners);
    for (std::size_t i = 0; cell.dimension() == 3 && i < corners.size(); ++i) {
      offer({corners[i], corners[(i + 1) % corners.size()]});
    }
  }
  return chords;
}

/// For a cell whose curves bulge too far to be judged by their chords. The samples keep well clear
/// of the curves, which need only approximate a border.
int region_within_curves(const Polytope& cell, const Layout& layout) {
  std::vector<Point> samples;
  for (const auto& [apex, side] : fans_of(cell)) {
    for (const double t : {0.1, 0.3, 0.5, 0.7, 0.9}) {
      for (const double share : {0.3, 0.6, side.straight() ? 0.95 : 0.8}) {
        samples.push_back(apex + share * (side.at(t) - apex));
      }
    }
  }
  const std::vector<int> regions = locate_points(layout, samples);
  return std::equal(regions.begin() + 1, regions.end(), regions.begin()) ? regions[0]
                                                                         : crossed_cell;
}

int region_throughout(const Polytope& cell, const Layout& layout) {
  const double thickness = measure_of(cell) / std::pow(diameter(cell), cell.dimension() - 1);
  const double margin = std::min(border_margin(layout), 1e-2 * thickness);
  const std::vector<Point> samples = samples_in(cell, margin);
  const std::vector<int> regions = locate_points(layout, samples);
  if (std::equal(regions.begin() + 1, regions.end(), regions.begin())) return regions[0];

  const std::vector<Chord> chords = chords_on_border(cell, layout, margin);
  const auto is_excused = [&](Point sample) {
    return std::any_of(chords.begin(), chords.end(), [&](const Chord& chord) {
      return chord.corners.size() == 2 ? under_bulge(sample, chord.corners[0], chord.corners[1])
                                       : under_dome(sample, chord);
    });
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

std::vector<Point> points_around(Point centre, double radius, int dimension, int count) {
  std::vector<Point> points(dimension == 3 ? 4 * count : count);
  // On a sphere they form a spiral that turns by the golden angle.
  const double turn = 2 * std::numbers::pi / (dimension == 3 ? std::numbers::phi : count);
  for (int i = 0; i < std::ssize(points); ++i) {
    const double z = dimension == 3 ? (i + 0.5) / (2 * count) - 1 : 0;
    const double ring = std::sqrt(1 - z * z);
    const double angle = turn * (i + 0.3);
    points[i] = centre + radius * Point{ring * std::cos(angle), ring * std::sin(angle), z};
  }
  return points;
}

bool is_on_border(const Layout& layout, Point point, double radius) {
  const std::vector<int> around =
      locate_points(layout, points_around(point, radius, layout.dimension, 16));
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
  Polytope cell;
  for (int c = 0; c < cells.size(); ++c) {
    const auto corners = cells.cell(c);
    const auto agrees = [&](int v) { return at_vertex[v] == regions[c]; };
    if (cells.size() > few_cells && std::all_of(corners.begin(), corners.end(), agrees)) continue;
    regions[c] = region_throughout(cells.polytope(c, cell, false), layout);
    if (regions[c] == crossed_cell && cells.polytope(c, cell).curved()) {
      regions[c] = region_within_curves(cell, layout);
    }
  }
  return regions;
}

}  // namespace polyrate
