#include "studies/cli/problem_arguments.hpp"

#include <algorithm>
#include <set>

#include "core/diagnostics/unknown_name.hpp"
#include "manufactured/formula/number.hpp"
#include "manufactured/problems/registry.hpp"
#include "studies/suite/load.hpp"

namespace polyrate {
namespace {

Parameters parameters_of(const ProblemDefinition& problem,
                         const std::vector<std::string>& settings) {
  Parameters parameters = problem.parameters;
  std::vector<std::string> names;
  for (const Parameter& parameter : parameters) names.push_back(parameter.name);
  std::set<std::string> seen;
  for (const std::string& setting : settings) {
    const Location where{"--set " + setting};
    const std::size_t sign = setting.find('=');
    if (sign == std::string::npos) throw InputError(where, "write NAME=VALUE, as in lambda=1e3");
    std::string name = setting.substr(0, sign);
    std::erase(name, ' ');
    name = canonical_name(name);
    const auto found = std::find(names.begin(), names.end(), name);
    if (found == names.end()) throw InputError(where, unknown_name("parameter", name, names));
    if (!seen.insert(name).second) throw InputError(where, "this parameter is already set");
    parameters[found - names.begin()].value = evaluate_number(setting.substr(sign + 1), where);
  }
  return parameters;
}

}  // namespace

Option from_option() {
  return {"--from", Option::Kind::value, "FILE", "A suite or a file of problems"};
}

Option set_option() {
  return {"--set", Option::Kind::repeated, "NAME=VALUE",
          "A parameter's value in place of its default"};
}

ChosenProblem chosen_problem(const Arguments& arguments, const std::string& name) {
  const auto problem =
      arguments.has("--from") ? load_problem(arguments.text("--from"), name) : find_problem(name);
  const Parameters parameters = parameters_of(*problem, arguments.all("--set"));
  problem->check(parameters);
  return {problem, parameters};
}

}  // namespace polyrate
