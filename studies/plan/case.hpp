#pragma once

#include <cmath>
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
  int draw = 0;        ///< what is added to the seed of a random family
  int mesh_level = 1;  ///< differs from `level` in a study over dt
  /// The run's budget in bytes, which the direct solver must fit to take over from multigrid.
  double memory = HUGE_VAL;

  [[nodiscard]] const Problem& problem() const { return *series.problem; }
};

/// "table-01, lambda = 1, k = 1, level 3"
[[nodiscard]] std::string label_of(const Case& c);

/// "lambda=0.001-k2-level3": the same for no two cases of a study.
[[nodiscard]] std::string file_name_of(const Case& c);

/// base 2^(level - 1) for the level of its mesh.
[[nodiscard]] std::int64_t intervals_of(const Case& c);

struct TimeSteps {
  double dt = 0;
  std::int64_t count = 0;  ///< 0 if no interval is known
};

/// The study's dt, shortened until it divides the interval, and over dt halved at each level.
/// @pre the series has a dt
[[nodiscard]] TimeSteps time_steps_of(const Case& c, const CaseMesh& on);

/// The study's h on this mesh, or without one 1 / intervals_of().
[[nodiscard]] double h_of(const Case& c, const CaseMesh& on);

/// A result with no numbers yet.
[[nodiscard]] CaseResult blank_result(const Case& c);

/// Not so for a problem given as code, or a solver whose changes we cannot see.
[[nodiscard]] bool is_cacheable(const StudyPlan& study);

/// Equal only for cases with equal discrete solutions.
[[nodiscard]] std::string solution_key(const Case& c);

/// Equal only for cases whose references are equal.
[[nodiscard]] std::string reference_key(const Case& c);

/// Equal only for cases with equal results. Every key of the resolved study counts unless it is
/// known not to matter, so a new key can never give a stale result.
[[nodiscard]] std::string result_key(const Case& c);

}  // namespace polyrate
