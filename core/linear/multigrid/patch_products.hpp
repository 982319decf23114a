#pragma once

#include <functional>

#include "core/linear/multigrid/element_kinds.hpp"
#include "core/linear/multigrid/patches.hpp"

namespace polyrate {

/// Blocks that follow each other, and that one thread works on at a time.
struct BlockRange {
  int index = 0;
  int first = 0;
  int count = 0;
};

/// Products with sums of element matrices, which are never assembled. They run patch by patch, and
/// hand on each part of the result while it is still in the cache.
class PatchProducts {
 public:
  enum class Operator {
    matrix,
    prolongation,  ///< takes one number for each block
    restriction,   ///< gives one
  };
  /// Takes the result on a range, and may change it, and the vector that was multiplied there.
  using Finish = std::function<void(const BlockRange&, double*)>;

  /// The first three must outlive it.
  PatchProducts(const ElementPattern& pattern, const Patches& patches, const ElementKinds& kinds,
                std::span<const BoundaryTerm> boundary);

  /// Every block, in order. No range has both owned blocks and others.
  [[nodiscard]] std::span<const BlockRange> ranges() const { return ranges_; }

  /// A constant is taken out of each element's values, so that round-off in a stiff region does not
  /// swamp the forces that hold that region in place.
  void multiply(Operator which, const double* vector, const Finish& finish);

 private:
  /// Elements of one kind.
  struct Batch {
    int kind = 0;
    int count = 0;
    std::span<const BlockRole> roles;
  };
  /// Its blocks have slots: those inside it, then its seams, then one for all that are absent.
  struct Patch {
    std::vector<Batch> batches;
    std::vector<int> slots;       ///< of each element's blocks in turn
    std::vector<double> factors;  ///< of each element
    std::vector<int> seams;       ///< their places
    int first_half = 0;           ///< of its seams, in halves_
    std::vector<BoundaryTerm> boundary;
  };

  void plan_patch(std::span<const int> elements, const BlockRange& inside, Patch& patch) const;
  void multiply_elements(Operator which, const Patch& patch, const double* values,
                         double* sums) const;

  const ElementPattern& pattern_;
  const ElementKinds& kinds_;
  std::vector<Patch> patches_;
  std::vector<BlockRange> ranges_;  ///< the insides of the patches come first
  int first_seam_;
  std::vector<std::array<int, 2>> halves_of_;  ///< each seam; half 0 is always zero
  int half_count_ = 1;
  std::vector<double> halves_;  ///< what each patch adds to each of its seams
  std::vector<double> seam_sums_;
};

}  // namespace polyrate
