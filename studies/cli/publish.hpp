#pragma once

#include <filesystem>
#include <optional>

#include "core/gate/gate.hpp"
#include "core/io/folder_lock.hpp"

namespace polyrate {

/// Prints the terminal report of a judged run, and writes its reports if there is a `folder`.
/// @param held the folder's lock, if the caller has it already
/// @return exit_status_of(results)
/// @throws WriteError
[[nodiscard]] ExitStatus publish(const RunResults& results,
                                 const std::optional<std::filesystem::path>& folder, bool quiet,
                                 const FolderLock* held = nullptr);

}  // namespace polyrate
