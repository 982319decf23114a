#include "core/linear/multigrid/patch_products.hpp"

#include <algorithm>

#include "core/linear/dense.hpp"
#include "core/parallel/parallel_for.hpp"
#include "core/parallel/shared_sums.hpp"

namespace polyrate {
namespace {

constexpr int seam_range = 2048;
constexpr int longest_batch = 16;

/// @param relative whether to take each element's first constant from all of its constants
template <class Width>
void gather_blocks(const double* values, Width b, const int* slots, int count,
                   std::span<const BlockRole> roles, bool relative, double* local) {
  for (int e = 0; e < count; ++e) {
    const double constant = relative ? values[slots[0] * b] : 0;
    for (const BlockRole role : roles) {
      const double* source = values + *slots++ * b;
      block_view(local, b) = block_view(source, b);
      local[0] = source[0] - (role.leading ? constant : 0);
      local += b;
    }
  }
}

template <class Width>
void scatter_blocks(const double* local, int stride, Width b, const int* slots, int blocks,
                    std::span<const double> factors, double* sums) {
  for (const double factor : factors) {
    for (int i = 0; i < blocks; ++i) {
      block_view(sums + *slots++ * b, b) += factor * block_view(local + i * b, b);
    }
    local += stride;
  }
}

}  // namespace

PatchProducts::PatchProducts(const ElementPattern& pattern, const Patches& patches,
                             const ElementKinds& kinds, std::span<const BoundaryTerm> boundary)
    : pattern_(pattern),
      kinds_(kinds),
      patches_(patches.elements.size()),
      first_seam_(patches.first_block.back()),
      halves_of_(pattern.block_count - first_seam_) {
  const std::vector<int>& starts = patches.first_block;
  for (int p = 0; p < patches.elements.size(); ++p) {
    ranges_.push_back({p, starts[p], starts[p + 1] - starts[p]});
  }
  for (int first = first_seam_; first < pattern.block_count; first += ranges_.back().count) {
    const int end = first < pattern.owned_count ? pattern.owned_count : pattern.block_count;
    ranges_.push_back({static_cast<int>(ranges_.size()), first, std::min(seam_range, end - first)});
  }
  parallel_for(patches.elements.size(),
               [&](int p) { plan_patch(patches.elements[p], ranges_[p], patches_[p]); });
  for (Patch& patch : patches_) {
    patch.first_half = half_count_;
    for (const int place : patch.seams) {
      auto& halves = halves_of_[place - first_seam_];
      halves[halves[0] == 0 ? 0 : 1] = half_count_++;
    }
  }
  for (const BoundaryTerm& term : boundary) {
    const auto after = std::upper_bound(starts.begin(), starts.end(), term.first_place);
    patches_[after - starts.begin() - 1].boundary.push_back(term);
  }
  halves_.resize(static_cast<std::size_t>(half_count_) * pattern.block_size);
  seam_sums_.resize(halves_of_.size() * pattern.block_size);
}

void PatchProducts::plan_patch(std::span<const int> elements, const BlockRange& inside,
                               Patch& patch) const {
  std::vector<int> sorted(elements.begin(), elements.end());
  std::stable_sort(sorted.begin(), sorted.end(),
                   [&](int a, int b) { return kinds_.kind_of[a] < kinds_.kind_of[b]; });
  constexpr int absent = ElementPattern::absent;
  for (const int e : sorted) {
    const int kind = kinds_.kind_of[e];
    if (patch.batches.empty() || patch.batches.back().kind != kind ||
        patch.batches.back().count == longest_batch) {
      patch.batches.push_back({kind, 0, pattern_.roles_of(e)});
    }
    ++patch.batches.back().count;
    patch.factors.push_back(kinds_.factor[e]);
    // Only one element of a patch lies on each of its seams.
    for (const int place : pattern_.places_of(e)) {
      const int seam_slot = inside.count + static_cast<int>(patch.seams.size());
      if (place >= first_seam_) patch.seams.push_back(place);
      patch.slots.push_back(place == absent       ? absent
                            : place < first_seam_ ? place - inside.first
                                                  : seam_slot);
    }
  }
  std::replace(patch.slots.begin(), patch.slots.end(), absent,
               inside.count + static_cast<int>(patch.seams.size()));
}

void PatchProducts::multiply_elements(Operator which, const Patch& patch, const double* values,
                                      double* sums) const {
  thread_local std::vector<double> local;
  thread_local std::vector<double> images;
  const bool up = which == Operator::prolongation;
  const bool down = which == Operator::restriction;
  const int* slots = patch.slots.data();
  const double* factors = patch.factors.data();
  for (const Batch& batch : patch.batches) {
    const ElementKind& kind = kinds_.kinds[batch.kind];
    const PanelMatrix& matrix = up ? kind.prolongation : down ? kind.restriction : kind.matrix;
    const std::size_t room = std::size_t{longest_batch} * kind.matrix.padded_rows();
    if (local.size() < room) {
      local.resize(room);
      images.resize(room);
    }
    const int blocks = static_cast<int>(batch.roles.size());
    with_width(up ? 1 : pattern_.block_size, [&](auto b) {
      gather_blocks(values, b, slots, batch.count, batch.roles, !down, local.data());
    });
    matrix.multiply(local.data(), batch.count, images.data());
    with_width(down ? 1 : pattern_.block_size, [&](auto b) {
      scatter_blocks(images.data(), matrix.padded_rows(), b, slots, blocks,
                     {factors, factors + batch.count}, sums);
    });
    slots += batch.count * blocks;
    factors += batch.count;
  }
}

void PatchProducts::multiply(Operator which, const double* vector, const Finish& finish) {
  const std::size_t in = which == Operator::prolongation ? 1 : pattern_.block_size;
  const std::size_t out = which == Operator::restriction ? 1 : pattern_.block_size;
  const int patch_count = static_cast<int>(patches_.size());
  std::fill_n(halves_.begin(), out, 0.0);
  parallel_for(patch_count, [&](int p) {
    thread_local std::vector<double> values;
    thread_local std::vector<double> sums;
    const Patch& patch = patches_[p];
    const BlockRange& inside = ranges_[p];
    const std::size_t slots = inside.count + patch.seams.size() + 1;
    if (values.size() < slots * in) values.resize(slots * in);
    double* next = std::copy_n(vector + inside.first * in, inside.count * in, values.data());
    for (const int place : patch.seams) next = std::copy_n(vector + place * in, in, next);
    std::fill_n(next, in, 0.0);
    sums.assign(slots * out, 0.0);

    multiply_elements(which, patch, values.data(), sums.data());
    if (which == Operator::matrix) {
      Eigen::VectorXd image;
      for (const BoundaryTerm& term : patch.boundary) {
        const std::size_t start = (term.first_place - inside.first) * in;
        polyrate::multiply(term.matrix, &values[start], image);
        Eigen::VectorXd::Map(&sums[start], image.size()) += image;
      }
    }
    std::copy_n(sums.data() + inside.count * out, patch.seams.size() * out,
                halves_.data() + patch.first_half * out);
    finish(inside, sums.data());
  });

  const auto for_each_seam_range = [&](const auto& body) {
    parallel_for(static_cast<int>(ranges_.size()) - patch_count, [&](int i) {
      const BlockRange& range = ranges_[patch_count + i];
      body(range, seam_sums_.data() + (range.first - first_seam_) * out);
    });
  };
  const bool alone = pattern_.shared.team == nullptr;
  for_each_seam_range([&](const BlockRange& range, double* sums) {
    for (int i = 0; i < range.count; ++i) {
      const auto [first, second] = halves_of_[range.first - first_seam_ + i];
      for (std::size_t j = 0; j < out; ++j) {
        sums[i * out + j] = halves_[first * out + j] + halves_[second * out + j];
      }
    }
    if (alone) finish(range, sums);
  });
  if (alone) return;
  sum_shared(pattern_.shared, seam_sums_, static_cast<int>(out), first_seam_);
  for_each_seam_range(finish);
}

}  // namespace polyrate
