#include "core/mesh/regions/coverage.hpp"

#include <algorithm>
#include <set>

#include <fmt/format.h>

#include "core/geometry/polygon.hpp"
#include "core/mesh/locator.hpp"
#include "core/mesh/regions/borders.hpp"
#include "core/mesh/regions/cell_regions.hpp"
#include "core/mesh/regions/chords.hpp"

namespace polyrate {

std::vector<Pixel> probe_mesh(const Mesh& mesh, const Layout& layout) {
  const int side = Probe::side_in(layout.dimension);
  const int layers = layout.dimension == 3 ? side : 1;
  std::vector<int> under;
  std::vector<Point> centres;
  for (int layer = 0; layer < layers; ++layer) {
    Box slice = layout.box;
    slice.low.z += (layer + 0.5) / layers * (slice.high.z - slice.low.z);
    const std::vector<int> own = cells_under_pixels(mesh, slice, side, side);
    under.insert(under.end(), own.begin(), own.end());
    for (int p = 0; p < side * side; ++p) centres.push_back(pixel_centre(slice, side, side, p));
  }
  const std::vector<int> regions = locate_points(layout, centres);
  std::vector<Pixel> pixels(under.size());
  for (std::size_t p = 0; p < under.size(); ++p) pixels[p] = {centres[p], regions[p], under[p]};
  return pixels;
}

std::optional<std::string> missing_part(const Mesh& mesh, const Layout& layout,
                                        std::span<const int> regions) {
  const Probe probe(layout);
  const std::set<int> meshed(regions.begin(), regions.end());
  std::set<int> empty;
  double inside = 0;
  for (const int region : probe.regions) {
    if (region == Layout::outside) continue;
    ++inside;
    if (region >= 0 && !meshed.contains(region)) empty.insert(region);
  }
  const Point size = layout.box.high - layout.box.low;
  const double box = size.x * size.y * (layout.dimension == 3 ? size.z : 1);
  const double domain = box * inside / static_cast<double>(probe.regions.size());
  const bool partial = mesh.measure() < 0.9 * domain;
  if (!partial && empty.empty()) return std::nullopt;

  std::string text = mesh.name();
  if (partial) text += fmt::format(" covers {:.0f}% of the domain", 100 * mesh.measure() / domain);
  for (const int region : empty) {
    text += region != *empty.begin() ? "," : partial ? " and has no cell in" : " has no cell in";
    text += fmt::format(" '{}'", layout.regions[region].name);
  }
  return text;
}

std::optional<double> meshed_share(const Mesh& mesh, const Layout& layout, int region) {
  double pixels = 0;
  double meshed = 0;
  for (const Pixel pixel : probe_mesh(mesh, layout)) {
    if (pixel.region != region) continue;
    ++pixels;
    if (pixel.cell >= 0) ++meshed;
  }
  return pixels > 0 ? std::optional(meshed / pixels) : std::nullopt;
}

double share_beside_boundary(const Mesh& mesh, const Layout& layout,
                             std::span<const Point> points) {
  const double reach = 0.02 * length(layout.box.high - layout.box.low);
  const std::vector<Chord> chords = chords_of(mesh);
  const auto is_beside = [&](Point point) {
    return std::any_of(chords.begin(), chords.end(), [&](const Chord& chord) {
      return length(point - chord.corners[0]) <= reach + chord.size() &&
             distance_to(Facet{chord.corners}, point) <= reach;
    });
  };
  return static_cast<double>(std::count_if(points.begin(), points.end(), is_beside)) /
         static_cast<double>(points.size());
}

}  // namespace polyrate
