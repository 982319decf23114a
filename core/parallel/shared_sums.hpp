#pragma once

#include <span>

#include "core/parallel/team.hpp"

namespace polyrate {

/// Adds to the values of each shared block those that the other process has for it, so that both
/// have the same bits. All of the team must call it.
/// @param values `width` numbers for each block, from block `first` on
void sum_shared(const SharedBlocks& shared, std::span<double> values, int width, int first = 0);

}  // namespace polyrate
