#pragma once

#include <vector>

#include "studies/data/layouts/layouts.hpp"

namespace polyrate {

/// Sets blocks side by side if each is the table of one norm on the same meshes, as MFEM and
/// Trixi.jl print them. Their columns are then named after the titles.
/// @pre the blocks have one header
void join_norm_blocks(std::vector<RowBlock>& blocks);

/// Makes a column of what the title of every block gives: "k = 2", "Q2", "mu = 0.1".
/// @param table holds the rows of the blocks, in their order
void add_title_columns(DataTable& table, const std::vector<RowBlock>& blocks);

}  // namespace polyrate
