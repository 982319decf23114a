#include "core/mesh/formats/vtk/cell_types.hpp"

#include <array>
#include <initializer_list>

namespace polyrate::vtk {
namespace {

struct CellKind {
  int linear = -1;
  int dimension = -1;
  int corners = 0;
};

constexpr auto cell_kinds = [] {
  std::array<CellKind, 82> kinds{};
  // The linear type comes first. Those from 75 on are Bezier cells.
  const auto add = [&](int dimension, int corners, std::initializer_list<int> types) {
    for (const int type : types) kinds[type] = {*types.begin(), dimension, corners};
  };
  add(0, 0, {poly_vertex, 0});
  add(0, 1, {vertex});
  add(1, 0, {poly_line});
  add(1, 2, {line, quadratic_line, cubic_line, lagrange_line, 75});
  add(2, 0, {triangle_strip});
  add(2, 0, {polygon, quadratic_polygon});
  add(2, 3, {triangle, quadratic_triangle, biquadratic_triangle, lagrange_triangle, 76});
  add(2, 4, {pixel});
  add(2, 4, {quad, quadratic_quad, biquadratic_quad, 30, lagrange_quad, 77});
  add(3, 0, {polyhedron, 41});
  add(3, 10, {pentagonal_prism});
  add(3, 12, {hexagonal_prism});
  add(3, 4, {tetrahedron, quadratic_tetrahedron, lagrange_tetrahedron, 78});
  add(3, 5, {pyramid, 27, 37, 74, 81});
  add(3, 6, {wedge, 26, 31, 32, 73, 80});
  add(3, 8, {voxel});
  add(3, 8,
      {hexahedron, quadratic_hexahedron, triquadratic_hexahedron, 33, lagrange_hexahedron, 79});
  return kinds;
}();

CellKind kind_of(int type) {
  return type >= 0 && type < std::ssize(cell_kinds) ? cell_kinds[type] : CellKind{};
}

}  // namespace

int linear_type(int type) {
  return kind_of(type).linear;
}

int dimension_of(int type) {
  return kind_of(type).dimension;
}

int corner_count(int type) {
  return kind_of(type).corners;
}

int solid_type(int corners) {
  return corners == 4 ? tetrahedron : corners == 5 ? pyramid : corners == 6 ? wedge : hexahedron;
}

}  // namespace polyrate::vtk
