#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "core/results/labels.hpp"

namespace polyrate {

/// What the gate says of one column. The reason starts with the column's name.
struct ColumnVerdict : Judgement {
  std::string brief;  ///< "h1 pass (1.00)", with the order that was judged
};

/// What the gate says of one series or one check. The texts are raw, not escaped.
struct VerdictLine : Check {
  std::vector<ColumnVerdict> others;  ///< the columns that `reason` does not speak of
  std::vector<std::string> notes;     ///< what a pass proves, or the rates by zone
  std::vector<std::string> failures;  ///< of cases; each may have several lines
  double seconds = 0;
};

/// One for each series, in order, then one for each check.
[[nodiscard]] std::vector<VerdictLine> verdict_lines(const StudyResult& study);

/// How a whole run went.
struct Summary {
  Verdict verdict = Verdict::pass;  ///< agrees with the exit status
  std::string word;                 ///< "Passed", "Failed", ...
  std::string counts;               ///< "2 fail, 43 pass"
  std::string extent;               ///< "15 studies, 180 cases, 0.61 s"
};

[[nodiscard]] Summary summary_of(const RunResults& results);

/// The time of all its phases.
[[nodiscard]] double seconds_of(const CaseResult& result);

}  // namespace polyrate
