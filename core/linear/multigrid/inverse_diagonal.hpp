#pragma once

#include "core/linear/multigrid/patch_products.hpp"

namespace polyrate {

/// The inverse of the sum of the elements' scaled diagonal blocks and the boundary terms'. Blocks
/// between elements of the same kinds share one.
class InverseDiagonal {
 public:
  InverseDiagonal(const ElementPattern& pattern, const Patches& patches, const ElementKinds& kinds,
                  std::span<const BoundaryTerm> boundary, std::span<const BlockSides> blocks,
                  std::span<const BlockRange> ranges);

  /// Whether every block of this process could be inverted.
  [[nodiscard]] bool definite() const { return definite_; }

  /// Multiplies the values of a range, in place.
  void apply(const BlockRange& range, double* values) const;

 private:
  struct Part {
    std::vector<double> inverses;
    std::vector<int> starts;  ///< of each block's inverse
  };

  int block_size_;
  std::vector<Part> parts_;  ///< of each range
  bool definite_ = true;
};

}  // namespace polyrate
