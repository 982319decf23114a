#pragma once

#include <deque>
#include <vector>

#include "core/diagnostics/mistakes.hpp"
#include "studies/plan/case.hpp"

namespace polyrate {

/// A plan's cases, in the plan's order. It refers to the plan, and the cases refer to it.
class Workload {
 public:
  /// Reads the mesh files, and sizes each case from a small mesh of its family.
  /// @throws InputError with a line for each mesh that cannot be had
  explicit Workload(const Plan& source);

  const Plan& plan;
  MeshLevels meshes;
  std::deque<Case> cases;

 private:
  [[nodiscard]] Case make_case(const StudyPlan& study, const SeriesPlan& series, int level,
                               const Scheme& scheme);
  void add_series(const StudyPlan& study, const SeriesPlan& series, Mistakes& mistakes);

  std::deque<std::vector<Case>> references_;
};

}  // namespace polyrate
