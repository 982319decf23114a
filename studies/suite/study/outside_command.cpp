#include "studies/suite/study/outside_command.hpp"

#include <fmt/core.h>

#include "core/schema/keys.hpp"
#include "studies/suite/section.hpp"
#include "studies/suite/study/placeholders.hpp"
#include "studies/suite/values.hpp"

namespace polyrate {
namespace {

constexpr double longest_time_limit = 1e7;

std::string argument_of(const YamlNode& node) {
  // Without quotes, YAML reads {mesh} as a map with one key and no value.
  if (node.kind == YamlNode::Kind::map && node.items.size() == 1 &&
      node.items.front().kind == YamlNode::Kind::empty) {
    return '{' + node.items.front().key + '}';
  }
  return scalar_of(node);
}

std::vector<std::string> arguments_of(const YamlNode& node, const ProblemDefinition* problem,
                                      Mistakes& mistakes) {
  if (node.kind == YamlNode::Kind::scalar) {
    throw InputError(
        "a command is a list of arguments and never goes through a shell. Write it as "
        "[python3, solver.py, \"{mesh}\", \"{output}\"].");
  }
  const std::size_t before = mistakes.count();
  std::vector<std::string> arguments;
  for (const YamlNode* item : items_of(node)) {
    mistakes.attempt(item->where, [&] {
      const std::string& argument = arguments.emplace_back(argument_of(*item));
      if (arguments.size() == 1 && argument.empty()) throw InputError("the program has no name");
      if (problem != nullptr) check_placeholders(argument, problem->parameters);
    });
  }
  if (mistakes.count() == before) check_output_placeholder(arguments);
  return arguments;
}

}  // namespace

Command read_command(const YamlNode& node, const ProblemDefinition* problem, Mistakes& mistakes) {
  Command command{.where = node.where};
  const auto read_arguments = [&](const YamlNode& value) {
    command.arguments = arguments_of(value, problem, mistakes);
  };
  if (node.kind != YamlNode::Kind::map) {
    read_arguments(node);
    return command;
  }
  const Section keys(node, schema_keys("study/command"), mistakes);
  keys.require("run", read_arguments);
  keys.read("time_limit", [&](auto& value) {
    command.time_limit = number_of(value);
    if (command.time_limit > 0 && command.time_limit <= longest_time_limit) return;
    throw InputError(
        fmt::format("'time_limit' is in seconds, above 0 and at most {}", longest_time_limit));
  });
  keys.read("mesh_format", [&](auto& value) {
    const std::vector<std::string> formats{"vtu", "msh", "typ2"};
    command.mesh_format = formats[choice_of(value, "mesh format", formats)];
  });
  keys.read("field", [&](auto& value) { command.field = text_of(value); });
  return command;
}

}  // namespace polyrate
