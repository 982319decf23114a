#include "core/mesh/formats/svg.hpp"

#include <algorithm>

#include <fmt/format.h>

#include "core/geometry/polygon.hpp"
#include "core/mesh/cutaway.hpp"

namespace polyrate {

namespace {

/// The n-th colour, as 0xRRGGBB.
unsigned fill_of(std::size_t n, double shade) {
  constexpr std::array fills{0xdbe9f6U, 0xfde3c3U, 0xd6efd6U, 0xf6d9e6U,
                             0xe4ddf3U, 0xf8f3c6U, 0xd2efeeU, 0xe6e6e6U};
  unsigned fill = 0;
  for (const unsigned shift : {16U, 8U, 0U}) {
    const double channel = (fills[n % fills.size()] >> shift) & 0xFFU;
    fill |= static_cast<unsigned>(channel * (1 - 0.55 * shade)) << shift;
  }
  return fill;
}

/// @param shades of cells that may hide each other; empty for those of a plane mesh
std::string svg_of_polygons(const CellList& cells, std::span<const double> shades) {
  constexpr double side = 600;
  constexpr double margin = 4;
  const Box box = bounding_box(cells.vertices);
  const Point size = box.high - box.low;
  const double scale = side / std::max(size.x, size.y);

  const auto group_of = [&](int c) { return cells.groups.empty() ? 0 : cells.groups[c]; };
  std::map<int, std::size_t> colours;
  for (int c = 0; c < cells.size(); ++c) colours[group_of(c)] = 0;
  for (std::size_t count = 0; auto& [group, colour] : colours) colour = count++;

  std::map<int, std::pair<unsigned, std::string>> paths;
  for (int c = 0; c < cells.size(); ++c) {
    auto& [fill, path] = paths[shades.empty() ? group_of(c) : c];
    fill = fill_of(colours[group_of(c)], shades.empty() ? 0 : shades[c]);
    char command = 'M';
    for (const int v : cells.cell(c)) {
      fmt::format_to(std::back_inserter(path), "{}{:.2f} {:.2f}", command,
                     margin + scale * (cells.vertices[v].x - box.low.x),
                     margin + scale * (box.high.y - cells.vertices[v].y));
      command = 'L';
    }
    path += "Z\n";
  }

  std::string svg = fmt::format(
      "<svg xmlns=\"http://www.w3.org/2000/svg\" width=\"{0:.0f}\" height=\"{1:.0f}\" "
      "viewBox=\"0 0 {0:.0f} {1:.0f}\">\n"
      "<g stroke=\"#26323d\" stroke-width=\"{2:.2g}\" stroke-linejoin=\"round\">\n",
      scale * size.x + 2 * margin, scale * size.y + 2 * margin,
      std::min(1.2, 0.05 * side / std::sqrt(cells.size())));
  for (const auto& [place, path] : paths) {
    svg += fmt::format("<path fill=\"#{:06x}\" d=\"{}\"/>\n", path.first, path.second);
  }
  return svg + "</g>\n</svg>\n";
}

}  // namespace

std::string to_svg(const CellList& cells) {
  if (cells.dimension() == 2) return svg_of_polygons(cells, {});
  const Cutaway view = cutaway_of(cells);
  return svg_of_polygons(view.faces, view.shade);
}

}  // namespace polyrate
