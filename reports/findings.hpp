#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "core/convergence/results.hpp"

namespace polyrate {

/// A verdict, or `error` where a case was not solved. Worst last.
enum class Status { ungated, exact, pass, inconclusive, fail, error };

[[nodiscard]] std::string_view name_of(Status status);

/// Whether it keeps the run from passing.
[[nodiscard]] constexpr bool is_bad(Status status) {
  return status >= Status::inconclusive;
}

/// What the gate says of one series or one check. The texts are raw, not escaped.
struct Finding {
  struct Other {
    Status status = Status::ungated;
    std::string reason;
  };

  std::string name;
  Status status = Status::ungated;
  std::string reason;
  std::vector<Other> others;  ///< the gated columns that `reason` does not speak of
  std::vector<std::string> warnings;
  std::vector<std::string> failures;  ///< of cases; each may have several lines
  double seconds = 0;
};

/// One for each series, in order, then one for each check.
[[nodiscard]] std::vector<Finding> findings_of(const StudyResult& study);

[[nodiscard]] Status status_of(const Series& series);
[[nodiscard]] Status status_of(const StudyResult& study);

/// How a whole run went.
struct Summary {
  Status status = Status::pass;  ///< agrees with the exit status
  std::string word;              ///< "Passed", "Failed", ...
  std::string counts;            ///< "2 fail, 43 pass"
  std::string extent;            ///< "15 studies, 180 cases, 0.61 s"
};

[[nodiscard]] Summary summary_of(const RunResults& results);

/// The time of all its phases.
[[nodiscard]] double seconds_of(const CaseResult& result);

}  // namespace polyrate
