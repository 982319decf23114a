#include "core/mesh/regions/layout.hpp"

#include <algorithm>
#include <optional>

#include <fmt/format.h>

#include "core/diagnostics/errors.hpp"
#include "core/geometry/polygon.hpp"
#include "core/mesh/cell_list.hpp"
#include "core/mesh/regions/cell_regions.hpp"
#include "core/mesh/regions/coverage.hpp"
#include "core/mesh/regions/outline.hpp"
#include "core/mesh/regions/region_groups.hpp"

namespace polyrate {
namespace {

/// For cells that no formula places, so that nothing else shows a mesh in other units.
void require_within_domain(const Mesh& mesh, const Layout& layout) {
  const std::optional<Point> vertex = vertex_outside(mesh, layout);
  if (!vertex) return;
  const Box box = bounding_box(mesh.cells().vertices);
  throw InputError(
      {mesh.name()},
      fmt::format(
          "the vertex at ({:.9g}, {:.9g}) lies outside the problem's domain. The mesh spans "
          "[{:.9g}, {:.9g}, {:.9g}, {:.9g}]: set 'domain' to what it covers, in its units.",
          vertex->x, vertex->y, box.low.x, box.high.x, box.low.y, box.high.y));
}

InputError misplaced(const Mesh& mesh, int c, int region) {
  const std::string cell = cell_text(mesh.cells(), c);
  if (region == Layout::outside) {
    return {{mesh.name()},
            cell + " lies outside the problem's domain. Set 'domain' to what the mesh covers."};
  }
  if (region == Layout::uncovered) {
    return {{mesh.name()},
            cell +
                " lies in no region. Give a region a 'where' that holds there, or the cell's "
                "physical group as its 'group'."};
  }
  return {{mesh.name()},
          "an interface or the domain's boundary crosses " + cell +
              ". Use a mesh that follows it, physical groups named as the regions, or the family "
              "'cut'."};
}

/// Refuses a region that has no cell because it lies within cells of another.
void require_no_hidden_region(const Mesh& mesh, const Layout& layout,
                              const std::vector<int>& regions) {
  std::vector<char> settled(layout.regions.size());
  for (const int region : regions) settled[region] = 1;
  if (std::find(settled.begin(), settled.end(), 0) == settled.end()) return;
  for (const auto [centre, region, cell] : probe_mesh(mesh, layout)) {
    if (cell < 0 || region < 0 || settled[region] != 0) continue;
    if (is_on_border(layout, centre, border_margin(layout))) continue;
    throw misplaced(mesh, cell, crossed_cell);
  }
}

}  // namespace

std::vector<int> assign_regions(const Mesh& mesh, const Layout& layout) {
  std::vector<int> regions = regions_by_group(mesh, layout);
  const bool grouped = !regions.empty();
  if (grouped) require_within_domain(mesh, layout);
  regions.resize(mesh.cell_count(), Layout::uncovered);
  if (std::find(regions.begin(), regions.end(), Layout::uncovered) == regions.end()) return regions;

  const auto has_where = [](const Layout::Label& label) {
    return label.place == Layout::Place::by_where;
  };
  // Where groups alone tell the regions apart, a cell need not follow a curved boundary either.
  const bool by_formula =
      !grouped || std::any_of(layout.regions.begin(), layout.regions.end(), has_where);
  const std::vector<int> located = by_formula ? locate_cells(mesh.cells(), layout) : regions;
  const int last = static_cast<int>(layout.regions.size()) - 1;
  const bool takes_rest = layout.regions.back().place == Layout::Place::rest;
  for (int c = 0; c < mesh.cell_count(); ++c) {
    if (regions[c] < 0) regions[c] = located[c];
    if (regions[c] == Layout::uncovered && takes_rest) regions[c] = last;
    if (regions[c] < 0) throw misplaced(mesh, c, regions[c]);
  }
  if (!grouped) require_no_hidden_region(mesh, layout, regions);
  return regions;
}

}  // namespace polyrate
