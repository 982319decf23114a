// Families that move the vertices of the square grid.

#include "manufactured/meshes/distorted.hpp"

#include <algorithm>

#include <fmt/format.h>

#include "core/diagnostics/errors.hpp"
#include "core/geometry/coordinates_text.hpp"
#include "manufactured/meshes/builtin.hpp"
#include "manufactured/meshes/lattice.hpp"

namespace polyrate {
namespace {

double perturbation(const FamilyOptions& options) {
  return option_in(options.amount, "amount", 0.2, 0, 0.45);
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
  for (Point& p : cells.vertices) {
    if (p.x > 0 && p.x < columns) p.x += amount * (2 * random.uniform() - 1);
    if (p.y > 0 && p.y < rows) p.y += amount * (2 * random.uniform() - 1);
  }
  return cells;
}

MeshFamily perturbed_family() {
  MeshFamily family{
      "perturbed", "Quadrilaterals with randomly moved vertices", {"seed", "amount"}, true};
  family.generate = [](const Layout& layout, const FamilyOptions& options, int n) {
    return mirrored_blocks(layout, *options.base, n, [&](int columns, int rows) {
      Random random(options.seed);
      return perturbed_squares(columns, rows, perturbation(options), random);
    });
  };
  family.fits = checking(perturbation);
  return family;
}

MeshFamily kershaw_family() {
  MeshFamily family{"kershaw", "Quadrilaterals sheared along a Z", {"amount"}};
  family.generate = [](const Layout& layout, const FamilyOptions& options, int n) {
    return mirrored_blocks(layout, *options.base, n, [&](int columns, int rows) {
      return kershaw_squares(columns, rows, shear(options));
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
