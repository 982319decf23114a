#include "manufactured/meshes/family.hpp"

#include <algorithm>
#include <deque>
#include <mutex>
#include <numeric>
#include <set>

#include <fmt/format.h>

#include "core/diagnostics/errors.hpp"
#include "core/diagnostics/unknown_name.hpp"
#include "core/mesh/cell_list.hpp"
#include "core/mesh/regions/borders.hpp"
#include "core/mesh/regions/cell_regions.hpp"
#include "manufactured/meshes/builtin.hpp"
#include "manufactured/meshes/prisms.hpp"

namespace polyrate {
namespace {

constexpr int largest_default_base = 128;

struct Registry {
  std::mutex mutex;
  std::deque<MeshFamily> families;  ///< a deque keeps references valid as it grows
  std::set<std::string> yielding;   ///< built-in ones that a program's own may replace

  Registry() {
    for (MeshFamily& family : tiling_families()) {
      if (family.per_square.cells == 0) yielding.insert(family.name);
      families.push_back(std::move(family));
    }
    for (const auto make : {hexagons_family, voronoi_family, perturbed_family, kershaw_family,
                            graded_family, agglomerated_family, cut_family}) {
      families.push_back(make());
    }
  }
};

Registry& registry() {
  static Registry instance;
  return instance;
}

bool fits_by_trial(const MeshFamily& family, const FamilyOptions& options, const Layout& layout) {
  for (const int n : {*options.base, 2 * *options.base}) {
    const CellList cells = family.generate(layout, options, n);
    if (!cells.groups.empty()) continue;
    const std::vector<int> regions = locate_cells(cells, layout);
    if (std::find(regions.begin(), regions.end(), crossed_cell) != regions.end()) return false;
  }
  return true;
}

void drop_outside(CellList& cells, const Layout& layout) {
  const auto has_outside = [](const std::vector<int>& regions) {
    return std::find(regions.begin(), regions.end(), Layout::outside) != regions.end();
  };
  // The probe is the cheaper of the two, and settles the usual case of a rectangle.
  if (cells.size() > Probe::side * Probe::side / 8 && !has_outside(Probe(layout).regions)) return;
  const std::vector<int> regions = locate_cells(cells, layout);
  if (!has_outside(regions)) return;
  drop_cells(cells, [&](int c) { return regions[c] == Layout::outside; });
  drop_unused_vertices(cells);
}

bool makes_prisms(const MeshFamily& family, const FamilyOptions& options, int dimension) {
  return dimension == 3 && (options.prisms || family.per_cube.cells == 0);
}

void require_dimension(const MeshFamily& family, const FamilyOptions& options, int dimension) {
  if (options.curved && dimension == 3) {
    throw InputError("'curved' is for meshes in the plane: curved faces are not supported");
  }
  if (dimension == 3 || (family.per_square.cells > 0 && !options.prisms)) return;
  throw InputError(fmt::format(
      "the mesh '{}'{} fills a box in space, but the problem lies in the plane. Use a family such "
      "as 'squares', or a problem whose domain has six numbers.",
      family.name, options.prisms ? " with 'prisms'" : ""));
}

/// Whether the family fits the layout, for each base that is tried.
std::function<bool(int)> fit_test(const MeshFamily& family, FamilyOptions options,
                                  const Layout& layout) {
  std::vector<Point> borders = border_points(layout);
  if (!makes_prisms(family, options, layout.dimension)) {
    return [&family, &layout, options, borders = std::move(borders)](int base) mutable {
      options.base = base;
      return family.fits ? family.fits(layout, options, borders)
                         : fits_by_trial(family, options, layout);
    };
  }
  auto found = PlaneSection::of(layout, borders);
  if (!found) return [](int) { return false; };
  const auto section = std::make_shared<const PlaneSection>(std::move(*found));
  return [section, in_plane = fit_test(family, options, section->plane())](int base) {
    return section->fits(base) && in_plane(base);
  };
}

Mesh mesh_in(const MeshFamily& family, const FamilyOptions& options, const Layout& layout,
             int level, std::optional<LatticeWindow> window) {
  const double n = std::ldexp(*options.base, level - 1);
  const auto corners_in = [](double sum, const auto& cell) { return sum + cell.size(); };
  const int dimension = layout.dimension;
  const double tiles = window ? 1.0 * window->count(0) * window->count(1) * window->count(2)
                              : std::pow(n, dimension);
  const double corners =
      tiles * (2 * rough_counts(family, options, dimension, 1).faces +
               std::accumulate(options.cells.begin(), options.cells.end(), 0.0, corners_in));
  if (corners * (dimension == 3 ? 4 : 1) > 0x1p30) {
    throw InputError(
        fmt::format("level {} of '{}' has {:g} {} a side, past the limit of 2^30 corners in a mesh",
                    level, family.name, n, dimension == 3 ? "cubes" : "squares"));
  }
  const int side = static_cast<int>(n);
  const auto generate = [&](const Layout& on) {
    return window ? family.generate_window(on, options, side, *window)
                  : family.generate(on, options, side);
  };
  CellList cells;
  if (makes_prisms(family, options, dimension)) {
    const PlaneSection section = PlaneSection::of(layout, border_points(layout)).value();
    const LatticeWindow piles = window.value_or(LatticeWindow::whole(side, dimension));
    cells = section.prisms(generate(section.plane()), side, piles.low[2], piles.high[2]);
  } else {
    cells = generate(layout);
  }
  if (cells.groups.empty()) drop_outside(cells, layout);
  if (cells.size() == 0) {
    throw InputError(fmt::format("level {} of '{}' has no cell in the domain", level, family.name));
  }
  return {std::move(cells), family.name};
}

}  // namespace

MeshCounts rough_counts(const MeshFamily& family, const FamilyOptions& options, int dimension,
                        double n) {
  MeshCounts each = dimension == 3 ? family.per_cube : family.per_square;
  if (makes_prisms(family, options, dimension)) {
    each = {family.per_square.cells, family.per_square.faces + family.per_square.cells};
  }
  return {each.cells * std::pow(n, dimension), each.faces * std::pow(n, dimension)};
}

std::vector<const MeshFamily*> mesh_families() {
  const std::lock_guard lock(registry().mutex);
  std::vector<const MeshFamily*> families;
  for (const MeshFamily& family : registry().families) families.push_back(&family);
  return families;
}

const MeshFamily& find_family(const std::string& name) {
  std::vector<std::string> names;
  for (const MeshFamily* family : mesh_families()) {
    if (family->name == name) return *family;
    names.push_back(family->name);
  }
  throw InputError(unknown_name("mesh family", name, names));
}

void register_family(MeshFamily family) {
  const std::lock_guard lock(registry().mutex);
  std::deque<MeshFamily>& families = registry().families;
  const auto has_name = [&](const MeshFamily& known) { return known.name == family.name; };
  const auto known = std::find_if(families.begin(), families.end(), has_name);
  if (known == families.end()) return families.push_back(std::move(family));
  // A program may have had the name before there was a built-in family of solids with it.
  if (registry().yielding.erase(family.name) == 0) {
    throw InputError(fmt::format("there is already a mesh family '{}'", family.name));
  }
  *known = std::move(family);
}

int fitting_base(const MeshFamily& family, const FamilyOptions& options, const Layout& layout) {
  require_dimension(family, options, layout.dimension);
  const auto fits = fit_test(family, options, layout);
  if (options.base && fits(*options.base)) return *options.base;
  for (int base = 2; base <= largest_default_base; ++base) {
    if (!fits(base)) continue;
    if (!options.base) return base;
    throw InputError(fmt::format(
        "with base {}, the mesh '{}' does not fit the problem's interfaces and domain{}. Use "
        "base: {}.",
        *options.base, family.name, options.toward ? " and the point 'toward'" : "", base));
  }
  throw InputError(fmt::format(
      "the mesh '{}' cannot fit the problem's interfaces and domain{} with any base up to {}. Use "
      "{}a mesh file.",
      family.name, options.toward ? " and the point 'toward'" : "", largest_default_base,
      layout.dimension == 3  ? ""
      : family.name == "cut" ? "a larger base, or "
                             : "the family 'cut', or "));
}

Mesh make_mesh(const MeshFamily& family, const FamilyOptions& options, const Layout& layout,
               int level) {
  return mesh_in(family, options, layout, level, std::nullopt);
}

Mesh make_mesh(const MeshFamily& family, const FamilyOptions& options, const Layout& layout,
               int level, LatticeWindow window) {
  return mesh_in(family, options, layout, level, window);
}

}  // namespace polyrate
