#include "core/mesh/formats/base64.hpp"

#include <array>
#include <cstdint>

#include "core/diagnostics/errors.hpp"

namespace polyrate {
namespace {

constexpr std::string_view alphabet =
    "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/";

constexpr std::array<int, 256> digit_values = [] {
  std::array<int, 256> values{};
  values.fill(-1);
  for (int i = 0; i < 64; ++i) values[alphabet[i]] = i;
  return values;
}();

}  // namespace

std::string encode_base64(std::string_view bytes) {
  std::string text;
  text.reserve(bytes.size() / 3 * 4 + 4);
  std::uint32_t bits = 0;
  int pending = 0;
  for (const char byte : bytes) {
    bits = bits << 8U | static_cast<unsigned char>(byte);
    for (pending += 8; pending >= 6; pending -= 6) text += alphabet[bits >> (pending - 6) & 63U];
  }
  if (pending > 0) text += alphabet[bits << (6 - pending) & 63U];
  text.append((4 - text.size() % 4) % 4, '=');
  return text;
}

std::string decode_base64(std::string_view text) {
  std::string bytes;
  bytes.reserve(text.size() / 4 * 3);
  std::uint32_t bits = 0;
  int pending = 0;
  for (const char letter : text) {
    if (const int value = digit_values[static_cast<unsigned char>(letter)]; value >= 0) {
      bits = bits << 6U | value;
      pending += 6;
      if (pending < 8) continue;
      pending -= 8;
      bytes += static_cast<char>(bits >> pending);
    } else if (letter == '=') {
      pending = 0;
    } else if (std::string_view(" \t\r\n").find(letter) == std::string_view::npos) {
      throw InputError("the data is not valid base64");
    }
  }
  return bytes;
}

}  // namespace polyrate
