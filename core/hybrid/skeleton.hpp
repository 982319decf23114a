#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "core/mesh/mesh.hpp"

namespace polyrate {

/// A block of unknowns, as one of its two cells sees it.
struct BlockUse {
  int block = 0;
  std::int16_t rank = 0;  ///< among the blocks of its face; the first starts with the constant mode
  bool second = false;    ///< the cell is the face's second
};

/// How the unknowns lie on the faces of a mesh, in blocks of one size. Block f holds the modes of
/// face f. A curved edge has further blocks for its higher modes, which come after all of those.
class Skeleton {
 public:
  /// @param degree of the unknowns on a flat face
  Skeleton(const Mesh& mesh, int degree);

  /// The size of a block.
  [[nodiscard]] int modes() const { return modes_; }
  [[nodiscard]] int block_count() const { return faces_ + static_cast<int>(further_.size()); }
  [[nodiscard]] int face_of(int block) const {
    return block < faces_ ? block : further_[block - faces_];
  }
  [[nodiscard]] int blocks_on(int face) const {
    return further_.empty() ? 1 : 1 + first_further_[face + 1] - first_further_[face];
  }
  [[nodiscard]] int block(int face, int rank) const {
    return rank == 0 ? face : faces_ + first_further_[face] + rank - 1;
  }
  /// Of all the modes on a face.
  [[nodiscard]] int degree_on(int face) const { return blocks_on(face) * (degree_ + 1) - 1; }

  /// In the order of the cell's own unknowns.
  [[nodiscard]] std::span<const BlockUse> uses(int c) const {
    return {uses_.data() + offsets_[c], uses_.data() + offsets_[c + 1]};
  }
  /// Where each cell's uses start among those of all cells, and where the last end.
  [[nodiscard]] std::span<const int> offsets() const { return offsets_; }

  /// Whether mode j has the opposite sign in the cell. An edge runs backward around its second
  /// cell, which flips its odd modes; both cells of a polygon use the same modes.
  [[nodiscard]] bool flips(BlockUse use, int j) const {
    return plane_ && use.second && (use.rank * modes_ + j) % 2 == 1;
  }

 private:
  int degree_;
  int modes_;
  int faces_;
  bool plane_;
  std::vector<int> further_;        ///< the face of each further block
  std::vector<int> first_further_;  ///< of each face; empty if no face has any
  std::vector<int> offsets_{0};
  std::vector<BlockUse> uses_;
};

}  // namespace polyrate
