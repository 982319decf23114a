#include "manufactured/export/languages/routine.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

namespace polyrate {

std::vector<std::string> Routine::reals() const {
  std::vector<std::string> all = point;
  if (of_time) all.emplace_back("t");
  all.insert(all.end(), normal.begin(), normal.end());
  return all;
}

std::string Routine::arguments(std::string_view integer, std::string_view real) const {
  std::vector<std::string> all;
  all.reserve(integers.size());
  for (const std::string& each : integers) all.push_back(std::string(integer) + each);
  for (const std::string& each : reals()) all.push_back(std::string(real) + each);
  return fmt::format("{}", fmt::join(all, ", "));
}

std::string plain_call(const Routine& routine) {
  return fmt::format("{}({})", routine.name, routine.arguments());
}

std::string routine_body(const Routine& routine, const Statements& statements, int depth) {
  std::string text;
  const auto line = [&](std::string_view pattern, std::string_view a, std::string_view b = "") {
    if (pattern.empty()) return;
    for (int i = 0; i < depth; ++i) text += statements.indent;
    text += fmt::format(fmt::runtime(pattern), a, b) + "\n";
  };
  for (const Branch& branch : routine.branches) {
    if (!branch.tests.empty()) {
      line(statements.open, fmt::format("{}", fmt::join(branch.tests, statements.both)));
      ++depth;
    }
    for (const Assignment& step : branch.listing.steps) {
      line(step.is_condition ? statements.condition : statements.number, step.name, step.text);
    }
    if (routine.extents.empty() || branch.forwards) {
      line(statements.result, branch.listing.results[0]);
    } else {
      for (const std::string& each : statements.entries(branch.listing.results)) line("{}", each);
    }
    if (branch.tests.empty()) break;
    line(statements.leave, "");
    --depth;
    line(statements.close, "");
  }
  return text;
}

std::vector<std::string> hanging_lines(std::string_view text, int hang) {
  std::vector<std::string> lines(1);
  for (const char c : text) {
    if (c == '\n') {
      lines.emplace_back(hang, ' ');
    } else {
      lines.back() += c;
    }
  }
  return lines;
}

}  // namespace polyrate
