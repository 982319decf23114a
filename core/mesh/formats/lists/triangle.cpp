// The files of Triangle and TetGen, which differ in extension: vertices in .node, cells in .ele,
// and marked sides in .edge, .poly or .face. The .ele of REGN_FACE lists polyhedra by their faces.

#include <algorithm>
#include <filesystem>

#include "core/io/input_file.hpp"
#include "core/io/text.hpp"
#include "core/mesh/formats/lists/records.hpp"
#include "core/mesh/formats/parsers.hpp"

namespace polyrate {
namespace {

class TriangleReader {
 public:
  explicit TriangleReader(const MeshFile& file) : file_(file) {}

  Grid read() && {
    read_file(".node", true, &TriangleReader::read_vertices);
    read_file(".ele", true, &TriangleReader::read_cells);
    if (dimension_ == 3) {
      read_file(".face", false, &TriangleReader::read_sides);
    } else if (!read_file(".edge", false, &TriangleReader::read_sides)) {
      read_file(".poly", false, &TriangleReader::read_segments);
    }
    grid_.zero_is_no_group = !has_regions_;
    return std::move(grid_);
  }

 private:
  bool read_file(const std::string& extension, bool needed,
                 void (TriangleReader::*read_part)(Scanner&)) {
    std::filesystem::path path(file_.name);
    const bool own = lower_case(path.extension().string()) == extension;
    const std::string name = own ? file_.name : path.replace_extension(extension).string();
    const auto bytes = own      ? std::string(file_.bytes)
                       : needed ? file_.reading.open(name)
                                : file_.reading.open_if_present(name);
    if (!bytes) return false;
    const std::string text = decode_text(*bytes, name);
    Scanner in(text, name, true);
    (this->*read_part)(in);
    return true;
  }

  void read_vertices(Scanner& in) {
    const int count = in.count("the number of vertices");
    dimension_ = in.at_line_end() ? 2 : read_dimension(in);
    in.line();
    for (int v = 0; v < count; ++v) {
      const int number = in.integer("a vertex's number");
      if (v == 0) first_ = std::clamp(number, 0, 1);
      if (number != first_ + v) throw in.expected("vertices that are numbered in turn from 0 or 1");
      grid_.add_point(read_point(in, dimension_));
      in.line();
    }
  }

  void read_cells(Scanner& in) {
    const int count = in.count("the number of cells");
    const int nodes = in.at_line_end() ? dimension_ + 1 : in.count("the number of a cell's nodes");
    if (nodes == 0 && dimension_ == 3) return read_polyhedra(in, count);
    if (nodes != dimension_ + 1 && nodes != (dimension_ + 1) * (dimension_ + 2) / 2) {
      throw in.expected("the number of nodes of a simplex of order 1 or 2");
    }
    cell_nodes_ = nodes;
    const int attributes = in.at_line_end() ? 0 : in.count("the number of attributes");
    has_regions_ = attributes > 0;
    for (int c = 0; c < count; ++c) {
      in.integer("a cell's number");
      std::vector<int> own = read_nodes(in, nodes, first_, grid_);
      // Triangle starts with the node opposite the first corner.
      if (nodes == 6) std::rotate(own.begin() + 3, own.begin() + 5, own.end());
      double region = 0;  // is the last attribute
      for (int i = 0; i < attributes; ++i) region = in.real("an attribute");
      has_regions_ = has_regions_ && whole_number(region);
      add_element(grid_, simplex_types[dimension_], own, whole_number(region).value_or(0));
      in.line();
    }
    expect_end(in, grid_);
    if (has_regions_ || attributes == 0) return;
    std::fill(grid_.cells.groups.begin(), grid_.cells.groups.end(), 0);
    grid_.cells.repairs.push_back({"the cells' attributes are no groups, as some have fractions."});
  }

  void read_polyhedra(Scanner& in, int count) {
    for (int c = 0; c < count; ++c) {
      in.integer("a cell's number");
      IndexLists faces;
      for (int left = in.count("the number of faces"); left > 0; --left) {
        in.integer("a face's number");
        faces.add(read_nodes(in, in.count("the number of corners"), first_, grid_));
      }
      grid_.add_polyhedron(std::move(faces));
      grid_.cells.groups.push_back(0);
    }
    expect_end(in, grid_);
  }

  void read_sides(Scanner& in) {
    const int count = in.count("the number of sides");
    if (in.at_line_end() || in.integer("the number of markers") == 0) return;
    for (int i = 0; i < count; ++i) {
      // TetGen gives the faces of quadratic tetrahedra their six nodes.
      const bool quadratic = dimension_ == 3 && cell_nodes_ == 10 && words_on_line(in) > 7;
      in.integer("a side's number");
      const std::vector<int> nodes = read_nodes(in, quadratic ? 6 : dimension_, first_, grid_);
      const int marker = in.at_line_end() ? 0 : in.integer("a marker");
      if (marker != 0) add_element(grid_, simplex_types[dimension_ - 1], nodes, marker);
      in.line();
    }
  }

  /// One with vertices of its own is an input, whose numbers are not those of the mesh.
  void read_segments(Scanner& in) {
    if (in.count("the number of vertices") > 0) return;
    in.line();
    read_sides(in);
  }

  const MeshFile& file_;
  Grid grid_;
  int dimension_ = 2;
  int first_ = 0;
  int cell_nodes_ = 0;
  bool has_regions_ = false;
};

}  // namespace

Grid parse_triangle(const MeshFile& file) {
  return TriangleReader(file).read();
}

}  // namespace polyrate
