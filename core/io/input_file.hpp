#pragma once

#include <cstddef>
#include <filesystem>
#include <string>
#include <string_view>

namespace polyrate {

/// The bytes of a file or a pipe.
/// @throws InputError if it is missing, a folder, unreadable or longer than `most_bytes`
[[nodiscard]] std::string read_bytes(const std::filesystem::path& path, std::size_t most_bytes);

/// Text as people save it, turned into valid UTF-8 with "\n" line ends. Reads UTF-8, UTF-16 and
/// UTF-32 with or without a byte-order mark; bytes that are no UTF-8 count as Windows-1252.
/// The minus sign U+2212 becomes "-", and a no-break space a space.
/// @param name the file's name, for errors
/// @throws InputError if the bytes are no text
[[nodiscard]] std::string decode_text(std::string_view bytes, const std::string& name);

}  // namespace polyrate
