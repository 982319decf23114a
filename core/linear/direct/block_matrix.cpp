#include "core/linear/direct/block_matrix.hpp"

#include <algorithm>
#include <numeric>
#include <type_traits>

namespace polyrate {
namespace {

/// Calls visit(row, column) for each pair of blocks of each element in the lower triangle.
template <class Visit>
void for_each_pair(std::span<const int> offsets, std::span<const int> blocks, const Visit& visit) {
  for (std::size_t e = 0; e + 1 < offsets.size(); ++e) {
    const auto own = blocks.subspan(offsets[e], offsets[e + 1] - offsets[e]);
    for (const int column : own) {
      if (column == BlockMatrix::absent) continue;
      for (const int row : own) {
        if (row >= column) visit(row, column);
      }
    }
  }
}

}  // namespace

BlockMatrix::BlockMatrix(int block_count, int block_size, std::span<const int> offsets,
                         std::span<const int> blocks)
    : block_size_(block_size), block_starts_(block_count + 1) {
  std::vector<std::int64_t> ends(block_count + 1);
  for_each_pair(offsets, blocks, [&](int /*row*/, int column) { ++ends[column + 1]; });
  std::partial_sum(ends.begin(), ends.end(), ends.begin());
  std::vector<int> repeated(ends.back());
  for_each_pair(offsets, blocks, [&](int row, int column) { repeated[ends[column]++] = row; });

  block_rows_.reserve(repeated.size());
  for (int column = 0; column < block_count; ++column) {
    const auto begin = repeated.begin() + (column == 0 ? 0 : ends[column - 1]);
    const auto end = repeated.begin() + ends[column];
    std::sort(begin, end);
    block_rows_.insert(block_rows_.end(), begin, std::unique(begin, end));
    block_starts_[column + 1] = static_cast<std::int64_t>(block_rows_.size());
  }

  const std::int64_t b = block_size;
  rows_.resize(block_starts_.back() * b * b - block_count * (b * (b - 1) / 2));
  column_starts_.reserve(block_count * b + 1);
  column_starts_.push_back(0);
  std::int64_t next = 0;
  for (int column = 0; column < block_count; ++column) {
    for (int j = 0; j < block_size; ++j) {
      for (std::int64_t p = block_starts_[column]; p < block_starts_[column + 1]; ++p) {
        for (int i = block_rows_[p] == column ? j : 0; i < block_size; ++i) {
          rows_[next++] = block_rows_[p] * b + i;
        }
      }
      column_starts_.push_back(next);
    }
  }
}

void BlockMatrix::set_zero() {
  values_.assign(rows_.size(), 0.0);
}

template <class Size>
void BlockMatrix::add_blocks(Size b, std::span<const int> blocks, const double* element) {
  const auto count = static_cast<std::int64_t>(blocks.size());
  for (std::int64_t c = 0; c < count; ++c) {
    const std::int64_t column = blocks[c];
    if (column == absent) continue;
    const std::int64_t* starts = &column_starts_[column * b];
    const double* sources = element + c * b * count * b;
    // Column j of the diagonal block lacks its first j entries.
    for (int j = 0; j < b; ++j) {
      for (int i = j; i < b; ++i) values_[starts[j] + i - j] += sources[(j * count + c) * b + i];
    }
    const std::int64_t* column_rows = &block_rows_[block_starts_[column]];
    for (std::int64_t r = 0; r < count; ++r) {
      if (blocks[r] <= column) continue;
      std::int64_t position = 1;
      while (column_rows[position] != blocks[r]) ++position;
      for (int j = 0; j < b; ++j) {
        double* __restrict target = &values_[starts[j] + position * b - j];
        for (int i = 0; i < b; ++i) target[i] += sources[(j * count + r) * b + i];
      }
    }
  }
}

void BlockMatrix::add(std::span<const int> blocks, const double* element) {
  // A block size that the compiler knows makes the common degrees about twice as fast.
  switch (block_size_) {
    case 2:
      return add_blocks(std::integral_constant<int, 2>(), blocks, element);
    case 3:
      return add_blocks(std::integral_constant<int, 3>(), blocks, element);
    case 4:
      return add_blocks(std::integral_constant<int, 4>(), blocks, element);
    default:
      return add_blocks(block_size_, blocks, element);
  }
}

}  // namespace polyrate
