#include "core/linear/multigrid/coarse_level.hpp"

#include <algorithm>
#include <cmath>
#include <limits>
#include <numeric>

#include "core/diagnostics/errors.hpp"
#include "core/linear/multigrid/threaded_cycle.hpp"
#include "core/parallel/parallel_for.hpp"
#include "core/parallel/reductions.hpp"
#include "core/parallel/shared_sums.hpp"

namespace polyrate {
namespace {

constexpr int no_row = ElementPattern::absent;
constexpr int slice_size = 16384;

/// Calls body(i) for each i below count.
template <class Body>
void for_each_index(int count, const Body& body) {
  parallel_for((count + slice_size - 1) / slice_size, [&](int slice) {
    const int end = std::min(count, (slice + 1) * slice_size);
    for (int i = slice * slice_size; i < end; ++i) body(i);
  });
}

/// hypre counts in 32 bits.
void check_countable(double count) {
  if (count <= std::numeric_limits<int>::max()) return;
  throw SolveError("the coarse system is too large for hypre's 32-bit indices");
}

/// The diagonal comes first, and is made from the rest, so that constants stay in the kernel.
void add_row(int row, const BlockSides& block, const ElementPattern& pattern,
             const ElementKinds& kinds, std::span<const int> row_of, SparseRows& rows) {
  const std::size_t start = rows.columns.size();
  rows.columns.push_back(row);
  rows.values.push_back(0);
  for (const auto [e, i] : block.sides) {
    if (e < 0) continue;
    const Eigen::MatrixXd& coarse = kinds.kinds[kinds.kind_of[e]].coarse;
    const auto places = pattern.places_of(e);
    for (int j = 0; j < std::ssize(places); ++j) {
      const double entry = coarse(std::max(i, j), std::min(i, j));
      // A right angle gives a zero, but for round-off.
      if (j == i || std::abs(entry) <= 1e-11 * std::min(coarse(i, i), coarse(j, j))) continue;
      const double value = kinds.factor[e] * entry;
      rows.values[start] -= value;
      if (places[j] == ElementPattern::absent) continue;
      const int column = row_of[places[j]];
      const auto found = std::find(rows.columns.begin() + start, rows.columns.end(), column);
      if (found != rows.columns.end()) {
        rows.values[found - rows.columns.begin()] += value;
      } else {
        rows.columns.push_back(column);
        rows.values.push_back(value);
      }
    }
  }
  rows.starts.push_back(static_cast<int>(rows.columns.size()));
}

SparseRows coarse_matrix(const ElementPattern& pattern, const ElementKinds& kinds,
                         std::span<const BlockSides> blocks, std::span<const int> row_of,
                         std::span<const int> block_of) {
  const int count = static_cast<int>(block_of.size());
  std::vector<SparseRows> slices((count + slice_size - 1) / slice_size);
  for_each_index(count, [&](int row) {
    add_row(row, blocks[block_of[row]], pattern, kinds, row_of, slices[row / slice_size]);
  });
  std::vector<std::size_t> firsts(slices.size() + 1);
  for (std::size_t s = 0; s < slices.size(); ++s) {
    firsts[s + 1] = firsts[s] + slices[s].values.size();
  }
  check_countable(largest_across(pattern.shared.team, static_cast<double>(firsts.back())));
  SparseRows whole{std::vector<int>(count + 1), std::vector<int>(firsts.back()),
                   std::vector<double>(firsts.back())};
  parallel_for(static_cast<int>(slices.size()), [&](int s) {
    const SparseRows slice = std::move(slices[s]);
    std::copy(slice.columns.begin(), slice.columns.end(), whole.columns.begin() + firsts[s]);
    std::copy(slice.values.begin(), slice.values.end(), whole.values.begin() + firsts[s]);
    for (int i = 1; i <= slice.size(); ++i) {
      whole.starts[s * slice_size + i] = static_cast<int>(firsts[s]) + slice.starts[i];
    }
  });
  return whole;
}

std::unique_ptr<AlgebraicCycle> shared_cycle(SparseRows matrix, const ElementPattern& pattern,
                                             std::span<const int> block_of, int owned) {
  const Team& team = *pattern.shared.team;
  const double own_count = owned;
  const std::vector<double> counts = team.gather({&own_count, 1});
  check_countable(std::accumulate(counts.begin(), counts.end(), 0.0));
  const double first = std::accumulate(counts.begin(), counts.begin() + team.rank(), 0.0);
  std::vector<double> by_block(pattern.block_count);
  for (int row = 0; row < owned; ++row) by_block[block_of[row]] = first + row;
  sum_shared(pattern.shared, by_block, 1);
  std::vector<int> numbers;
  numbers.reserve(block_of.size());
  for (const int block : block_of) numbers.push_back(static_cast<int>(by_block[block]));
  for (int& column : matrix.columns) column = numbers[column];
  // A process that has failed is noticed here, where hypre would wait for it for ever.
  static_cast<void>(team.gather({}));
  return team_cycle({team.communicator(), static_cast<int>(first), owned, matrix, numbers});
}

}  // namespace

CoarseLevel::CoarseLevel(const ElementPattern& pattern, const Patches& patches,
                         const ElementKinds& kinds, std::span<const BoundaryTerm> boundary,
                         std::span<const BlockSides> blocks, EngineProcess* engine)
    : pattern_(pattern), row_of_(pattern.block_count, no_row) {
  // Seams are numbered among their neighbours here, which suits Gauss-Seidel.
  std::vector<int> block_of;
  block_of.reserve(pattern.block_count);
  const auto number = [&](int place) {
    if (row_of_[place] != no_row) return;
    const auto [e, position] = blocks[place].sides[0];
    if (!pattern.roles_of(e)[position].leading) return;
    row_of_[place] = static_cast<int>(block_of.size());
    block_of.push_back(place);
  };
  for (const int e : patches.elements.items) {
    for (const int place : pattern.places_of(e)) {
      if (place != ElementPattern::absent && place < pattern.owned_count) number(place);
    }
  }
  owned_rows_ = static_cast<int>(block_of.size());
  for (int place = pattern.owned_count; place < pattern.block_count; ++place) number(place);

  SparseRows matrix = coarse_matrix(pattern, kinds, blocks, row_of_, block_of);
  for (const BoundaryTerm& term : boundary) {
    matrix.values[matrix.starts[row_of_[term.first_place]]] += term.matrix(0, 0);
  }
  cycle_ = engine != nullptr ? threaded_cycle(std::move(matrix), *engine)
                             : shared_cycle(std::move(matrix), pattern, block_of, owned_rows_);
  load_.resize(owned_rows_);
  solution_.resize(owned_rows_);
}

void CoarseLevel::solve(std::span<double> values) {
  for_each_index(pattern_.owned_count, [&](int place) {
    if (row_of_[place] != no_row) load_[row_of_[place]] = values[place];
  });
  if (pattern_.shared.team != nullptr) static_cast<void>(pattern_.shared.team->gather({}));
  cycle_->apply(load_.data(), solution_.data());
  for_each_index(pattern_.block_count, [&](int place) {
    const int row = row_of_[place];
    values[place] = row != no_row && row < owned_rows_ ? solution_[row] : 0;
  });
  sum_shared(pattern_.shared, values, 1);
}

}  // namespace polyrate
