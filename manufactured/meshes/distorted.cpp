// Families that move the vertices of the square grid.

#include "manufactured/meshes/distorted.hpp"

#include <algorithm>

#include <fmt/format.h>

#include "core/diagnostics/errors.hpp"
#include "core/geometry/coordinates_text.hpp"
#include "core/mesh/cell_faces.hpp"
#include "manufactured/meshes/builtin.hpp"
#include "manufactured/meshes/lattice.hpp"

namespace polyrate {
namespace {

double perturbation(const FamilyOptions& options, int dimension) {
  return option_in(options.amount, "amount", 0.2, 0, dimension == 3 ? 0.25 : 0.45);
}

/// Moves each coordinate by up to `amount`, except off the sides of the block.
void perturb(std::vector<Point>& vertices, Point far, double amount, Random& random) {
  for (Point& p : vertices) {
    for (int axis = 0; axis < 3; ++axis) {
      if (p[axis] > 0 && p[axis] < far[axis]) p[axis] += amount * (2 * random.uniform() - 1);
    }
  }
}

/// A face that is no longer flat becomes two triangles.
CellList perturbed_cubes(Extent extent, double amount, Random& random) {
  const std::array steps{1, extent.columns + 1, (extent.columns + 1) * (extent.rows + 1)};
  CellList cells;
  cells.vertices.resize(steps[2] * (extent.layers + 1));
  for (int v = 0; v < std::ssize(cells.vertices); ++v) {
    const std::array at{v % steps[1], v % steps[2] / steps[1], v / steps[2]};
    cells.vertices[v] = {1.0 * at[0], 1.0 * at[1], 1.0 * at[2]};
  }
  const std::vector<Point> lattice = cells.vertices;
  perturb(cells.vertices, extent.far(), amount, random);

  const Polytope cube = unit_cube();
  for (int v = 0; v < std::ssize(lattice); ++v) {
    const Point room = extent.far() - lattice[v];
    if (std::min({room.x, room.y, room.z}) == 0) continue;
    std::array<int, 8> corners{};
    for (int i = 0; i < 8; ++i) corners[i] = v + i % 2 + i / 2 % 2 * steps[1] + i / 4 * steps[2];
    IndexLists faces;
    for (int f = 0; f < cube.face_count(); ++f) {
      // Each face of the cube starts at its lowest corner, so both of its cells cut it alike.
      const auto face = cube.faces[f];
      const auto side = [&](int i) {
        return cells.vertices[corners[face[i]]] - cells.vertices[corners[face[0]]];
      };
      if (dot(side(1), vector_product(side(2), side(3))) == 0) {
        faces.add(face);
      } else {
        faces.add(std::array{face[0], face[1], face[2]});
        faces.add(std::array{face[0], face[2], face[3]});
      }
    }
    // With its corners in Gmsh's order, the cell is known as a hexahedron.
    for (int& corner : faces.items) corner = corners[corner];
    std::swap(corners[2], corners[3]);
    std::swap(corners[6], corners[7]);
    add_by_faces(cells, corners, std::move(faces));
  }
  return cells;
}

double shear(const FamilyOptions& options) {
  return option_in(options.amount, "amount", 0.5, 0, 0.95);
}

double grading(const FamilyOptions& options) {
  return option_in(options.grading, "grading", 2, 1, 8);
}

/// Columns stay straight, and the middle row follows a Z.
CellList kershaw_squares(int columns, int rows, double amount) {
  CellList cells = unit_squares(columns, rows);
  for (Point& p : cells.vertices) {
    const double t = p.x / columns;
    const double zigzag = std::max(std::min(8 * t - 1, 2 - 4 * t), 8 * t - 7);
    p.y += amount * zigzag * std::min(p.y, rows - p.y);
  }
  return cells;
}

/// The point that `graded` refines toward, on the lattice with n squares a side.
Point focus_of(const Layout& layout, const FamilyOptions& options, int n) {
  if (!options.toward) return {0.5 * n, 0.5 * n};
  if (options.toward->z != 0) {
    throw InputError(
        "in space, 'graded' makes prisms that shrink toward an upright line, so 'toward' is [x, "
        "y]");
  }
  const Point focus = to_lattice(*options.toward, layout.box, n);
  if (std::min(focus.x, focus.y) >= 0 && std::max(focus.x, focus.y) <= n) return focus;
  throw InputError(fmt::format("'toward' is {}, which lies outside the domain",
                               coordinates_text(*options.toward)));
}

/// Shrinks the square rings around the focus, within the base squares that touch it. Cells keep
/// their proportions, and the lines of the base grid stay where they are.
CellList graded_squares(const Layout& layout, const FamilyOptions& options, int n) {
  const Point near = focus_of(layout, options, n);
  const Point focus{std::round(near.x), std::round(near.y)};
  const double reach = 1.0 * n / *options.base;
  const double power = grading(options) - 1;
  CellList cells = unit_squares(n, n);
  for (Point& p : cells.vertices) {
    const double ring = std::max(std::abs(p.x - focus.x), std::abs(p.y - focus.y)) / reach;
    if (ring < 1) p = focus + std::pow(ring, power) * (p - focus);
  }
  return to_box(std::move(cells), layout.box, n);
}

/// fits_base_grid(), after `option` has checked its range.
auto checking(double (*option)(const FamilyOptions&)) {
  return
      [option](const Layout& layout, const FamilyOptions& options, std::span<const Point> borders) {
        option(options);
        return fits_base_grid(layout, options, borders);
      };
}

}  // namespace

CellList perturbed_squares(int columns, int rows, double amount, Random& random) {
  CellList cells = unit_squares(columns, rows);
  perturb(cells.vertices, Extent{columns, rows}.far(), amount, random);
  return cells;
}

MeshFamily perturbed_family() {
  MeshFamily family{"perturbed",
                    "Squares or cubes with randomly moved vertices",
                    {"seed", "amount", "prisms"},
                    true};
  family.per_cube = {1, 6};
  family.generate = [](const Layout& layout, const FamilyOptions& options, int n) {
    return mirrored_blocks(layout, *options.base, n, [&](Extent extent) {
      Random random(options.seed);
      const double amount = perturbation(options, layout.dimension);
      return layout.dimension == 3 ? perturbed_cubes(extent, amount, random)
                                   : perturbed_squares(extent.columns, extent.rows, amount, random);
    });
  };
  family.fits = [](const Layout& layout, const FamilyOptions& options, auto borders) {
    perturbation(options, layout.dimension);
    return fits_base_grid(layout, options, borders);
  };
  return family;
}

MeshFamily kershaw_family() {
  MeshFamily family{"kershaw", "Quadrilaterals sheared along a Z", {"amount"}};
  family.generate = [](const Layout& layout, const FamilyOptions& options, int n) {
    return mirrored_blocks(layout, *options.base, n, [&](Extent extent) {
      return kershaw_squares(extent.columns, extent.rows, shear(options));
    });
  };
  family.fits = checking(shear);
  return family;
}

MeshFamily graded_family() {
  MeshFamily family{"graded", "Quadrilaterals that shrink toward a point", {"toward", "grading"}};
  family.generate = graded_squares;
  family.fits = [](const Layout& layout, const FamilyOptions& options, auto borders) {
    const int base = *options.base;
    const Point focus = focus_of(layout, options, base);
    return checking(grading)(layout, options, borders) && is_whole(focus.x, base) &&
           is_whole(focus.y, base);
  };
  return family;
}

}  // namespace polyrate
