#include "studies/cli/commands/term_report.hpp"

#include <algorithm>
#include <cstdio>

#include <fmt/format.h>

#include "manufactured/problems/registry.hpp"
#include "reports/text/unicode.hpp"
#include "studies/cli/complain.hpp"

namespace polyrate {
namespace {

std::string percentage(double share) {
  if (share == 0) return "0";
  return share < 1e-3 ? fmt::format("{:.0e}%", 100 * share) : fmt::format("{:.1f}%", 100 * share);
}

void print_shares(const ProblemDefinition& problem, const Parameters& parameters) {
  const std::vector<EquationShares> equations = problem.term_shares(parameters);
  std::string title = "Shares of the terms in " + problem.name;
  for (const Parameter& parameter : parameters) {
    title += fmt::format("{} {} = {:g}", &parameter == parameters.data() ? ", with" : ",",
                         parameter.name, parameter.value);
  }
  fmt::print("{}\n", printable(title));
  for (const EquationShares& each : equations) {
    if (each.shares.empty()) continue;
    fmt::print("  {}{}\n", each.equation,
               each.region.empty() ? "" : " in " + printable(each.region));
    for (const auto& [term, share] : each.shares) {
      fmt::print("  {:>9}  {}\n", percentage(share), printable(term));
    }
  }
  fmt::print("\n");
  // In a log that has both streams, the warnings follow their table.
  std::fflush(stdout);
  for (const EquationShares& each : equations) {
    for (const std::string& warning : each.warnings) complain("warning: " + warning);
  }
}

}  // namespace

SystemsOfFile systems_named(const Arguments& arguments) {
  if (arguments.has("--only")) return {};
  const std::string name = arguments.text("SUITE");
  std::error_code unknown;
  const auto status = std::filesystem::status(name, unknown);
  if (std::filesystem::is_regular_file(status)) return load_systems(name);
  // A pipe can be read only once.
  if (std::filesystem::is_other(status)) return {};
  const std::vector<std::string> names = problem_names();
  if (std::find(names.begin(), names.end(), name) == names.end()) return {};
  const auto problem = find_problem(name);
  return problem->is_system() ? SystemsOfFile{{problem}, true} : SystemsOfFile{};
}

void report_terms(const Plan& plan, const SystemsOfFile& named) {
  std::map<std::string, std::vector<Parameters>> weighed;
  for (const StudyPlan& study : plan.studies) {
    if (!study.problem || !study.problem->is_system()) continue;
    std::vector<Parameters>& sets = weighed[study.problem->name];
    for (const SeriesPlan& series : study.series) {
      if (std::find(sets.begin(), sets.end(), series.parameters) != sets.end()) continue;
      print_shares(*study.problem, sets.emplace_back(series.parameters));
    }
  }
  for (const auto& problem : named.systems) {
    if (weighed.contains(problem->name)) continue;
    problem->check(problem->parameters);
    print_shares(*problem, problem->parameters);
  }
}

}  // namespace polyrate
