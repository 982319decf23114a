#pragma once

#include <cstddef>
#include <optional>
#include <string>
#include <vector>

#include "core/results/results.hpp"

namespace polyrate {

/// One column of one series, coarsest case first: what a convergence is about.
struct Sequence {
  struct Step {
    std::string label;
    double h = 0;
    double resolution = 0;  ///< as in Sample
    Measurement measured;
    std::string failure;
    int place = 0;  ///< the level, or over k the degree
    std::int64_t cells = 0;
    int seeds = 1;
    double error_share = 0;  ///< the case's largest error in a norm over the solution's, if known
  };

  Column::Kind kind = Column::Kind::error;
  bool over_k = false;
  std::vector<Step> steps;
  MeshKind meshes = MeshKind::regular;
};

/// A case's measurement in one column; NaN if the case failed or has none.
[[nodiscard]] Measurement measurement_of(const CaseResult& result, std::size_t column);

[[nodiscard]] Sequence sequence_of(const StudyInfo& info, const Series& series, std::size_t column);

/// The sequence with the resolutions of the cells' mean size, which varies less than their largest
/// on unstructured meshes. Empty unless the two sizes shrink much alike, but not just alike.
[[nodiscard]] std::optional<Sequence> by_mean_size(Sequence sequence);

/// About how many cells lie along a side of a step's mesh; empty if the counts do not tell.
[[nodiscard]] std::optional<double> cells_across(const Sequence& sequence,
                                                 const Sequence::Step& step);

/// Whether the number can be one of this kind: finite, and not negative if it is an error.
[[nodiscard]] bool is_sound(double number, Column::Kind kind);

/// Why the sequence says nothing about convergence: a failed case or a number that is not sound.
[[nodiscard]] std::optional<std::string> defect_of(const Sequence& sequence);

}  // namespace polyrate
