#include "studies/suite/outside/command.hpp"

#include <algorithm>

#include <fmt/format.h>

#include "core/io/input_file.hpp"
#include "core/schema/keys.hpp"
#include "studies/plan/fingerprint.hpp"
#include "studies/suite/outside/placeholders.hpp"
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

/// Checks each placeholder, and records that it is used.
PlaceholderValue checker(StudyPlan& study) {
  return [&study](const std::string& name) {
    if (study.problem) check_placeholder(name, study);
    const Parameters& own = study.series.front().parameters;
    if (std::none_of(own.begin(), own.end(),
                     [&](const Parameter& one) { return one.name == name; })) {
      study.command->placeholders.insert(name);
    }
    return name;
  };
}

void read_arguments(const YamlNode& node, StudyPlan& study, Mistakes& mistakes) {
  if (node.kind == YamlNode::Kind::scalar) {
    throw InputError(
        "a command is a list of arguments and never goes through a shell. Write it as "
        "[python3, solver.py, \"{mesh}\", \"{output}\"].");
  }
  std::vector<std::string>& arguments = study.command->arguments;
  for (const YamlNode* item : items_of(node)) {
    mistakes.attempt(item->where, [&] {
      const std::string& argument = arguments.emplace_back(argument_of(*item));
      if (arguments.size() == 1 && argument.empty()) throw InputError("the program has no name");
      static_cast<void>(expand_placeholders(argument, checker(study)));
    });
  }
}

void read_command_map(const Section& keys, StudyPlan& study) {
  Command& command = *study.command;
  keys.require("run", [&](auto& value) { read_arguments(value, study, keys.mistakes()); });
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
}

void read_templates(const YamlNode& node, const SuiteFiles& files, Command& command) {
  constexpr std::size_t most_template_bytes = std::size_t{16} << 20;
  std::set<std::string> names{"output.txt", "output.csv", "stdout.log", "stderr.log"};
  names.insert(problem_files.begin(), problem_files.end());
  for (const YamlNode* item : items_of(node)) {
    const std::filesystem::path path = files.path_of(*item);
    const Template& added =
        command.templates.emplace_back(Template{path, read_bytes(path, most_template_bytes)});
    if (names.insert(added.name()).second) continue;
    throw InputError(item->where, fmt::format("a case's folder already has a file '{}'. Rename the "
                                              "template.",
                                              added.name()));
  }
}

/// A hash of all the files that the program's results may depend on.
std::string content_of(const YamlNode& inputs, const SuiteFiles& files, const Command& command) {
  constexpr std::size_t most_input_bytes = std::size_t{2} << 30;
  Fingerprint content;
  for (const YamlNode* item : items_of(inputs)) {
    content.add(Fingerprint().add(read_bytes(files.path_of(*item), most_input_bytes)).hex());
  }
  for (const Template& file : command.templates) content.add(file.text);
  return content.hex();
}

/// Whether a parameter has taken the name of {n}, so that nothing tells the levels apart.
bool parameter_hides_levels(const StudyPlan& study) {
  const Command& command = *study.command;
  if (study.series.empty() || command.uses({"h", "level", "dt", "steps"})) return false;
  const SeriesPlan& series = study.series.front();
  const auto has_n = [](const std::string& text) { return text.find("{n}") != std::string::npos; };
  return !series.levels.empty() && series.levels.front() != series.levels.back() &&
         std::ranges::any_of(series.parameters, [](auto& one) { return one.name == "n"; }) &&
         (std::ranges::any_of(command.arguments, has_n) ||
          std::ranges::any_of(command.templates, has_n, &Template::text));
}

}  // namespace

void read_command(const Section& keys, const SuiteFiles& files, StudyPlan& study) {
  Mistakes& mistakes = keys.mistakes();
  const std::size_t before = mistakes.count();
  study.command = Command{.where = keys.where("command"), .folder = files.folder()};
  Command& command = *study.command;
  keys.read("templates", [&](auto& value) {
    read_templates(value, files, command);
    for (const Template& file : command.templates) {
      static_cast<void>(expand_template(file, checker(study)));
    }
  });
  keys.read("inputs", [&](auto& value) { command.inputs = content_of(value, files, command); });
  keys.read("command", [&](auto& value) {
    if (value.kind != YamlNode::Kind::map) return read_arguments(value, study, mistakes);
    read_command_map(Section(value, schema_keys("study/command"), mistakes), study);
  });
  if (mistakes.count() == before && !keys.has("mesh") && parameter_hides_levels(study)) {
    mistakes.add(keys.where("command"),
                 "{n} is the parameter 'n' here, so every level would get the same value. Pass "
                 "{h}, which is 1 over the intervals a side, or rename the parameter.");
  }
  if (mistakes.count() == before && keys.has("dt") && !command.uses({"dt", "steps", "level"})) {
    mistakes.add(keys.where("dt"), "the program is not told the time step. Pass {dt} or {steps}.");
  }
}

}  // namespace polyrate
