#pragma once

#include <cstddef>
#include <optional>
#include <string>
#include <vector>

#include "core/results/results.hpp"

namespace polyrate {

/// One column of one series, coarsest case first: what a convergence is about.
struct Sequence {
  struct Step {
    std::string label;
    double h = 0;
    double resolution = 0;  ///< as in Sample
    Measurement measured;
    std::string failure;
  };

  Column::Kind kind = Column::Kind::error;
  bool over_k = false;
  std::vector<Step> steps;
};

/// A case's measurement in one column; NaN if the case failed or has none.
[[nodiscard]] Measurement measurement_of(const CaseResult& result, std::size_t column);

[[nodiscard]] Sequence sequence_of(const StudyInfo& info, const Series& series, std::size_t column);

/// Whether the number can be one of this kind: finite, and not negative if it is an error.
[[nodiscard]] bool is_sound(double number, Column::Kind kind);

/// Why the sequence says nothing about convergence: a failed case or a number that is not sound.
[[nodiscard]] std::optional<std::string> defect_of(const Sequence& sequence);

}  // namespace polyrate
