#pragma once

#include <filesystem>
#include <memory>
#include <optional>

#include "core/field/canvas.hpp"
#include "core/field/measure.hpp"
#include "studies/solvers/solver.hpp"

namespace polyrate {

struct Division;

/// Takes cases that have one mesh, one scheme and one solver from there to their results, one after
/// another, keeping what they share.
class Worker {
 public:
  /// @param division the team that splits each case, all of which must make the same calls; or null
  explicit Worker(std::filesystem::path output, const Division* division = nullptr)
      : output_(std::move(output)), division_(division) {}

  /// Fills in `result` as far as it gets.
  void solve(const Case& c, const TrueSolution& truth, CaseResult& result);

 private:
  [[nodiscard]] SolutionPicture paint(const DiscreteField& field, const Measured& measured);

  std::filesystem::path output_;
  const Division* division_;
  std::shared_ptr<const CaseMesh> mesh_;
  std::unique_ptr<Solver> solver_;
  std::optional<Canvas> canvas_;
};

/// Runs `step`, and returns why it failed; empty if it did not.
[[nodiscard]] std::string failure_of(const std::function<void()>& step);

/// The path in the output folder, without an extension, that only this case's files have.
[[nodiscard]] std::filesystem::path stem_of(const Case& c, const std::filesystem::path& output);

}  // namespace polyrate
