#pragma once

#include "core/mesh/parts/partition.hpp"
#include "manufactured/meshes/family.hpp"

namespace polyrate {

/// Divides a family's lattice among a team, in blocks of squares or cubes, before any cell is made.
class LatticePartition {
 public:
  /// All of the team must call it.
  /// @param n the squares a side
  LatticePartition(const Layout& layout, int n, const Division& division);

  /// Holds the rank's cells, their ghosts and the neighbours of those.
  [[nodiscard]] LatticeWindow window_of(int rank) const;

  /// The rank of each cell of a mesh whose cells each lie in one square.
  [[nodiscard]] std::vector<int> owners_of(const Mesh& mesh) const;

 private:
  /// The block's place along each axis.
  [[nodiscard]] std::array<int, 3> place_of(int block) const;
  [[nodiscard]] LatticeWindow squares_of(int block) const;
  [[nodiscard]] int weight_of(int block, const Layout& layout) const;

  Box box_;
  int dimension_;
  int n_;
  int side_;                ///< in blocks
  std::vector<int> ranks_;  ///< of each block
};

}  // namespace polyrate
