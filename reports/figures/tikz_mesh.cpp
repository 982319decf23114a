#include "reports/figures/tikz_mesh.hpp"

#include <algorithm>
#include <array>

#include <fmt/format.h>

#include "core/geometry/polygon.hpp"
#include "core/mesh/cutaway.hpp"

namespace polyrate {
namespace {

/// @param darkness one for each cell, or none
std::string tikz_of_polygons(const CellList& cells, std::span<const double> darkness) {
  constexpr std::array tints{"cyan!12",    "orange!22", "teal!22",
                             "magenta!14", "yellow!25", "black!10"};
  // TeX's lengths have a narrow range, so the mesh is moved into a square of side 1000.
  const Box box = bounding_box(cells.vertices);
  const double scale = 1000 / std::max(box.high.x - box.low.x, box.high.y - box.low.y);
  std::string out =
      "% Needs \\usepackage{tikz}.\n"
      "\\begin{tikzpicture}[x=0.0003\\linewidth,y=0.0003\\linewidth,line width=0.25pt,"
      "line join=round]\n";
  for (int c = 0; c < cells.size(); ++c) {
    const auto group = static_cast<std::size_t>(cells.groups.empty() ? 0 : cells.groups[c]);
    const std::string shade =
        darkness.empty() ? "" : fmt::format("!white!{:.0f}!black", 100 - 55 * darkness[c]);
    out += fmt::format("\\draw[fill={}{}] ", tints[group % tints.size()], shade);
    for (const int corner : cells.cell(c)) {
      const Point at = scale * (cells.vertices[corner] - box.low);
      out += fmt::format("({},{})--", std::lround(at.x), std::lround(at.y));
    }
    out += "cycle;\n";
  }
  return out + "\\end{tikzpicture}%\n";
}

}  // namespace

std::string to_tikz(const CellList& cells) {
  if (cells.dimension() == 2) return tikz_of_polygons(cells, {});
  const Cutaway view = cutaway_of(cells);
  return tikz_of_polygons(view.faces, view.shade);
}

}  // namespace polyrate
