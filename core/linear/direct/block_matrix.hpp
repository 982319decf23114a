#pragma once

#include <cstdint>
#include <span>
#include <vector>

namespace polyrate {

/// The lower triangle of a symmetric matrix of dense blocks, in compressed columns.
/// Element matrices are added straight into this final pattern.
class BlockMatrix {
 public:
  /// In the list of an element, a block that is not in the matrix.
  static constexpr int absent = -1;

  /// A matrix of zeros in which any two blocks of one element are coupled.
  /// Element e has the blocks offsets[e] to offsets[e + 1] - 1 of `blocks`.
  BlockMatrix(int block_count, int block_size, std::span<const int> offsets,
              std::span<const int> blocks);

  void set_zero();
  /// Frees the values, until the next set_zero().
  void drop_values() { values_ = std::vector<double>(); }

  /// @param element a symmetric matrix with block_size rows for each of `blocks`
  void add(std::span<const int> blocks, const double* element);

  [[nodiscard]] int block_size() const { return block_size_; }
  [[nodiscard]] std::int64_t size() const {
    return static_cast<std::int64_t>(column_starts_.size()) - 1;
  }
  [[nodiscard]] std::span<const std::int64_t> column_starts() const { return column_starts_; }
  [[nodiscard]] std::span<const std::int64_t> rows() const { return rows_; }
  [[nodiscard]] std::span<const double> values() const { return values_; }

  /// The pattern of the blocks, in the same form.
  [[nodiscard]] std::span<const std::int64_t> block_starts() const { return block_starts_; }
  [[nodiscard]] std::span<const std::int64_t> block_rows() const { return block_rows_; }

 private:
  template <class Size>
  void add_blocks(Size b, std::span<const int> blocks, const double* element);

  int block_size_;
  std::vector<std::int64_t> block_starts_;
  std::vector<std::int64_t> block_rows_;
  std::vector<std::int64_t> column_starts_;
  std::vector<std::int64_t> rows_;
  std::vector<double> values_;
};

}  // namespace polyrate
