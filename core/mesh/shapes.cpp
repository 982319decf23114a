#include "core/mesh/shapes.hpp"

#include <cstdint>
#include <limits>
#include <unordered_map>

#include "core/mesh/parts/subdomain.hpp"

namespace polyrate {
namespace {

/// Alike cells nearly always get the same key; a miss only costs one more class.
std::uint64_t coarse_key(const Mesh& mesh, int c, const Polytope& cell, double scale) {
  // The offset keeps simple fractions away from the steps of the rounding.
  const double factor = 0x1p20 / scale;
  std::uint64_t key = cell.corners.size();
  const auto mix = [&](std::int64_t value) {
    key = (key ^ static_cast<std::uint64_t>(value)) * 0x9e3779b97f4a7c15U;
    key ^= key >> 29U;
  };
  for (const Point corner : std::span(cell.corners).subspan(1)) {
    const Point offset = corner - cell.corners[0];
    for (int axis = 0; axis < cell.dimension(); ++axis) {
      mix(static_cast<std::int64_t>(std::floor(offset[axis] * factor + 0.38197)));
    }
  }
  for (int i = 0; i < cell.faces.size(); ++i) {
    mix(2 * cell.faces[i][0] + (mesh.face(mesh.cell_faces(c)[i]).cells[0] == c ? 1 : 0));
  }
  if (cell.curved()) mix(c);
  return key;
}

/// Whether two polyhedra list their faces alike, and are the first cell of the same ones.
bool same_faces(const Mesh& mesh, int c, const Polytope& cell, int other, const Polytope& model) {
  if (cell.faces != model.faces) return false;
  for (int i = 0; i < cell.faces.size(); ++i) {
    const auto leads = [&](int one) { return mesh.face(mesh.cell_faces(one)[i]).cells[0] == one; };
    if (leads(c) != leads(other)) return false;
  }
  return true;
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
  const Box box = joined_box(mesh, bounding_box(mesh.cells().vertices));
  const double tolerance =
      8 * std::numeric_limits<double>::epsilon() * std::max(length(box.low), length(box.high));

  ShapeClasses classes{.tolerance = tolerance};
  classes.of_cell.resize(mesh.cell_count());
  classes.scale.resize(mesh.cell_count());
  std::unordered_map<std::uint64_t, int> latest;
  std::vector<int> earlier;
  Polytope cell;
  Polytope model;
  for (int c = 0; c < mesh.cell_count(); ++c) {
    mesh.polytope(c, cell);
    const double scale = classes.scale[c] = side_of(measure_of(cell), cell.dimension());
    int& head = latest.try_emplace(coarse_key(mesh, c, cell, scale), none).first->second;
    int found = none;
    for (int s = head, tries = 0; s != none && tries < most_tries; s = earlier[s], ++tries) {
      const int first = classes.first_cell[s];
      mesh.polytope(first, model);
      if (!cell.curved() && !model.curved() && same_faces(mesh, c, cell, first, model) &&
          alike(cell.corners, model.corners, scale / classes.scale[first], tolerance)) {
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

ShapeSignature signature_of(const Mesh& mesh, const ShapeClasses& classes, int shape) {
  const int c = classes.first_cell[shape];
  const double scale = classes.scale[c];
  Polytope cell;
  ShapeSignature signature{coarse_key(mesh, c, mesh.polytope(c, cell), scale)};
  for (std::size_t i = 1; i < cell.corners.size(); ++i) {
    const auto turn = static_cast<double>(i);
    const Point direction{std::cos(turn), std::sin(turn), std::sin(2 * turn)};
    signature.digest += dot(direction, cell.corners[i] - cell.corners[0]) / scale;
    signature.blur += classes.tolerance / scale;
  }
  return signature;
}

}  // namespace polyrate
