#pragma once

#include <cstddef>
#include <span>
#include <vector>

#include "core/results/results.hpp"
#include "reports/text/rich_text.hpp"

namespace polyrate {

/// The variants of a study that lists methods, values of r or mesh families.
struct Comparison {
  /// Two or more, in the suite's order. They have the same columns, and their series correspond.
  std::vector<const StudyResult*> variants;
  /// For names and titles: a variant under the study's own name, less what they do not share.
  StudyResult common;

  [[nodiscard]] bool starts_with(const StudyResult& study) const { return variants[0] == &study; }
};

/// They point into `results`. A variant that was run alone is in none.
[[nodiscard]] std::vector<Comparison> comparisons_of(const RunResults& results);

/// The one that has `study` as a variant, or null.
[[nodiscard]] const Comparison* comparison_with(std::span<const Comparison> comparisons,
                                                const StudyResult& study);

/// Whether the variants measure this column in different norms, as each method and r has its own
/// `energy`.
[[nodiscard]] bool has_own_norms(const Comparison& comparison, std::size_t column);

/// "hexagons, stabilized, r = k+2".
/// @pre the study is a variant
[[nodiscard]] RichText variant_title(const StudyResult& study);

/// The time of a case's solver alone, for one seed: without making the mesh, measuring the errors
/// or solving a reference.
[[nodiscard]] double solve_seconds(const CaseResult& result);

}  // namespace polyrate
