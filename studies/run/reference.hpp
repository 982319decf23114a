#pragma once

#include <memory>
#include <string>

#include "core/field/measure.hpp"
#include "studies/plan/case.hpp"

namespace polyrate {

/// A solution that stands in for the exact one, with up to two lesser ones that tell how good it
/// is: the same scheme on the levels before, or on level 1 the degrees before.
class Reference {
 public:
  /// @param solves a case's `references`
  explicit Reference(std::span<const Case> solves);

  /// For the quantities of any study that has this reference.
  [[nodiscard]] TrueSolution true_solution(const StudyPlan& study) const;

  /// The phases of its solves.
  [[nodiscard]] const std::map<std::string, double>& seconds() const { return seconds_; }

 private:
  const Problem& problem_;
  std::vector<std::shared_ptr<const CaseMesh>> meshes_;
  std::vector<std::shared_ptr<const DiscreteField>> fields_;  ///< best first
  std::map<std::string, double> seconds_;
};

/// The error left in the best of a sequence of approximations.
/// @param gaps the distances from the best to the second, and if there is a third, to that one
/// @param best_ratio the most that a step can be trusted to divide the error by
/// @return infinite without a gap
[[nodiscard]] double remaining_error(std::span<const double> gaps, double best_ratio);

}  // namespace polyrate
