#pragma once

#include <deque>
#include <vector>

#include "core/diagnostics/mistakes.hpp"
#include "studies/plan/case.hpp"

namespace polyrate {

/// The cases of a series in a workload, which follow each other by level, scheme and seed.
[[nodiscard]] std::size_t case_count(const SeriesPlan& series);

/// A plan's cases, in the plan's order. It refers to the plan, and the cases refer to it.
class Workload {
 public:
  /// Reads the mesh files, and sizes each case from a small mesh of its family.
  /// @throws InputError with a line for each mesh that cannot be had
  explicit Workload(const Plan& source, double memory = HUGE_VAL);

  /// Adds the cases of a series that has outgrown its plan, and returns the index of the first.
  int append(const StudyPlan& study, SeriesPlan series);

  [[nodiscard]] Estimate estimate_of(const StudyPlan& study, const SeriesPlan& series, int level,
                                     const Scheme& scheme);

  /// Adds a case of a series over dt once more, on a mesh twice as fine.
  /// @return its index; empty if the solver would not notice, or there is no such mesh
  [[nodiscard]] std::optional<int> add_finer_mesh(const StudyPlan& study, const SeriesPlan& series,
                                                  int level);

  const Plan& plan;
  MeshLevels meshes;
  std::deque<Case> cases;

 private:
  [[nodiscard]] Case make_case(const StudyPlan& study, const SeriesPlan& series, int level,
                               const Scheme& scheme, int draw = 0, int fixed_mesh = 1);
  void check_room_to_grow(const StudyPlan& study, const SeriesPlan& series);
  void add_series(const StudyPlan& study, const SeriesPlan& series, Mistakes& mistakes);

  double memory_;
  std::deque<std::vector<Case>> references_;
  std::deque<SeriesPlan> appended_;
};

}  // namespace polyrate
