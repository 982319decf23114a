#pragma once

#include <filesystem>
#include <optional>

#include "core/gate/gate.hpp"

namespace polyrate {

/// Prints the terminal report of a judged run, and writes its reports if there is a `folder`.
/// @return exit_status_of(results)
/// @throws WriteError
[[nodiscard]] ExitStatus publish(const RunResults& results,
                                 const std::optional<std::filesystem::path>& folder, bool quiet);

}  // namespace polyrate
