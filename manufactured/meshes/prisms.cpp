#include "manufactured/meshes/prisms.hpp"

#include <algorithm>

#include "core/mesh/regions/borders.hpp"
#include "core/mesh/regions/cell_regions.hpp"
#include "core/mesh/regions/region_groups.hpp"
#include "core/mesh/standard_solids.hpp"
#include "manufactured/meshes/lattice.hpp"

namespace polyrate {
namespace {

/// More than the layers of any base. A slanted border seems level at every height.
constexpr std::size_t most_levels = 128;

std::vector<double> level_borders(const Layout& solid, std::span<const Point> borders) {
  const double height = solid.box.high.z - solid.box.low.z;
  std::vector<Point> beside;
  beside.reserve(2 * borders.size());
  for (const Point border : borders) {
    for (const double step : {-1e-8, 1e-8}) beside.push_back(border + Point{0, 0, step * height});
  }
  const std::vector<int> regions = locate_points(solid, beside);
  std::vector<double> levels;
  for (std::size_t i = 0; i < borders.size(); ++i) {
    if (regions[2 * i] != regions[2 * i + 1]) levels.push_back(borders[i].z);
  }
  std::sort(levels.begin(), levels.end());
  const auto same = [&](double a, double b) { return b - a <= 1e-10 * height; };
  levels.erase(std::unique(levels.begin(), levels.end(), same), levels.end());
  return levels;
}

/// For each point of the plane, the regions over it between the levels.
std::vector<std::vector<int>> columns_over(const Layout& solid, const std::vector<double>& levels,
                                           Points at) {
  std::vector<std::vector<int>> columns(at.size());
  std::vector<int> regions(at.size());
  for (std::size_t slab = 0; slab <= levels.size(); ++slab) {
    const double low = slab > 0 ? levels[slab - 1] : solid.box.low.z;
    const double high = slab < levels.size() ? levels[slab] : solid.box.high.z;
    const std::vector<double> z(at.size(), (low + high) / 2);
    solid.locate({at.x, at.y, z}, regions);
    for (std::size_t i = 0; i < at.size(); ++i) columns[i].push_back(regions[i]);
  }
  return columns;
}

bool is_outside(const std::vector<int>& column) {
  return std::count(column.begin(), column.end(), Layout::outside) == std::ssize(column);
}

}  // namespace

std::optional<PlaneSection> PlaneSection::of(const Layout& solid, std::span<const Point> borders) {
  PlaneSection section(solid);
  const std::vector<double>& levels = section.levels_ = level_borders(solid, borders);
  if (levels.size() > most_levels) return std::nullopt;
  Layout& plane = section.plane_;
  plane.box = {{solid.box.low.x, solid.box.low.y}, {solid.box.high.x, solid.box.high.y}};

  // A first look at the plane only gathers the columns that there are.
  std::vector<std::vector<int>>& columns = section.columns_;
  plane.locate = [&](Points at, std::span<int> /*out*/) {
    for (std::vector<int>& column : columns_over(solid, levels, at)) {
      if (is_outside(column) || std::count(columns.begin(), columns.end(), column) > 0) continue;
      columns.push_back(std::move(column));
    }
  };
  static_cast<void>(Probe(plane));
  plane.regions.reserve(columns.size());
  for (std::size_t i = 0; i < columns.size(); ++i) plane.regions.push_back({std::to_string(i)});
  plane.locate = [&solid, levels, columns](Points at, std::span<int> out) {
    const auto own = columns_over(solid, levels, at);
    for (std::size_t i = 0; i < own.size(); ++i) {
      const auto found = std::find(columns.begin(), columns.end(), own[i]);
      const int unseen = is_outside(own[i]) ? Layout::outside : Layout::uncovered;
      out[i] = found == columns.end() ? unseen : static_cast<int>(found - columns.begin());
    }
  };
  return section;
}

bool PlaneSection::fits(int layers) const {
  return std::all_of(levels_.begin(), levels_.end(), [&](double z) {
    return is_whole(to_lattice({0, 0, z}, solid_->box, layers).z, layers);
  });
}

CellList PlaneSection::prisms(const CellList& polygons, int layers, int first, int end) const {
  const auto height = [&](double layer) { return to_box({0, 0, layer}, solid_->box, layers).z; };
  const auto count = static_cast<int>(polygons.vertices.size());
  CellList cells;
  cells.vertices.reserve(polygons.vertices.size() * (end - first + 1));
  for (int layer = first; layer <= end; ++layer) {
    for (const Point p : polygons.vertices) cells.vertices.push_back({p.x, p.y, height(layer)});
  }
  std::map<int, IndexLists> faces;
  std::vector<int> corners;
  std::vector<int> regions;
  for (int layer = first; layer < end; ++layer) {
    const auto slab =
        std::lower_bound(levels_.begin(), levels_.end(), height(layer + 0.5)) - levels_.begin();
    for (int c = 0; c < polygons.size(); ++c) {
      if (!polygons.groups.empty()) {
        const int group = polygons.groups[c];
        const int region = group > 0 ? columns_[group - 1][slab] : Layout::uncovered;
        if (region == Layout::outside) continue;
        regions.push_back(region);
      }
      const auto sides = static_cast<int>(polygons.cell(c).size());
      if (!faces.contains(sides)) faces[sides] = prism_faces(sides);
      corners.clear();
      for (const int lid : {layer - first, layer - first + 1}) {
        for (const int v : polygons.cell(c)) corners.push_back(lid * count + v);
      }
      cells.add_polyhedron(corners, faces[sides]);
    }
  }
  if (!regions.empty()) {
    set_region_groups(cells, *solid_, regions);
    drop_unused_vertices(cells);
  }
  return cells;
}

}  // namespace polyrate
