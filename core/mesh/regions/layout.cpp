#include "core/mesh/regions/layout.hpp"

#include <algorithm>
#include <optional>

#include <fmt/format.h>

#include "core/diagnostics/errors.hpp"
#include "core/geometry/coordinates_text.hpp"
#include "core/geometry/polygon.hpp"
#include "core/mesh/cell_list.hpp"
#include "core/mesh/regions/cell_regions.hpp"
#include "core/mesh/regions/coverage.hpp"
#include "core/mesh/regions/outline.hpp"
#include "core/mesh/regions/region_groups.hpp"

namespace polyrate {
namespace {

void require_same_dimension(const Mesh& mesh, const Layout& layout) {
  if (mesh.dimension() == layout.dimension) return;
  throw InputError(
      {mesh.name()},
      mesh.dimension() == 3
          ? fmt::format(
                "its cells are solids, but the problem lies in the plane. A 'domain' of six "
                "numbers, such as {}, makes a problem three-dimensional.",
                domain_text(bounding_box(mesh.cells().vertices), 3))
          : "its cells are flat, but the problem is three-dimensional. Use a mesh of the volume, "
            "as from 'gmsh -3' with a Physical Volume, or a 'domain' of four numbers.");
}

/// For cells that no formula places, so that nothing else shows a mesh in other units.
void require_within_domain(const Mesh& mesh, const Layout& layout) {
  const std::optional<Point> vertex = vertex_outside(mesh, layout);
  if (!vertex) return;
  throw InputError({mesh.name()},
                   fmt::format("the vertex at {} lies outside the problem's domain. The mesh spans "
                               "{}: set 'domain' to what it covers, in its units.",
                               rounded_text(*vertex, mesh.dimension()),
                               domain_text(bounding_box(mesh.cells().vertices), mesh.dimension())));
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
              (mesh.dimension() == 3
                   ? ". Use a mesh that follows it, or physical groups named as the regions."
                   : ". Use a mesh that follows it, physical groups named as the regions, or the "
                     "family 'cut'.")};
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
  require_same_dimension(mesh, layout);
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
