#pragma once

#include <optional>
#include <string>
#include <string_view>

namespace polyrate {

/// The bytes that this process may count on: most of the least of the free memory, its control
/// group's limit and its own.
[[nodiscard]] double available_memory();

/// "350 MB", "1.2 GB"
[[nodiscard]] std::string memory_text(double bytes);

/// The bytes in "512M", "1.5 GB" or "2GiB"; empty unless the text is a positive number with a unit.
[[nodiscard]] std::optional<double> parse_memory(std::string_view text);

}  // namespace polyrate
