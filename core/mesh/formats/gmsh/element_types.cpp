#include "core/mesh/formats/gmsh/element_types.hpp"

#include <initializer_list>
#include <map>

#include "core/mesh/formats/vtk/cell_types.hpp"

namespace polyrate {
namespace {

int complete_nodes(int shape, int order) {
  const int n = order + 1;
  switch (shape) {
    case vtk::line:
      return n;
    case vtk::triangle:
      return n * (n + 1) / 2;
    case vtk::quad:
      return n * n;
    case vtk::tetrahedron:
      return n * (n + 1) * (n + 2) / 6;
    case vtk::hexahedron:
      return n * n * n;
    case vtk::wedge:
      return n * n * (n + 1) / 2;
    default:
      return n * (n + 1) * (2 * n + 1) / 6;
  }
}

std::map<int, GmshElement> all_gmsh_elements() {
  std::map<int, GmshElement> elements{{15, {vtk::vertex, 1}}};
  // The types by rising order. An incomplete element has nodes on its edges alone.
  const auto add = [&](int shape, int edges, std::initializer_list<int> complete,
                       std::initializer_list<int> incomplete) {
    int order = 0;
    for (const int type : complete) elements[type] = {shape, complete_nodes(shape, ++order)};
    int nodes = vtk::corner_count(shape);
    for (const int type : incomplete) elements[type] = {shape, nodes += edges};
  };
  add(vtk::line, 1, {1, 8, 26, 27, 28, 62, 63, 64, 65, 66}, {});
  add(vtk::triangle, 3, {2, 9, 21, 23, 25, 42, 43, 44, 45, 46},
      {9, 20, 22, 24, 52, 53, 54, 55, 56});
  add(vtk::quad, 4, {3, 10, 36, 37, 38, 47, 48, 49, 50, 51}, {16, 39, 40, 41, 57, 58, 59, 60, 61});
  add(vtk::tetrahedron, 6, {4, 11, 29, 30, 31, 71, 72, 73, 74, 75},
      {11, 137, 32, 33, 79, 80, 81, 82, 83});
  add(vtk::hexahedron, 12, {5, 12, 92, 93, 94, 95, 96, 97, 98},
      {17, 99, 100, 101, 102, 103, 104, 105});
  add(vtk::wedge, 9, {6, 13, 90, 91, 106, 107, 108, 109, 110},
      {18, 111, 112, 113, 114, 115, 116, 117});
  add(vtk::pyramid, 8, {7, 14, 118, 119, 120, 121, 122, 123, 124},
      {19, 125, 126, 127, 128, 129, 130, 131});
  return elements;
}

}  // namespace

std::optional<GmshElement> gmsh_element(int type) {
  static const std::map<int, GmshElement> elements = all_gmsh_elements();
  const auto found = elements.find(type);
  return found == elements.end() ? std::nullopt : std::optional(found->second);
}

}  // namespace polyrate
