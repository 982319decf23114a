#pragma once

#include <filesystem>
#include <string>
#include <string_view>

#include "core/results/results.hpp"

namespace polyrate {

/// The text of results.json: everything but the pictures, with numbers that read back exactly.
[[nodiscard]] std::string to_json(const RunResults& results);

/// The inverse of to_json(), for this format version and every earlier one.
/// @param name the file's name, for errors
/// @throws InputError if the text is damaged or in a newer format
[[nodiscard]] RunResults parse_results(std::string_view text, const std::string& name);

/// @throws InputError as parse_results(), or if the file cannot be read
[[nodiscard]] RunResults read_results(const std::filesystem::path& path);

}  // namespace polyrate
