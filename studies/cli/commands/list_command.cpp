#include <fmt/format.h>
#include <fmt/ranges.h>

#include "manufactured/meshes/family.hpp"
#include "manufactured/problems/registry.hpp"
#include "reports/text/unicode.hpp"
#include "studies/cli/commands/commands.hpp"
#include "studies/suite/load.hpp"

namespace polyrate {
namespace {

void print_entry(const std::string& name, std::string text,
                 const std::vector<std::string>& options) {
  constexpr int indent = 24;
  if (!options.empty()) text += fmt::format(" [{}]", fmt::join(options, ", "));
  const bool fits = name.size() <= indent - 3;
  if (!fits) fmt::print("  {}\n", name);
  fmt::print("{}", wrapped(printable(text), fmt::format("  {:<{}} ", fits ? name : "", indent - 3),
                           indent));
}

void print_problems(bool systems) {
  for (const auto& problem : problems()) {
    if (problem->is_system() != systems) continue;
    std::vector<std::string> parameters;
    for (const Parameter& parameter : problem->parameters) {
      parameters.push_back(fmt::format("{} = {:g}", parameter.name, parameter.value));
    }
    print_entry(problem->name, problem->description, parameters);
  }
}

ExitStatus list(const Arguments& /*arguments*/) {
  fmt::print("Problems [with their parameters]\n");
  print_problems(false);
  fmt::print("\nSystems of equations, for outside solvers [with their parameters]\n");
  print_problems(true);
  fmt::print("\nMesh families [with their options]\n");
  for (const MeshFamily* family : mesh_families()) {
    print_entry(family->name, family->description, family->options);
  }
  fmt::print("\nSuites\n");
  for (const BuiltinSuite& suite : builtin_suites()) print_entry(suite.name, suite.title, {});
  return ExitStatus::passed;
}

}  // namespace

Subcommand list_command() {
  return {
      "list", "Show the built-in problems, mesh families and suites", "polyrate list", {}, list};
}

}  // namespace polyrate
