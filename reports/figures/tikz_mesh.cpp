#include "reports/figures/tikz_mesh.hpp"

#include <algorithm>
#include <array>

#include <fmt/format.h>

#include "core/geometry/polygon.hpp"

namespace polyrate {

std::string to_tikz(const CellList& cells) {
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
    out += fmt::format("\\draw[fill={}] ", tints[group % tints.size()]);
    for (const int corner : cells.cell(c)) {
      const Point at = scale * (cells.vertices[corner] - box.low);
      out += fmt::format("({},{})--", std::lround(at.x), std::lround(at.y));
    }
    out += "cycle;\n";
  }
  return out + "\\end{tikzpicture}%\n";
}

}  // namespace polyrate
