#pragma once

#include <cstddef>
#include <string>
#include <string_view>

#include "core/mesh/formats/grid.hpp"

// One parser per format, from the bytes of the file called `name`. Each throws an InputError, and
// gives cells whose nodes exist. Its caller checks the lengths of the arrays.

namespace polyrate {

/// The limit on a mesh file, and on what its compressed arrays expand to.
constexpr std::size_t most_mesh_bytes = std::size_t{1} << 30U;

[[nodiscard]] Grid parse_gmsh(std::string_view bytes, const std::string& name);
[[nodiscard]] Grid parse_vtu(std::string_view bytes, const std::string& name);
[[nodiscard]] Grid parse_vtk(std::string_view bytes, const std::string& name);
[[nodiscard]] Grid parse_typ2(std::string_view bytes, const std::string& name);
[[nodiscard]] Grid parse_off(std::string_view bytes, const std::string& name);
[[nodiscard]] Grid parse_obj(std::string_view bytes, const std::string& name);

/// @throws InputError, with no place, unless every value is a whole number
[[nodiscard]] std::vector<int> whole_numbers(const std::vector<double>& values,
                                             std::string_view what);

/// Appends points from their x, y and z side by side.
void add_points(Grid& grid, const std::vector<double>& coordinates);

/// Appends cells as VTK stores them: where each ends in `nodes`, which count from `first_point`.
/// @throws InputError, with no place, if the two disagree
void add_cells(Grid& grid, const std::vector<int>& ends, const std::vector<int>& nodes,
               int first_point);

}  // namespace polyrate
