#pragma once

#include <map>
#include <string>
#include <vector>

#include "studies/plan/plan.hpp"
#include "studies/suite/limits.hpp"
#include "studies/suite/problem_scope.hpp"
#include "studies/suite/study/variants.hpp"
#include "studies/suite/suite_files.hpp"

namespace polyrate {

/// What the studies of one suite share while it is read.
struct SuiteContext {
  SuiteFiles files;
  Mistakes mistakes;
  ProblemScope problems;
  std::map<std::string, int> name_lines;  ///< of each study's name, in lower case
  std::size_t room = most_cases;          ///< how many cases may still be added
  bool callback = false;                  ///< whether a function of the caller will solve the cases
};

/// One item of `studies`, or one variant of it. It can be run only if no mistake was recorded.
/// @throws InputError if the node is no map, or past the limit on cases
[[nodiscard]] StudyPlan read_study(const StudyKeys& given, SuiteContext& suite);

}  // namespace polyrate
