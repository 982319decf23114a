#include "core/hybrid/conditioning.hpp"

#include <fmt/format.h>

#include "core/mesh/cell_list.hpp"
#include "core/mesh/quality.hpp"

namespace polyrate {
namespace {

/// About the largest eigenvalue of the coefficient over the least, at a point inside each cell.
double contrast_of(const Discretization& d, const Problem& problem) {
  Extremes eigenvalues;
  Polytope cell;
  std::vector<double> entries(tensor_entries(d.dimension()));
  for (int c = 0; c < d.mesh.cell_count(); ++c) {
    const Point at = inner_point(d.mesh.polytope(c, cell));
    problem.regions[d.regions[c]].a(one_point(at, d.dimension()), entries);
    const Point pivots = pivots_of(tensor_at(entries, 0, 1), d.dimension());
    for (int axis = 0; axis < d.dimension(); ++axis) eigenvalues.add(pivots[axis], c);
  }
  return eigenvalues.largest / eigenvalues.least;
}

}  // namespace

std::string conditioning_advice(const Discretization& d, const Problem& problem) {
  constexpr double harmless = 1e6;
  const Extremes aspect = quality_of(d.mesh).aspect;
  const double thinness = aspect.largest * aspect.largest;
  const double contrast = contrast_of(d, problem);
  if (thinness > std::max(contrast, harmless)) {
    return fmt::format(
        "The cells are too thin: {} is {:.1g} times as long as it is wide. Use "
        "rounder ones.",
        cell_text(d.mesh.cells(), aspect.largest_cell), aspect.largest);
  }
  if (contrast > harmless) {
    return fmt::format("Lower the contrast of the coefficient, which is {:.1g}.", contrast);
  }
  return std::string(d.shapes[0].gradient_degree ? "Raise r, or give" : "Give") +
         " the data in units that bring them nearer 1.";
}

}  // namespace polyrate
