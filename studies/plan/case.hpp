#pragma once

#include <string>
#include <vector>

#include "studies/plan/mesh_level.hpp"

namespace polyrate {

/// One solve. It is made once, and passed from the checks to the cache, the solver and the gate.
struct Case {
  const StudyPlan& study;
  const SeriesPlan& series;
  int level;
  Scheme scheme;
  MeshLevel& mesh;
  Estimate estimate;
  bool ends_series = false;
  /// The solves of the series' reference: the reference itself, then up to two lesser ones that
  /// tell how good it is. Empty without one.
  std::span<const Case> references;

  [[nodiscard]] const Problem& problem() const { return *series.problem; }
};

/// "table-01, lambda = 1, k = 1, level 3"
[[nodiscard]] std::string label_of(const Case& c);

/// "lambda=0.001-k2-level3": the same for no two cases of a study.
[[nodiscard]] std::string file_name_of(const Case& c);

/// The study's h on this mesh.
[[nodiscard]] double h_of(const Case& c, const CaseMesh& on);

/// A result with no numbers yet.
[[nodiscard]] CaseResult blank_result(const Case& c);

/// Equal only for cases with equal discrete solutions.
[[nodiscard]] std::string solution_key(const Case& c);

/// Equal only for cases whose references are equal.
[[nodiscard]] std::string reference_key(const Case& c);

/// Equal only for cases with equal results. Every key of the resolved study counts unless it is
/// known not to matter, so a new key can never give a stale result.
[[nodiscard]] std::string result_key(const Case& c);

}  // namespace polyrate
