#include "studies/cli/commands/list_command.hpp"

#include <fmt/format.h>

#include "manufactured/meshes/family.hpp"
#include "manufactured/problems/registry.hpp"
#include "reports/text/unicode.hpp"
#include "studies/suite/load.hpp"

namespace polyrate {
namespace {

void print_entry(const std::string& name, std::string text,
                 const std::vector<std::string>& options) {
  constexpr int indent = 24;
  if (!options.empty()) text += fmt::format(" [{}]", fmt::join(options, ", "));
  fmt::print("{}", wrapped(printable(text), fmt::format("  {:<{}} ", name, indent - 3), indent));
}

ExitStatus list(const Arguments& /*arguments*/) {
  fmt::print("Problems [with their parameters]\n");
  for (const auto& problem : problems()) {
    std::vector<std::string> parameters;
    for (const Parameter& parameter : problem->parameters) {
      parameters.push_back(fmt::format("{} = {:g}", parameter.name, parameter.value));
    }
    print_entry(problem->name, problem->description, parameters);
  }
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
