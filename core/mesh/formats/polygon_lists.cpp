// The formats that are a list of vertices and a list of polygons: FVCA5 .typ2, OFF and OBJ.

#include <fmt/core.h>

#include "core/io/input_file.hpp"
#include "core/io/text.hpp"
#include "core/mesh/formats/parsers.hpp"
#include "core/mesh/formats/scanner.hpp"

namespace polyrate {
namespace {

/// Ends the cell whose corners were added last. One or two of them make no polygon.
void close_cell(Grid& grid) {
  const int end = static_cast<int>(grid.cells.corners.size());
  grid.types.push_back(end - grid.cells.offsets.back() < 3 ? vtk::line : vtk::polygon);
  grid.cells.offsets.push_back(end);
}

/// The number of corners, then each of them, counted from `first`.
void read_cell(Scanner& in, int first, Grid& grid) {
  const auto count = static_cast<int>(grid.cells.vertices.size());
  for (int left = in.count("the number of a cell's corners"); left > 0; --left) {
    const int v = in.integer("a vertex number");
    if (v < first || v - first >= count) {
      throw in.error(fmt::format("cell {} names vertex {}, but they run from {} to {}",
                                 grid.cells.size(), v, first, count + first - 1));
    }
    grid.cells.corners.push_back(v - first);
  }
  close_cell(grid);
}

/// A line of x, y and perhaps z. What follows them, such as a colour, is passed over.
void read_vertex(Scanner& in, Grid& grid) {
  const double x = in.real("a coordinate");
  if (in.at_line_end()) throw in.error("a vertex needs both x and y on its line");
  grid.cells.vertices.push_back({x, in.real("a coordinate")});
  grid.heights.push_back(in.at_line_end() ? 0 : in.real("a coordinate"));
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

InputError surplus(Scanner& in, int cells) {
  in.word();
  return in.error(fmt::format("the file goes on after the {} cells that it announces", cells));
}

void read_face(Scanner& in, Grid& grid) {
  const auto count = static_cast<int>(grid.cells.vertices.size());
  while (!in.at_line_end()) {
    const std::string_view word = in.word();
    const auto v = whole_number(parse_real(word.substr(0, word.find('/'))).value_or(0.5));
    if (!v) throw in.expected("a vertex number");
    if (*v == 0 || std::abs(*v) > count) {
      throw in.error(fmt::format("cell {} names vertex {}, but so far they run from 1 to {}",
                                 grid.cells.size(), *v, count));
    }
    grid.cells.corners.push_back(*v > 0 ? *v - 1 : count + *v);
  }
  close_cell(grid);
}

}  // namespace

Grid parse_typ2(std::string_view bytes, const std::string& name) {
  const std::string text = decode_text(bytes, name);
  Scanner in(text, name, true);
  Grid grid;
  for (int left = read_section(in, {"vertices", "vertex", "nodes"}); left > 0; --left) {
    read_vertex(in, grid);
  }
  for (int left = read_section(in, {"cells", "volumes", "elements"}); left > 0; --left) {
    read_cell(in, 1, grid);
  }
  if (parse_real(in.peek())) throw surplus(in, grid.cells.size());
  return grid;
}

Grid parse_off(std::string_view bytes, const std::string& name) {
  const std::string text = decode_text(bytes, name);
  Scanner in(text, name, true);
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
  if (!in.peek().empty()) throw surplus(in, faces);
  return grid;
}

Grid parse_obj(std::string_view bytes, const std::string& name) {
  const std::string text = decode_text(bytes, name);
  Scanner in(text, name, true);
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
