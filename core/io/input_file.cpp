#include "core/io/input_file.hpp"

#include <algorithm>
#include <array>
#include <cerrno>
#include <cstdio>
#include <memory>
#include <system_error>

#include <fmt/format.h>

#include "core/diagnostics/errors.hpp"
#include "core/text/utf8.hpp"

namespace polyrate {
namespace {

constexpr char32_t byte_order_mark = 0xFEFF;

[[noreturn]] void refuse_length(const Location& where, std::size_t most_bytes) {
  const bool whole = most_bytes % (1 << 20) == 0;
  throw InputError(where,
                   fmt::format("the file is longer than the limit of {} {}",
                               whole ? most_bytes >> 20 : most_bytes, whole ? "MiB" : "bytes"));
}

struct Encoding {
  std::size_t width = 1;  ///< bytes in a code unit
  bool big_endian = false;
};

char32_t unit_at(std::string_view bytes, std::size_t at, Encoding encoding) {
  char32_t unit = 0;
  for (std::size_t i = 0; i < encoding.width; ++i) {
    const std::size_t place = encoding.big_endian ? i : encoding.width - 1 - i;
    unit = unit << 8U | static_cast<unsigned char>(bytes[at + place]);
  }
  return unit;
}

/// Without a mark, wide text shows by most of its first characters being ASCII.
Encoding encoding_of(std::string_view bytes) {
  for (const Encoding wide : {Encoding{4, false}, {4, true}, {2, false}, {2, true}}) {
    const std::size_t units = std::min<std::size_t>(bytes.size() / wide.width, 1024);
    if (units > 0 && unit_at(bytes, 0, wide) == byte_order_mark) return wide;
    std::size_t ascii = 0;
    for (std::size_t i = 0; i < units; ++i) {
      const char32_t unit = unit_at(bytes, i * wide.width, wide);
      if (unit > 0 && unit < 0x80) ++ascii;
    }
    if (2 * ascii > units) return wide;
  }
  return {};
}

bool is_character(char32_t code) {
  return code < 0xD800 || (code > 0xDFFF && code <= 0x10FFFF);
}

char32_t from_windows_1252(unsigned char byte) {
  constexpr std::u32string_view from_0x80 =
      U"€\uFFFD‚ƒ„…†‡ˆ‰Š‹Œ\uFFFDŽ\uFFFD\uFFFD‘’“”•–—˜™š›œ\uFFFDžŸ";
  static_assert(from_0x80.size() == 0x20);
  return byte >= 0x80 && byte < 0xA0 ? from_0x80[byte - 0x80] : byte;
}

/// Takes one character off the front of `bytes`; 0 if there is no whole one.
char32_t take_wide(std::string_view& bytes, Encoding encoding) {
  if (bytes.size() < encoding.width) return 0;
  char32_t code = unit_at(bytes, 0, encoding);
  bytes.remove_prefix(encoding.width);
  if (encoding.width == 2 && code >= 0xD800 && code < 0xDC00 && bytes.size() >= 2) {
    const char32_t low = unit_at(bytes, 0, encoding);
    if (low < 0xDC00 || low > 0xDFFF) return 0;
    bytes.remove_prefix(2);
    code = 0x10000 + ((code - 0xD800) << 10U) + (low - 0xDC00);
  }
  return is_character(code) ? code : 0;
}

bool is_plain(char byte) {
  return static_cast<unsigned char>(byte - ' ') < 0x60 || byte == '\n' || byte == '\t';
}

/// How many bytes at the front need no change. Whole blocks are tested at once, which vectorises.
std::size_t plain_length(std::string_view bytes) {
  constexpr std::size_t block = 64;
  std::size_t length = 0;
  for (; length + block <= bytes.size(); length += block) {
    unsigned char plain = 0;
    for (std::size_t i = 0; i < block; ++i) plain += is_plain(bytes[length + i]) ? 1 : 0;
    if (plain != block) break;
  }
  while (length < bytes.size() && is_plain(bytes[length])) ++length;
  return length;
}

bool belongs_in_text(char32_t code) {
  constexpr char32_t escape = 0x1B;
  return code >= ' ' || (code >= '\t' && code <= '\r') || code == escape;
}

}  // namespace

std::string read_bytes(const std::filesystem::path& path, std::size_t most_bytes) {
  const Location where{path.string()};
  std::error_code unknown;
  if (std::filesystem::is_directory(path, unknown)) {
    throw InputError(where, "this is a folder, but a file is needed");
  }
  const auto refuse = [&] {
    throw InputError(where, "cannot read: " + std::generic_category().message(errno));
  };
  const std::unique_ptr<std::FILE, int (*)(std::FILE*)> file(std::fopen(path.c_str(), "rbe"),
                                                             &std::fclose);
  if (!file) refuse();

  std::string bytes;
  if (const auto size = std::filesystem::file_size(path, unknown); !unknown) {
    if (size > most_bytes) refuse_length(where, most_bytes);
    bytes.reserve(size);
  }
  std::array<char, 1 << 16> block;
  while (const std::size_t count = std::fread(block.data(), 1, block.size(), file.get())) {
    if (count > most_bytes - bytes.size()) refuse_length(where, most_bytes);
    bytes.append(block.data(), count);
  }
  if (std::ferror(file.get()) != 0) refuse();
  return bytes;
}

std::string decode_text(std::string_view bytes, const std::string& name) {
  const Encoding encoding = encoding_of(bytes);
  // DOS tools end a file with Ctrl-Z.
  if (encoding.width == 1 && bytes.ends_with('\x1A')) bytes.remove_suffix(1);
  std::string text;
  text.reserve(bytes.size() / encoding.width);
  bool after_return = false;
  while (!bytes.empty()) {
    if (encoding.width == 1 && !after_return) {
      const std::size_t length = plain_length(bytes);
      text.append(bytes.substr(0, length));
      bytes.remove_prefix(length);
      if (bytes.empty()) break;
    }
    const char32_t code = encoding.width == 1 ? take_character(bytes, from_windows_1252(bytes[0]))
                                              : take_wide(bytes, encoding);
    if (!belongs_in_text(code)) {
      const auto line = static_cast<int>(std::count(text.begin(), text.end(), '\n') + 1);
      throw InputError({name, line}, "this is not text: the file is binary, compressed or damaged");
    }
    if (code == '\r') {
      text += '\n';
    } else if (code == U'\u2212') {
      text += '-';
    } else if (code == U'\u00A0' || code == U'\u202F') {
      text += ' ';
    } else if (code != byte_order_mark && !(code == '\n' && after_return)) {
      append_character(text, code);
    }
    after_return = code == '\r';
  }
  return text;
}

}  // namespace polyrate
