#pragma once

#include <string>
#include <string_view>

namespace polyrate {

// Not libb64, which passes over any stray character and so would read a damaged file as other
// numbers.

/// On one line, with padding.
[[nodiscard]] std::string encode_base64(std::string_view bytes);

/// Passes over white space, and reads on after padding, as where encoded pieces are joined.
/// @throws InputError, with no place, at any other character
[[nodiscard]] std::string decode_base64(std::string_view text);

}  // namespace polyrate
