#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "core/linear/symmetric.hpp"
#include "core/parallel/team.hpp"

namespace polyrate {

/// How an element sees one of its blocks of unknowns.
struct BlockRole {
  enum class Flip : std::uint8_t { none, odd, even };

  Flip flip = Flip::none;  ///< which unknowns have the opposite sign in the element
  bool leading = true;     ///< its first unknown is the constant mode of a face

  [[nodiscard]] bool flips(int j) const { return flip == (j % 2 == 1 ? Flip::odd : Flip::even); }
  friend bool operator==(BlockRole, BlockRole) = default;
};

/// Which blocks of unknowns each element couples. A block lies on one element or on two.
struct ElementPattern {
  /// The place of a block that is not among the unknowns.
  static constexpr int absent = -1;

  int block_size = 0;
  int block_count = 0;
  int owned_count = 0;           ///< the blocks after these belong to other processes
  std::span<const int> offsets;  ///< where each element starts in the next two, and the last ends
  std::vector<int> places;
  std::vector<BlockRole> roles;  ///< an element's first block is leading
  SharedBlocks shared;           ///< they come after all others

  [[nodiscard]] int element_count() const { return static_cast<int>(offsets.size()) - 1; }
  [[nodiscard]] Eigen::Index size() const { return Eigen::Index{block_count} * block_size; }
  [[nodiscard]] std::span<const int> places_of(int e) const {
    return {places.data() + offsets[e], places.data() + offsets[e + 1]};
  }
  [[nodiscard]] std::span<const BlockRole> roles_of(int e) const {
    return {roles.data() + offsets[e], roles.data() + offsets[e + 1]};
  }
};

/// What an element adds to the matrix. Its kernel is the same constant on every face.
struct ElementTerm {
  int element = 0;
  const SymmetricMatrix* matrix = nullptr;  ///< elements that are alike should share one
  const double* roots = nullptr;            ///< the round-off in entry (i, j) scales with these two
  double factor = 1;
};

/// What a boundary face adds, on blocks that follow each other. The first is leading.
struct BoundaryTerm {
  int first_place = 0;
  Eigen::MatrixXd matrix;
};

/// A symmetric positive definite matrix, as the sum of its terms.
struct ElementSystem {
  std::vector<ElementTerm> elements;  ///< those of this process, with the alike ones together
  std::vector<BoundaryTerm> boundary;
};

/// An element's matrix, for the signs that its unknowns have in the system.
void unpack_with_signs(const SymmetricMatrix& matrix, std::span<const BlockRole> roles,
                       Eigen::MatrixXd& full);

}  // namespace polyrate
