#include "studies/data/layouts/stray_lines.hpp"

#include <algorithm>

#include <fmt/format.h>
#include <fmt/ranges.h>

#include "core/io/csv_number.hpp"
#include "core/io/text.hpp"
#include "studies/data/names.hpp"

namespace polyrate {
namespace {

constexpr std::size_t most_ranges = 8;

/// "line 3", or "lines 3-5, 9".
std::string line_ranges(std::vector<int> lines) {
  std::sort(lines.begin(), lines.end());
  std::vector<std::string> ranges;
  std::size_t first = 0;
  while (first < lines.size() && ranges.size() < most_ranges) {
    std::size_t last = first;
    while (last + 1 < lines.size() && lines[last + 1] <= lines[last] + 1) ++last;
    ranges.push_back(lines[last] == lines[first] ? std::to_string(lines[first])
                                                 : fmt::format("{}-{}", lines[first], lines[last]));
    first = last + 1;
  }
  return fmt::format("line{} {}{}", lines.front() == lines.back() ? "" : "s",
                     fmt::join(ranges, ", "),
                     first < lines.size() ? fmt::format(" and {} more", lines.size() - first) : "");
}

bool tells_of_crash(std::string_view text) {
  const std::string lower = lower_case(text);
  const bool complains = lower.starts_with("error:") &&
                         lower.find_first_of("0123456789") != lower.find_first_not_of(' ', 6);
  return complains || lower.find("not converge") != std::string::npos ||
         has_word(text, {"fault", "segfault", "abort", "aborted", "killed", "terminated",
                         "diverged", "failed", "crashed", "traceback", "exception", "fatal"});
}

}  // namespace

void StrayLines::add(int line, Remark::Kind kind, const std::string& reason) {
  lines_[{kind, reason}].push_back(line);
}

void StrayLines::add_text(std::string_view text, const Location& where, bool among_rows) {
  if (among_rows && tells_of_crash(text)) {
    throw InputError(where,
                     "this line tells of a run that went wrong, so results may be missing. "
                     "If it is harmless, start it with #.");
  }
  const std::vector<std::string_view> words = parts_of(text, " \t,;|=:");
  const bool has_real = std::any_of(words.begin(), words.end(), [](std::string_view word) {
    return word.find_first_not_of("0123456789") != std::string::npos && looks_like_number(word);
  });
  if (has_real) {
    add(where.line, Remark::Kind::left_out, "text with numbers, but no row of the table");
  } else {
    add(where.line, Remark::Kind::passed_over, "text");
  }
}

std::vector<Remark> StrayLines::remarks() const {
  std::vector<Remark> remarks;
  remarks.reserve(lines_.size());
  for (const auto& [why, lines] : lines_) {
    remarks.push_back({why.first, line_ranges(lines), why.second});
  }
  return remarks;
}

std::vector<std::string_view> parts_of(std::string_view text, std::string_view breaks) {
  std::vector<std::string_view> parts;
  for (std::size_t at = 0; at < text.size();) {
    const std::size_t end = std::min(text.find_first_of(breaks, at), text.size());
    if (const auto part = trimmed(text.substr(at, end - at)); !part.empty()) parts.push_back(part);
    at = end + 1;
  }
  return parts;
}

std::vector<std::string_view> text_lines(std::string_view text) {
  std::vector<std::string_view> lines;
  for (std::size_t at = 0; at < text.size();) {
    const std::size_t end = std::min(text.find('\n', at), text.size());
    lines.push_back(text.substr(at, end - at));
    at = end + 1;
  }
  return lines;
}

}  // namespace polyrate
