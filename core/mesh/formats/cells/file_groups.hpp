#pragma once

#include <string>
#include <vector>

#include "core/mesh/formats/grid.hpp"
#include "core/mesh/groups.hpp"

namespace polyrate {

/// The groups of a grid's cells of one dimension: those in the first of the arrays `named` that has
/// values there, or else the format's own, or else those in an array with one of the usual names.
/// @param notes gets a line where the array is a guess
/// @throws InputError, with no place, if a named array is missing or holds no whole numbers
[[nodiscard]] GroupMembers file_groups(const Grid& grid, int dimension,
                                       const std::vector<std::string>& named,
                                       std::vector<Repair>& notes);

/// The arrays that hold whole numbers on the cells of one dimension.
[[nodiscard]] std::vector<std::string> possible_group_arrays(const Grid& grid, int dimension);

}  // namespace polyrate
