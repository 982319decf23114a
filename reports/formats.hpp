#pragma once

#include <filesystem>

#include "core/convergence/results.hpp"

namespace polyrate {

/// Writes every report of a judged run into `folder`.
/// @throws WriteError
void write_reports(const RunResults& results, const std::filesystem::path& folder);

}  // namespace polyrate
