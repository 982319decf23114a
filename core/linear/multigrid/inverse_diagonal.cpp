#include "core/linear/multigrid/inverse_diagonal.hpp"

#include <algorithm>
#include <atomic>
#include <map>

#include "core/linear/dense.hpp"
#include "core/parallel/parallel_for.hpp"
#include "core/parallel/shared_sums.hpp"

namespace polyrate {
namespace {

/// Equal for blocks whose diagonals are equal, to the few digits that a smoother needs.
struct DiagonalKey {
  std::array<int, 2> kinds{-1, -1};
  std::array<int, 2> positions{};
  std::array<float, 2> factors{};

  friend bool operator==(const DiagonalKey&, const DiagonalKey&) = default;
};

DiagonalKey key_of(const BlockSides& block, const ElementKinds& kinds) {
  DiagonalKey key;
  for (int i = 0; i < 2 && block.sides[i].element >= 0; ++i) {
    key.kinds[i] = kinds.kind_of[block.sides[i].element];
    key.positions[i] = block.sides[i].position;
    key.factors[i] = static_cast<float>(kinds.factor[block.sides[i].element]);
  }
  return key;
}

Eigen::MatrixXd sum_of_sides(const BlockSides& block, const ElementKinds& kinds, int b) {
  Eigen::MatrixXd sum = Eigen::MatrixXd::Zero(b, b);
  for (const auto [e, position] : block.sides) {
    if (e < 0) continue;
    sum += kinds.factor[e] * kinds.kinds[kinds.kind_of[e]].diagonal.middleCols(position * b, b);
  }
  return sum;
}

}  // namespace

InverseDiagonal::InverseDiagonal(const ElementPattern& pattern, const Patches& patches,
                                 const ElementKinds& kinds, std::span<const BoundaryTerm> boundary,
                                 std::span<const BlockSides> blocks,
                                 std::span<const BlockRange> ranges)
    : block_size_(pattern.block_size), parts_(ranges.size()) {
  const int b = block_size_;
  const int first_shared = patches.first_shared;
  Eigen::MatrixXd shared(b, Eigen::Index{b} * (pattern.block_count - first_shared));
  for (int place = first_shared; place < pattern.block_count; ++place) {
    shared.middleCols((place - first_shared) * b, b) = sum_of_sides(blocks[place], kinds, b);
  }
  sum_shared(pattern.shared, as_span(shared), b * b, first_shared);

  std::map<int, Eigen::MatrixXd> at_boundary;
  for (const BoundaryTerm& term : boundary) {
    // So many times its diagonal blocks are no less than the term.
    const int count = static_cast<int>(term.matrix.rows()) / b;
    for (int i = 0; i < count; ++i) {
      at_boundary[term.first_place + i] = count * term.matrix.block(i * b, i * b, b, b);
    }
  }

  std::atomic<bool> all_definite = true;
  parallel_for(static_cast<int>(ranges.size()), [&](int r) {
    constexpr std::size_t most_keys = 64;
    Part& part = parts_[r];
    part.starts.reserve(ranges[r].count);
    std::vector<std::pair<DiagonalKey, int>> known;
    for (int place = ranges[r].first; place < ranges[r].first + ranges[r].count; ++place) {
      const DiagonalKey key = key_of(blocks[place], kinds);
      const auto term = key.kinds[1] < 0 ? at_boundary.find(place) : at_boundary.end();
      const bool plain = term == at_boundary.end() && place < first_shared;
      const auto found = std::find_if(known.begin(), known.end(),
                                      [&](const auto& entry) { return entry.first == key; });
      if (plain && found != known.end()) {
        part.starts.push_back(found->second);
        continue;
      }
      part.starts.push_back(static_cast<int>(part.inverses.size()));
      if (plain && known.size() < most_keys) known.emplace_back(key, part.starts.back());

      Eigen::MatrixXd block = sum_of_sides(blocks[place], kinds, b);
      if (place >= first_shared) block = shared.middleCols((place - first_shared) * b, b);
      if (term != at_boundary.end()) block += term->second;
      if (!factorize_cholesky(block)) all_definite = false;
      block = divide_by_cholesky(Eigen::MatrixXd::Identity(b, b), block);
      part.inverses.insert(part.inverses.end(), block.data(), block.data() + block.size());
    }
    part.inverses.shrink_to_fit();
  });
  definite_ = all_definite;
}

}  // namespace polyrate
