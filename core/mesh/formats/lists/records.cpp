#include "core/mesh/formats/lists/records.hpp"

#include <fmt/format.h>

namespace polyrate {

int words_on_line(Scanner in) {
  int count = in.word().empty() ? 0 : 1;
  for (; !in.at_line_end(); ++count) in.word();
  return count;
}

int read_dimension(Scanner& in) {
  const int dimension = in.integer("the dimension");
  if (dimension < 1 || dimension > 3) throw in.expected("a dimension from 1 to 3");
  return dimension;
}

std::array<double, 3> read_point(Scanner& in, int dimension) {
  std::array<double, 3> point{};
  for (int axis = 0; axis < dimension; ++axis) point[axis] = in.real("a coordinate");
  return point;
}

std::vector<int> read_nodes(Scanner& in, int count, int first, const Grid& grid) {
  std::vector<int> nodes;
  while (std::ssize(nodes) < count) {
    const int v = in.integer("a vertex number");
    if (v < first || v - first >= grid.point_count()) {
      throw in.error(fmt::format("cell {} names vertex {}, but they run from {} to {}",
                                 grid.cells.size(), v, first, grid.point_count() + first - 1));
    }
    nodes.push_back(v - first);
  }
  return nodes;
}

void add_element(Grid& grid, int type, std::span<const int> nodes, int group) {
  const int corners = vtk::corner_count(type);
  grid.add_cell(type, nodes.first(corners));
  grid.cells.groups.push_back(group);
  grid.note_further_nodes(type, nodes);
}

void expect_end(Scanner& in, const Grid& grid) {
  if (in.word().empty()) return;
  throw in.error(
      fmt::format("the file goes on after the {} cells that it announces", grid.cells.size()));
}

}  // namespace polyrate
