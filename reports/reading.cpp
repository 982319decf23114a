#include "reports/reading.hpp"

#include <array>

#include <fmt/format.h>

#include "reports/text/unicode.hpp"

namespace polyrate {

std::string reading_text(const std::vector<Remark>& reading, bool quiet) {
  constexpr std::array labels{"size", "groups", "judged", "passed over", "left out", "warning"};
  std::string out;
  for (std::size_t i = 0; i < reading.size(); ++i) {
    const Remark& remark = reading[i];
    if (quiet && remark.kind < Remark::Kind::left_out) continue;
    const bool follows = i > 0 && reading[i - 1].kind == remark.kind;
    if (follows && remark.reason.empty() && reading[i - 1].reason.empty()) {
      out.insert(out.size() - 1, ", " + printable(remark.subject));
      continue;
    }
    out += fmt::format(
        "  {:13}{}{}{}\n", follows ? "" : labels.at(static_cast<std::size_t>(remark.kind)),
        printable(remark.subject), remark.reason.empty() ? "" : ": ", printable(remark.reason));
  }
  return out;
}

}  // namespace polyrate
