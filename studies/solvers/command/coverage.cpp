#include "studies/solvers/command/coverage.hpp"

#include <algorithm>
#include <array>
#include <numeric>

#include <fmt/format.h>

#include "core/diagnostics/errors.hpp"
#include "core/field/moments.hpp"
#include "core/mesh/locator.hpp"
#include "core/polynomial/quadrature.hpp"

namespace polyrate {

std::vector<int> host_cells(const Mesh& other, const Mesh& mesh, std::span<const int> regions) {
  const Box box = bounding_box(mesh.cells().vertices);
  std::vector<int> all(mesh.cell_count());
  std::iota(all.begin(), all.end(), 0);
  const CellLocator locator(mesh, all);

  const Moments none(position_of(box.low), position_of(box.high));
  std::vector<Moments> ours(*std::max_element(regions.begin(), regions.end()) + 1, none);
  std::vector<Moments> theirs = ours;
  Polytope cell;
  for (const int c : all) ours[regions[c]].add(mesh.polytope(c, cell));

  std::vector<int> hosts;
  for (int c = 0, host = -1; c < other.cell_count(); ++c) {
    const Quadrature rule = cell_quadrature(other.polytope(c, cell), 2);
    const auto i =
        std::max_element(rule.weights.begin(), rule.weights.end()) - rule.weights.begin();
    host = locator.nearest(rule[i], host);
    theirs[regions[hosts.emplace_back(host)]].add(cell);
  }

  const double whole = mesh.measure();
  double tolerance = whole;
  for (const Moments& moments : theirs) tolerance = std::min(tolerance, moments.tolerance(whole));
  if (!(std::abs(other.measure() - whole) <= tolerance)) {
    throw InputError(fmt::format("its cells cover {} of {:.8g}, but the mesh covers {:.8g}.",
                                 mesh.dimension() == 3 ? "a volume" : "an area", other.measure(),
                                 whole));
  }
  for (std::size_t region = 0; region < ours.size(); ++region) {
    if (theirs[region].agrees_with(ours[region], tolerance)) continue;
    throw InputError(
        "its cells do not cover the regions as the mesh does: they are shifted, overlap or cross "
        "an interface.");
  }
  return hosts;
}

}  // namespace polyrate
