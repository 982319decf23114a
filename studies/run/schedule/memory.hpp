#pragma once

#include <optional>
#include <string>
#include <string_view>

namespace polyrate {

/// The bytes that this process may count on, if it is one of so many `processes` that share the
/// machine: most of the least of what the machine, its control group and its own limits have left.
[[nodiscard]] double available_memory(int processes = 1);

/// oneTBB can hang if memory runs out as it starts, so call this before any parallel work.
/// @throws InputError if the process's own limits leave next to nothing
void require_room_for_threads();

/// Why a case cannot grow from what it holds to `bytes`, within the budget and beside whatever else
/// runs now; empty if it can.
[[nodiscard]] std::string obstacle_to_growing(double held, double bytes, double budget);

/// "350 MB", "1.2 GB"
[[nodiscard]] std::string memory_text(double bytes);

/// The bytes in "512M", "1.5 GB" or "2GiB"; empty unless the text is a positive number with a unit.
[[nodiscard]] std::optional<double> parse_memory(std::string_view text);

}  // namespace polyrate
