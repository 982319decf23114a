#pragma once

#include <cmath>
#include <limits>
#include <vector>

#include "core/gate/gate.hpp"

namespace polyrate {

inline constexpr double not_a_number = std::numeric_limits<double>::quiet_NaN();
inline constexpr double infinity = std::numeric_limits<double>::infinity();

/// A study of one column, "e", with h = 1/2, 1/4, ... Each number has the limits of `like`.
inline StudyResult study_of(const std::vector<double>& numbers, const Expectation& expected,
                            Measurement like = {}) {
  Series series{.expectations = {expected}};
  for (const double number : numbers) {
    const int level = static_cast<int>(series.cases.size()) + 1;
    like.value = number;
    series.cases.push_back(
        {.level = level, .k = 1, .q = 1, .h = std::ldexp(1.0, -level), .measurements = {like}});
  }
  return {.info = {.name = "study", .columns = {{"e"}}}, .series = {series}};
}

inline StudyResult judged(StudyResult study) {
  judge(study);
  return study;
}

inline Convergence judgement_of(const StudyResult& study) {
  return judged(study).series[0].convergence[0];
}

inline ExitStatus exit_status_of(const StudyResult& study) {
  return exit_status_of(RunResults{.studies = {judged(study)}});
}

}  // namespace polyrate
