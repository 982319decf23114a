#include "core/mesh/formats/svg.hpp"

#include <algorithm>

#include <fmt/format.h>

#include "core/geometry/polygon.hpp"

namespace polyrate {

std::string to_svg(const CellList& cells) {
  constexpr std::array fills{"#dbe9f6", "#fde3c3", "#d6efd6", "#f6d9e6",
                             "#e4ddf3", "#f8f3c6", "#d2efee", "#e6e6e6"};
  constexpr double side = 600;
  constexpr double margin = 4;
  const Box box = bounding_box(cells.vertices);
  const Point size = box.high - box.low;
  const double scale = side / std::max(size.x, size.y);

  std::map<int, std::string> paths;
  for (int c = 0; c < cells.size(); ++c) {
    std::string& path = paths[cells.groups.empty() ? 0 : cells.groups[c]];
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
  std::size_t colour = 0;
  for (const auto& [group, path] : paths) {
    svg += fmt::format("<path fill=\"{}\" d=\"{}\"/>\n", fills[colour++ % fills.size()], path);
  }
  return svg + "</g>\n</svg>\n";
}

}  // namespace polyrate
