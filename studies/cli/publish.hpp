#pragma once

#include <filesystem>
#include <optional>

#include "core/convergence/gate.hpp"

namespace polyrate {

/// Prints the terminal report of a judged run, and writes its reports if there is a `folder`.
/// @return outcome_of(results)
/// @throws WriteError
[[nodiscard]] Outcome publish(const RunResults& results,
                              const std::optional<std::filesystem::path>& folder, bool quiet);

}  // namespace polyrate
