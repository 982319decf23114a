#pragma once

#include <memory>
#include <string>

#include "studies/run/measure.hpp"
#include "studies/run/workload.hpp"

namespace polyrate {

/// A solution that stands in for the exact one, with up to two lesser ones that tell how good it
/// is: the same scheme on the levels before, or on level 1 the degrees before.
class Reference {
 public:
  /// Solves the reference of the task's series.
  Reference(const Task& task, MeshStore& meshes);

  /// For the quantities of any study that has this reference.
  [[nodiscard]] Standard standard(const StudyPlan& study) const;

  /// The phases of its solves.
  [[nodiscard]] const std::map<std::string, double>& seconds() const { return seconds_; }

 private:
  struct Solved {
    std::shared_ptr<const Mesh> mesh;
    std::shared_ptr<const Solution> solution;
  };

  const Problem& problem_;
  int k_;
  std::vector<Solved> solves_;  ///< best first
  std::map<std::string, double> seconds_;
};

/// Equal only for tasks whose references are equal.
[[nodiscard]] std::string reference_key(const Task& task, MeshStore& meshes);

/// The error left in the best of a sequence of approximations.
/// @param gaps the distances from the best to the second, and if there is a third, to that one
/// @param best_ratio the most that a step can be trusted to divide the error by
/// @return infinite without a gap
[[nodiscard]] double remaining_error(std::span<const double> gaps, double best_ratio);

}  // namespace polyrate
