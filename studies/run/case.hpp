#pragma once

#include <filesystem>
#include <functional>
#include <span>

#include "studies/plan/plan.hpp"

namespace polyrate {

/// All that a solver is given for one case.
struct Case {
  const StudyPlan& study;
  const SeriesPlan& series;
  const CasePlan& plan;
  const Problem& problem;
  const Mesh& mesh;
  std::span<const int> regions;  ///< of each cell
  std::filesystem::path stem;    ///< a path in the output folder that only this case uses
};

/// Solves one case. `result` arrives with its level, degrees, h, cells and a NaN measurement for
/// each column; the solver fills in the measurements and what else it knows. An exception fails
/// the case. Several cases may run at once.
using CaseSolver = std::function<void(const Case&, CaseResult& result)>;

}  // namespace polyrate
