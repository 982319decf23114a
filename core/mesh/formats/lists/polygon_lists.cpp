// The formats that are a list of vertices and a list of polygons: FVCA5 .typ2, OFF and OBJ.

#include <fmt/format.h>

#include "core/io/text.hpp"
#include "core/mesh/formats/lists/records.hpp"
#include "core/mesh/formats/parsers.hpp"

namespace polyrate {
namespace {

/// One or two corners make no polygon.
void add_polygon(Grid& grid, const std::vector<int>& corners) {
  grid.add_cell(corners.size() < 3 ? vtk::poly_line : vtk::polygon, corners);
}

/// The number of corners, then each of them, counted from `first`.
void read_cell(Scanner& in, int first, Grid& grid) {
  add_polygon(grid, read_nodes(in, in.count("the number of a cell's corners"), first, grid));
}

/// A line of x, y and perhaps z. What follows them, such as a colour, is passed over.
void read_vertex(Scanner& in, Grid& grid) {
  const double x = in.real("a coordinate");
  if (in.at_line_end()) throw in.error("a vertex needs both x and y on its line");
  const double y = in.real("a coordinate");
  grid.add_point({x, y, in.at_line_end() ? 0 : in.real("a coordinate")});
  in.line();
}

/// The title of a .typ2 section, which must hold one of `keys`, and the count after it.
int read_section(Scanner& in, std::initializer_list<std::string_view> keys) {
  bool known = false;
  while (!in.peek().empty() && !parse_real(in.peek())) {
    const std::string word = lower_case(in.word());
    for (const std::string_view key : keys) known = known || word.find(key) != std::string::npos;
  }
  if (known) return in.count(fmt::format("the number of {}", *keys.begin()));
  in.word();
  throw in.expected(fmt::format("the title '{}'", *keys.begin()));
}

void read_face(Scanner& in, Grid& grid) {
  const int count = grid.point_count();
  std::vector<int> corners;
  while (!in.at_line_end()) {
    const std::string_view word = in.word();
    const auto v = whole_number(parse_real(word.substr(0, word.find('/'))).value_or(0.5));
    if (!v) throw in.expected("a vertex number");
    if (*v == 0 || std::abs(*v) > count) {
      throw in.error(fmt::format("cell {} names vertex {}, but so far they run from 1 to {}",
                                 grid.cells.size(), *v, count));
    }
    corners.push_back(*v > 0 ? *v - 1 : count + *v);
  }
  add_polygon(grid, corners);
}

}  // namespace

Grid parse_typ2(const MeshFile& file) {
  const std::string text = file.text();
  Scanner in(text, file.name, true);
  Grid grid;
  for (int left = read_section(in, {"vertices", "vertex", "nodes"}); left > 0; --left) {
    read_vertex(in, grid);
  }
  for (int left = read_section(in, {"cells", "volumes", "elements"}); left > 0; --left) {
    read_cell(in, 1, grid);
  }
  if (parse_real(in.peek())) expect_end(in, grid);
  return grid;
}

Grid parse_off(const MeshFile& file) {
  const std::string text = file.text();
  Scanner in(text, file.name, true);
  if (!parse_real(in.peek()) && !lower_case(in.word()).ends_with("off")) throw in.expected("'OFF'");
  const int vertices = in.count("the number of vertices");
  const int faces = in.count("the number of faces");
  in.line();
  Grid grid;
  for (int v = 0; v < vertices; ++v) read_vertex(in, grid);
  for (int c = 0; c < faces; ++c) {
    read_cell(in, 0, grid);
    in.line();
  }
  expect_end(in, grid);
  return grid;
}

Grid parse_obj(const MeshFile& file) {
  const std::string text = file.text();
  Scanner in(text, file.name, true);
  Grid grid;
  std::map<std::string, int> groups;
  int group = 0;
  while (!in.peek().empty()) {
    const std::string key = lower_case(in.word());
    if (key == "v") {
      read_vertex(in, grid);
    } else if (key == "f") {
      read_face(in, grid);
      grid.cells.groups.push_back(group);
    } else if (key == "g") {
      group = groups.emplace(in.line(), groups.size() + 1).first->second;
    } else if (key[0] >= 'a' && key[0] <= 'z' && key.find_first_of(",;") == std::string::npos) {
      in.line();
    } else {
      throw in.expected("a keyword such as 'v' or 'f'");
    }
  }
  for (const auto& [title, number] : groups) grid.group_names[{2, number}] = title;
  if (groups.empty()) grid.cells.groups.clear();
  return grid;
}

}  // namespace polyrate
