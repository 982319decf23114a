#pragma once

#include <string>
#include <string_view>

namespace polyrate {

[[nodiscard]] std::string encode_base64(std::string_view bytes);

/// Passes over white space, and reads on after padding, as where encoded pieces are joined.
/// @throws InputError, with no place, at any other character
[[nodiscard]] std::string decode_base64(std::string_view text);

}  // namespace polyrate
