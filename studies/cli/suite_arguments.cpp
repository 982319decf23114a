#include "studies/cli/suite_arguments.hpp"

#include <algorithm>

#include <fmt/format.h>

#include "studies/plan/selection.hpp"
#include "studies/run/schedule/memory.hpp"
#include "studies/suite/load.hpp"

namespace polyrate {
namespace {

std::vector<std::string> suite_names() {
  std::vector<std::string> names;
  for (const BuiltinSuite& suite : builtin_suites()) names.push_back(suite.name);
  return names;
}

}  // namespace

std::vector<Option> suite_options() {
  return {
      {"SUITE",
       Option::Kind::required,
       "",
       "A suite file, or the name of a built-in suite",
       {.names = suite_names, .or_file = true}},
      {"--only", Option::Kind::repeated, "STUDY", "Take only this study; may be repeated"},
      {"--memory", Option::Kind::value, "SIZE",
       "The memory budget, such as 8G (default: 90% of what is available)"},
      {"--ranks-per-case", Option::Kind::value, "N",
       "Under mpirun, split each large case across N ranks (default: 1)"},
  };
}

Plan chosen_plan(const Arguments& arguments) {
  Plan plan = load_suite(arguments.text("SUITE"));
  try {
    keep_chosen(plan, arguments.all("--only"));
  } catch (const InputError& error) {
    throw error.at({"--only"});
  }
  return plan;
}

int ranks_per_case(const Arguments& arguments) {
  constexpr int most_ranks = 1 << 20;
  return arguments.count("--ranks-per-case", 1, most_ranks).value_or(1);
}

double memory_budget(const Arguments& arguments, int processes) {
  if (!arguments.has("--memory")) return available_memory(processes);
  const std::string text = arguments.text("--memory");
  if (const auto bytes = parse_memory(text)) return std::clamp(*bytes, 1.0, 1e18);
  throw InputError({"--memory"}, fmt::format("'{}' is no size. Write it like 500M or 8G.", text));
}

}  // namespace polyrate
