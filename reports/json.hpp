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

/// Cases in the same layout as CBOR, with their pictures: for the cache and for other ranks.
[[nodiscard]] std::string to_cbor(const std::map<int, CaseResult>& cases);

/// @pre the bytes are what to_cbor() gave
[[nodiscard]] std::map<int, CaseResult> cases_from_cbor(std::string_view bytes);

}  // namespace polyrate
