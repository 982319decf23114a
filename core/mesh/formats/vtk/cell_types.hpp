#pragma once

/// VTK's numbers for the kinds of cell.
namespace polyrate::vtk {

constexpr int vertex = 1;
constexpr int poly_vertex = 2;
constexpr int line = 3;
constexpr int poly_line = 4;
constexpr int triangle = 5;
constexpr int triangle_strip = 6;
constexpr int polygon = 7;
constexpr int pixel = 8;  ///< a rectangle whose last two corners are swapped
constexpr int quad = 9;
constexpr int tetrahedron = 10;
constexpr int voxel = 11;  ///< a box whose corners run along x, then y, then z
constexpr int hexahedron = 12;
constexpr int wedge = 13;
constexpr int pyramid = 14;
constexpr int pentagonal_prism = 15;
constexpr int hexagonal_prism = 16;
constexpr int quadratic_line = 21;
constexpr int quadratic_triangle = 22;
constexpr int quadratic_quad = 23;
constexpr int quadratic_tetrahedron = 24;
constexpr int quadratic_hexahedron = 25;
constexpr int biquadratic_quad = 28;
constexpr int triquadratic_hexahedron = 29;
constexpr int biquadratic_triangle = 34;
constexpr int cubic_line = 35;
constexpr int quadratic_polygon = 36;
constexpr int polyhedron = 42;
constexpr int lagrange_line = 68;
constexpr int lagrange_triangle = 69;
constexpr int lagrange_quad = 70;
constexpr int lagrange_tetrahedron = 71;
constexpr int lagrange_hexahedron = 72;

/// The type with the same corners and no other nodes, such as `quad` for `lagrange_quad`.
[[nodiscard]] int linear_type(int type);

/// From 0 to 3; -1 for an unknown type.
[[nodiscard]] int dimension_of(int type);

/// How many corners each cell of the type has; 0 if that varies, or the type is unknown.
[[nodiscard]] int corner_count(int type);

/// The linear type of the solid with 4, 5, 6 or 8 corners.
[[nodiscard]] int solid_type(int corners);

}  // namespace polyrate::vtk
