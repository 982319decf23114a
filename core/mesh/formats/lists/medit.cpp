// Medit's .mesh, as Mmg, Bamg, FreeFEM and Gmsh write it: sections of records with references.

#include "core/io/text.hpp"
#include "core/mesh/formats/lists/records.hpp"
#include "core/mesh/formats/parsers.hpp"

namespace polyrate {
namespace {

/// The linear type and the number of nodes for each keyword.
const std::map<std::string, std::pair<int, int>>& medit_elements() {
  static const std::map<std::string, std::pair<int, int>> elements{
      {"edges", {vtk::line, 2}},
      {"edgesp2", {vtk::line, 3}},
      {"triangles", {vtk::triangle, 3}},
      {"trianglesp2", {vtk::triangle, 6}},
      {"quadrilaterals", {vtk::quad, 4}},
      {"quadrangles", {vtk::quad, 4}},
      {"quadrilateralsq2", {vtk::quad, 9}},
      {"tetrahedra", {vtk::tetrahedron, 4}},
      {"tetrahedrap2", {vtk::tetrahedron, 10}},
      {"pyramids", {vtk::pyramid, 5}},
      {"prisms", {vtk::wedge, 6}},
      {"hexahedra", {vtk::hexahedron, 8}},
      {"hexahedraq2", {vtk::hexahedron, 27}}};
  return elements;
}

/// As "TetrahedraP3" is.
bool is_high_order(const std::string& key) {
  return key.size() > 2 && parse_real(key.substr(key.size() - 1)) && !key.starts_with("edges") &&
         medit_elements().contains(key.substr(0, key.size() - 2));
}

/// Any other section is a keyword, and then numbers or a quoted string.
void skip_medit_section(Scanner& in) {
  if (in.peek().starts_with('"')) {
    in.skip_past("\"");
    in.skip_past("\"");
  }
  while (parse_real(in.peek())) in.word();
}

}  // namespace

Grid parse_medit(const MeshFile& file) {
  const std::string text = file.text();
  Scanner in(text, file.name, true);
  in.expect("MeshVersionFormatted");
  in.integer("the format's version");
  Grid grid;
  int dimension = 0;
  for (std::string key; !(key = lower_case(in.word())).empty() && key != "end";) {
    if (parse_real(key)) throw in.error("the section goes on after the records that it announces");
    if (key == "dimension") {
      dimension = read_dimension(in);
    } else if (key == "vertices") {
      if (dimension == 0) throw in.expected("'Dimension'");
      for (int left = in.count("the number of vertices"); left > 0; --left) {
        grid.add_point(read_point(in, dimension));
        in.integer("a reference");
      }
    } else if (medit_elements().contains(key)) {
      auto [type, count] = medit_elements().at(key);
      int left = in.count("the number of elements");
      // Gmsh lists quadratic quadrilaterals and hexahedra under the plain keyword.
      const int given = left > 0 ? words_on_line(in) - 1 : 0;
      if ((type == vtk::quad && (given == 8 || given == 9)) ||
          (type == vtk::hexahedron && (given == 20 || given == 27))) {
        count = given;
      }
      for (; left > 0; --left) {
        const std::vector<int> nodes = read_nodes(in, count, 1, grid);
        add_element(grid, type, nodes, in.integer("a reference"));
      }
    } else if (is_high_order(key)) {
      throw in.error("cells of this order are not read. Save the mesh with order 1 or 2.");
    } else {
      skip_medit_section(in);
    }
  }
  return grid;
}

}  // namespace polyrate
