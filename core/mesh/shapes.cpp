#include "core/mesh/shapes.hpp"

#include <cstdint>
#include <limits>
#include <unordered_map>

#include "core/geometry/polygon.hpp"

namespace polyrate {
namespace {

/// Alike polygons nearly always get the same key; a miss only costs one more class.
std::uint64_t coarse_key(Polygon polygon, double scale) {
  // The offset keeps simple fractions away from the steps of the rounding.
  const double factor = 0x1p20 / scale;
  std::uint64_t key = polygon.size();
  for (const Point corner : polygon.subspan(1)) {
    for (const double offset : {corner.x - polygon[0].x, corner.y - polygon[0].y}) {
      const auto step = static_cast<std::int64_t>(std::floor(offset * factor + 0.38197));
      key = (key ^ static_cast<std::uint64_t>(step)) * 0x9e3779b97f4a7c15U;
      key ^= key >> 29U;
    }
  }
  return key;
}

/// Whether `model`, scaled by `ratio` and moved onto `polygon`, is within `tolerance` of it.
bool alike(Polygon polygon, Polygon model, double ratio, double tolerance) {
  if (polygon.size() != model.size()) return false;
  for (std::size_t i = 1; i < polygon.size(); ++i) {
    const Point gap = polygon[i] - polygon[0] - ratio * (model[i] - model[0]);
    if (dot(gap, gap) > tolerance * tolerance) return false;
  }
  return true;
}

}  // namespace

ShapeClasses classify_shapes(const Mesh& mesh) {
  // Rounded coordinates give many classes with one key; trying them all would be quadratic.
  constexpr int most_tries = 16;
  constexpr int none = -1;
  const Box box = bounding_box(mesh.cells().vertices);
  const double tolerance =
      8 * std::numeric_limits<double>::epsilon() * std::max(length(box.low), length(box.high));

  ShapeClasses classes;
  classes.of_cell.resize(mesh.cell_count());
  classes.scale.resize(mesh.cell_count());
  std::unordered_map<std::uint64_t, int> latest;
  std::vector<int> earlier;
  std::vector<Point> corners;
  std::vector<Point> model;
  for (int c = 0; c < mesh.cell_count(); ++c) {
    const Polygon polygon = mesh.polygon(c, corners);
    const double scale = classes.scale[c] = std::sqrt(signed_area(polygon));
    int& head = latest.try_emplace(coarse_key(polygon, scale), none).first->second;
    int found = none;
    for (int s = head, tries = 0; s != none && tries < most_tries; s = earlier[s], ++tries) {
      const int first = classes.first_cell[s];
      if (alike(polygon, mesh.polygon(first, model), scale / classes.scale[first], tolerance)) {
        found = s;
        break;
      }
    }
    if (found == none) {
      earlier.push_back(head);
      head = found = classes.size();
      classes.first_cell.push_back(c);
    }
    classes.of_cell[c] = found;
  }
  return classes;
}

}  // namespace polyrate
