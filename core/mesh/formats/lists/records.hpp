#pragma once

#include <array>
#include <vector>

#include "core/mesh/formats/grid.hpp"
#include "core/mesh/formats/scanner.hpp"

// What the text formats that list points and then cells have in common.

namespace polyrate {

/// By dimension.
constexpr std::array simplex_types{vtk::vertex, vtk::line, vtk::triangle, vtk::tetrahedron};

/// How many there are from the next word to the end of its line.
[[nodiscard]] int words_on_line(Scanner in);

/// A number from 1 to 3.
[[nodiscard]] int read_dimension(Scanner& in);

/// The coordinates that are not given are zero.
[[nodiscard]] std::array<double, 3> read_point(Scanner& in, int dimension);

/// The indices, from 0, of `count` of the grid's points, which the file counts from `first`.
[[nodiscard]] std::vector<int> read_nodes(Scanner& in, int count, int first, const Grid& grid);

/// Adds a cell of a linear type, which takes its corners from the start of `nodes`.
/// @pre every cell of the grid has a group, and there are enough nodes
void add_element(Grid& grid, int type, std::span<const int> nodes, int group);

/// @throws InputError unless the file ends here
void expect_end(Scanner& in, const Grid& grid);

}  // namespace polyrate
