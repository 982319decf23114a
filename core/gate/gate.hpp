#pragma once

#include "core/results/results.hpp"

namespace polyrate {

/// Fills in the convergence and the verdict of every series, the robustness checks, and our side
/// of the published values. Checks that were there before are dropped.
void judge(StudyResult& study);

/// How a run ended. The values are the program's exit statuses.
enum class ExitStatus { passed = 0, gate_failed = 1, bad_input = 2, solve_failed = 3 };

/// A run with nothing in it does not pass.
/// @pre every study is judged
[[nodiscard]] ExitStatus exit_status_of(const RunResults& results);

}  // namespace polyrate
