#include "core/mesh/regions/coverage.hpp"

#include <set>

#include <fmt/core.h>

#include "core/mesh/regions/borders.hpp"

namespace polyrate {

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
  const double domain = size.x * size.y * inside / static_cast<double>(probe.regions.size());
  const bool partial = mesh.area() < 0.9 * domain;
  if (!partial && empty.empty()) return std::nullopt;

  std::string text = mesh.name();
  if (partial) text += fmt::format(" covers {:.0f}% of the domain", 100 * mesh.area() / domain);
  for (const int region : empty) {
    text += region != *empty.begin() ? "," : partial ? " and has no cell in" : " has no cell in";
    text += fmt::format(" '{}'", layout.regions[region].name);
  }
  return text;
}

}  // namespace polyrate
