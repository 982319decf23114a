#include "studies/cli/derive_command.hpp"

#include <algorithm>
#include <set>

#include <fmt/core.h>

#include "core/diagnostics/unknown_name.hpp"
#include "core/io/output_file.hpp"
#include "manufactured/formula/number.hpp"
#include "manufactured/problems/registry.hpp"
#include "studies/suite/load.hpp"

namespace polyrate {
namespace {

Language language_named(const std::string& name) {
  // In the order of the enumeration.
  const std::vector<std::string> names{"c", "fortran", "python", "latex", "freefem"};
  const auto found = std::find(names.begin(), names.end(), name);
  if (found == names.end()) throw InputError("--to: " + unknown_name("language", name, names));
  return static_cast<Language>(found - names.begin());
}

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

Outcome derive(const Arguments& arguments) {
  const Language language = language_named(arguments.text("--to"));
  const std::string name = arguments.text("PROBLEM");
  const auto problem =
      arguments.has("--from") ? load_problem(arguments.text("--from"), name) : find_problem(name);
  const Parameters parameters = parameters_of(*problem, arguments.all("--set"));
  problem->check(parameters);
  const std::string text = problem->derive(language, parameters);
  if (const std::string file = arguments.text("--output", "-"); file != "-") {
    write_file(file, text);
  } else {
    fmt::print("{}", text);
  }
  return Outcome::passed;
}

}  // namespace

Subcommand derive_command() {
  using Kind = Option::Kind;
  return {"derive",
          "Write a problem's u, gradient, a, f and jumps as source code or LaTeX",
          "polyrate derive line-interface --to c --set lambda=1e3 -o problem.c",
          {{"PROBLEM", Kind::required, "", "A built-in problem, or one in the file of --from"},
           {"--to", Kind::required, "LANGUAGE", "c, fortran, python, freefem or latex"},
           {"--from", Kind::value, "FILE", "A suite or a file of problems"},
           {"--set", Kind::repeated, "NAME=VALUE", "A parameter's value in place of its default"},
           {"-o,--output", Kind::value, "FILE", "Where to write (default standard output)"}},
          derive};
}

}  // namespace polyrate
