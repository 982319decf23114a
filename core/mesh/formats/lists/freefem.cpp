// FreeFEM's .msh: three counts, then vertices, simplices and their borders, each with a label.

#include "core/mesh/formats/lists/records.hpp"
#include "core/mesh/formats/parsers.hpp"

namespace polyrate {
namespace {

/// Only the length of its lines tells the dimension of a list.
int numbers_before_label(Scanner& in, int most, std::string_view what) {
  const int count = words_on_line(in) - 1;
  if (count >= 1 && count <= most) return count;
  in.word();
  throw in.error("expected " + std::string(what));
}

}  // namespace

Grid parse_freefem(const MeshFile& file) {
  const std::string text = file.text();
  Scanner in(text, file.name);
  const int vertices = in.count("the number of vertices");
  const int elements = in.count("the number of elements");
  const int borders = in.count("the number of boundary elements");
  Grid grid;
  const int dimension = numbers_before_label(in, 3, "a line of coordinates and a label");
  for (int v = 0; v < vertices; ++v) {
    grid.add_point(read_point(in, dimension));
    in.integer("a label");
  }
  for (const int count : {elements, borders}) {
    const int corners =
        count > 0 ? numbers_before_label(in, 4, "a line of vertices and a label") : 0;
    for (int c = 0; c < count; ++c) {
      const std::vector<int> nodes = read_nodes(in, corners, 1, grid);
      add_element(grid, simplex_types[corners - 1], nodes, in.integer("a label"));
    }
  }
  expect_end(in, grid);
  return grid;
}

}  // namespace polyrate
