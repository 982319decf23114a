#pragma once

#include <polyrate/study.hpp>

#include "studies/run/case.hpp"

namespace polyrate {

/// Hands each case to the user's solver, and measures its answer as that of an outside program.
[[nodiscard]] CaseSolver callback_solver(
    const std::function<api::Answer(const api::Case&)>& solver);

}  // namespace polyrate
