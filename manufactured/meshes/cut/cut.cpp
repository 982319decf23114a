#include <algorithm>

#include "core/geometry/polygon.hpp"
#include "core/mesh/regions/borders.hpp"
#include "core/mesh/regions/region_groups.hpp"
#include "manufactured/meshes/builtin.hpp"
#include "manufactured/meshes/cut/curved_cut.hpp"
#include "manufactured/meshes/cut/cut_squares.hpp"

namespace polyrate {
namespace {

CellList straight_cut(const Layout& layout, int n) {
  return cut_squares(layout, n, snapping_for(layout)).result();
}

CellList cut_with_groups(const Layout& layout, const FamilyOptions& options, int n) {
  CellList cells = options.curved ? curved_cut(layout, *options.base, n) : straight_cut(layout, n);
  set_region_groups(cells, layout, std::vector(cells.groups));
  return cells;
}

/// Whether the coarsest mesh gives each region, and the outside, at least a fifth of its area.
bool resolves(const Layout& layout, const FamilyOptions& options, std::span<const Point> borders) {
  if (borders.empty()) return true;
  const Point size = layout.box.high - layout.box.low;
  const CellList cells = straight_cut(layout, *options.base);
  std::map<int, double> meshed{{Layout::outside, 1}};
  std::vector<Point> buffer;
  for (int c = 0; c < cells.size(); ++c) {
    const double share = signed_area(cells.polygon(c, buffer)) / (size.x * size.y);
    meshed[cells.groups[c]] += share;
    meshed[Layout::outside] -= share;
  }
  const Probe probe(layout);
  std::map<int, double> probed;
  for (const int region : probe.regions) probed[region] += 1.0 / probe.regions.size();
  return std::all_of(probed.begin(), probed.end(),
                     [&](const auto& entry) { return meshed[entry.first] > 0.2 * entry.second; });
}

}  // namespace

MeshFamily cut_family() {
  return {.name = "cut",
          .description = "Squares cut along the interfaces and the boundary, curved or straight",
          .options = {"curved"},
          .random = true,
          .generate = cut_with_groups,
          .fits = resolves};
}

}  // namespace polyrate
