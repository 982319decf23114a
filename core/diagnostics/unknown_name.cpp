#include "core/diagnostics/unknown_name.hpp"

#include <algorithm>
#include <cctype>

#include <fmt/format.h>
#include <fmt/ranges.h>

namespace polyrate {
namespace {

/// Insertions, deletions, changes and swaps of neighbours that turn `a` into `b`, ignoring case.
std::size_t edit_distance(std::string_view a, std::string_view b) {
  const auto same = [&](std::size_t i, std::size_t j) {
    return std::tolower(static_cast<unsigned char>(a[i])) ==
           std::tolower(static_cast<unsigned char>(b[j]));
  };
  std::vector<std::vector<std::size_t>> d(a.size() + 1, std::vector<std::size_t>(b.size() + 1));
  for (std::size_t i = 0; i <= a.size(); ++i) {
    for (std::size_t j = 0; j <= b.size(); ++j) {
      if (i == 0 || j == 0) {
        d[i][j] = i + j;
        continue;
      }
      const std::size_t change = same(i - 1, j - 1) ? 0 : 1;
      d[i][j] = std::min({d[i - 1][j] + 1, d[i][j - 1] + 1, d[i - 1][j - 1] + change});
      if (i > 1 && j > 1 && same(i - 1, j - 2) && same(i - 2, j - 1)) {
        d[i][j] = std::min(d[i][j], d[i - 2][j - 2] + 1);
      }
    }
  }
  return d[a.size()][b.size()];
}

}  // namespace

std::string unknown_name(std::string_view kind, std::string_view name,
                         const std::vector<std::string>& known) {
  constexpr std::size_t longest = 80;
  name = name.substr(0, longest);
  const std::string* nearest = nullptr;
  std::size_t least = std::min(name.size(), name.size() / 3 + 2);
  for (const std::string& candidate : known) {
    const std::size_t distance =
        edit_distance(name, std::string_view(candidate).substr(0, longest));
    if (distance < least) {
      least = distance;
      nearest = &candidate;
    }
  }
  if (nearest != nullptr) {
    return fmt::format("unknown {} '{}'. Did you mean '{}'?", kind, name, *nearest);
  }
  if (known.empty()) return fmt::format("unknown {} '{}'. There are none here.", kind, name);
  return fmt::format("unknown {} '{}'. Choose from: {}.", kind, name, fmt::join(known, ", "));
}

}  // namespace polyrate
