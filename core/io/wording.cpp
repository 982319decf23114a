#include "core/io/wording.hpp"

#include <fmt/format.h>

#include "core/io/text.hpp"

namespace polyrate {

std::string counted(std::size_t count, std::string_view one, std::string_view many) {
  if (count != 1 && many.empty()) return fmt::format("{} {}s", count, one);
  return fmt::format("{} {}", count, count == 1 ? one : many);
}

std::string shell_word(std::string_view text) {
  constexpr std::string_view safe = "abcdefghijklmnopqrstuvwxyz0123456789_-./=:,+@%";
  if (!text.empty() && lower_case(text).find_first_not_of(safe) == std::string::npos) {
    return std::string(text);
  }
  std::string quoted = "'";
  for (const char c : text) quoted += c == '\'' ? "'\\''" : std::string(1, c);
  return quoted + "'";
}

}  // namespace polyrate
