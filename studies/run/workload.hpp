#pragma once

#include <deque>
#include <filesystem>
#include <string>
#include <vector>

#include "studies/run/mesh_store.hpp"
#include "studies/run/schedule/estimate.hpp"

namespace polyrate {

/// One case of a plan, ready to be solved.
struct Task {
  const StudyPlan& study;
  const SeriesPlan& series;
  const CasePlan& plan;
  const Problem& problem;
  std::string label;  ///< "table-01, lambda = 1, k = 1, level 3"
  Estimate estimate;
  Estimate reference_estimate;  ///< zero without a reference

  [[nodiscard]] bool ends_series() const { return &plan == &series.cases.back(); }
};

/// A plan's cases with their problems and sizes, in the plan's order. It refers to the plan.
struct Workload {
  /// Reads the mesh files, and sizes each case from a small mesh of its family.
  /// @throws InputError with a line for each mesh that cannot be had
  explicit Workload(const Plan& source);

  const Plan& plan;
  MeshStore meshes;
  std::deque<Problem> problems;  ///< one per series
  std::vector<Task> tasks;
};

/// Equal only for equal discrete solutions: those of `plan` for the task's problem.
[[nodiscard]] std::string solve_key(const Task& task, const CasePlan& plan, MeshStore& meshes);

/// A result with no numbers yet.
[[nodiscard]] CaseResult blank_result(const StudyPlan& study, const CasePlan& plan);

/// The first levels of the task's study, as far as they are small enough to draw.
[[nodiscard]] std::vector<MeshPicture> mesh_pictures(const Task& task, MeshStore& meshes);

}  // namespace polyrate
