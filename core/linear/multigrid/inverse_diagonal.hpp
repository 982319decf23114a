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

  /// Multiplies a vector on a range, in one pass with whatever makes it and uses the product.
  /// in(at, b) gives the block that starts `at` numbers into the range; out(at, b, product) takes
  /// it. They should hold pointers by value, which then stay in registers.
  template <class In, class Out>
  void apply(const BlockRange& range, In in, Out out) const {
    with_width(block_size_, [&](auto b) { apply_part(parts_[range.index], b, in, out); });
  }

 private:
  struct Part {
    std::vector<double> inverses;
    std::vector<int> starts;  ///< of each block's inverse
  };

  template <class Width, class In, class Out>
  static void apply_part(const Part& part, Width b, In in, Out out) {
    const double* const inverses = part.inverses.data();
    BlockValues<Width> values = BlockValues<Width>::Zero(static_cast<int>(b));
    BlockValues<Width> product = values;
    int at = 0;
    for (const int start : part.starts) {
      values = in(at, b);
      product = values[0] * block_view(inverses + start, b);
      for (int j = 1; j < static_cast<int>(b); ++j) {
        product += values[j] * block_view(inverses + start + j * b, b);
      }
      out(at, b, product);
      at += b;
    }
  }

  int block_size_;
  std::vector<Part> parts_;  ///< of each range
  bool definite_ = true;
};

}  // namespace polyrate
