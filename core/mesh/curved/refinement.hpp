#pragma once

#include <span>

#include "core/mesh/mesh.hpp"

namespace polyrate {

/// Bends a refinement of the chords of a mesh onto its curves. New edges inside a cell stay
/// straight, unless a curve would graze them: then they bend with it.
/// @param fine has the middle of edge e as its vertex number e after those of `coarse`
/// @param first_child of each coarse cell, and the end of the last
/// @throws InputError naming a cell that cannot be divided
void keep_on_curves(CellList& fine, const Mesh& coarse, std::span<const int> first_child);

}  // namespace polyrate
