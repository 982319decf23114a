#include "studies/suite/load.hpp"

#include <algorithm>

#include <fmt/format.h>

#include "core/diagnostics/unknown_name.hpp"
#include "core/io/input_file.hpp"
#include "core/schema/keys.hpp"
#include "manufactured/problems/reader.hpp"
#include "studies/suite/resolved.hpp"
#include "studies/suite/section.hpp"
#include "studies/suite/study/patch_test.hpp"
#include "studies/suite/study/published.hpp"
#include "studies/suite/study/study.hpp"
#include "studies/suite/values.hpp"

namespace polyrate {
namespace {

/// The keys of a suite, with those that are there only to hold an anchor.
std::vector<std::string> top_keys(const YamlNode& root) {
  std::vector<std::string> keys = schema_keys("");
  for (const YamlNode& entry : root.items) {
    const bool holder = entry.aliased || entry.key.starts_with("x-");
    if (holder && keys.size() < most_studies) keys.push_back(entry.key);
  }
  return keys;
}

void read_includes(const YamlNode& node, SuiteContext& suite) {
  if (node.items.size() > most_includes) {
    throw InputError(fmt::format("the list passes the limit of {} files", most_includes));
  }
  for (const YamlNode* item : items_of(node)) {
    suite.mistakes.attempt(item->where, [&] {
      for (const auto& problem : read_problem_file(suite.files.path_of(*item), suite.mistakes)) {
        suite.mistakes.attempt(item->where,
                               [&] { suite.problems.add(problem->name, problem->where, problem); });
      }
    });
  }
}

void read_problems(const YamlNode& node, SuiteContext& suite) {
  if (entries_of(node).size() > most_problems) {
    suite.problems.mark_incomplete();
    throw InputError(fmt::format("the suite passes the limit of {} problems", most_problems));
  }
  for (const YamlNode& entry : node.items) {
    suite.mistakes.attempt(entry.key_where, [&] {
      suite.problems.add(entry.key, entry.key_where, read_problem(entry, suite.mistakes));
    });
  }
}

/// Returns the keys of each study of the plan.
std::vector<StudyKeys> read_studies(const YamlNode& node, SuiteContext& suite, Plan& plan) {
  const std::vector<const YamlNode*> items = items_of(node);
  std::vector<StudyKeys> studies;
  std::vector<std::string> names;
  bool complete = true;
  for (const YamlNode* item : items) {
    if (std::max(items.size(), studies.size() + 1) > most_studies) {
      throw InputError(fmt::format("the suite passes the limit of {} studies", most_studies));
    }
    complete &= suite.mistakes.attempt(item->where, [&] {
      for (StudyKeys& keys : variants_of(*item, suite.mistakes)) {
        const StudyInfo& info = plan.studies.emplace_back(read_study(keys, suite)).info;
        if (info.variant && keys.is_first) names.push_back(info.variant->of);
        names.push_back(info.name);
        studies.push_back(std::move(keys));
      }
    });
    if (!complete && suite.room == 0) break;
  }
  for (const auto& table : suite.files.tables()) {
    if (complete) check_published_studies(table.second, names, suite.mistakes);
  }
  return studies;
}

/// Puts each patch test after its study.
void add_patch_tests(const std::vector<StudyKeys>& nodes, SuiteContext& suite, Plan& plan) {
  std::vector<StudyPlan> studies;
  for (std::size_t i = 0; i < nodes.size(); ++i) {
    studies.push_back(std::move(plan.studies[i]));
    const YamlNode* node = nodes[i].node.find("patch_test");
    if (node == nullptr) continue;
    suite.mistakes.attempt(node->where, [&] {
      if (auto patch = read_patch_test(*node, studies.back(), suite)) {
        studies.push_back(std::move(*patch));
      }
    });
  }
  suite.mistakes.throw_if_any();
  plan.studies = std::move(studies);
}

Plan read_suite(std::string_view bytes, const std::string& name, SuiteFiles files, bool callback) {
  SuiteContext suite{.files = std::move(files), .callback = callback};
  YamlNode root;
  if (!suite.mistakes.attempt(
          {name}, [&] { root = parse_yaml(decode_text(bytes, name), name, suite.mistakes); })) {
    suite.mistakes.throw_if_any();
  }
  if (root.kind != YamlNode::Kind::map) {
    suite.mistakes.add(root.where,
                       fmt::format("{}. A suite has the key 'studies'; 'polyrate init' writes one. "
                                   "To judge a table of errors, use 'polyrate rates'.",
                                   root.kind == YamlNode::Kind::empty ? "the file is empty"
                                                                      : "this is not a suite"));
    suite.mistakes.throw_if_any();
  }
  const Section keys(root, top_keys(root), suite.mistakes);
  Plan plan{.name = name};
  keys.read("format_version", [](auto& value) {
    if (number_of(value) == 1) return;
    throw InputError(fmt::format(
        "this polyrate reads format_version 1, not {}. A newer one may read it.", value.text));
  });
  keys.read("title", [&](auto& value) { plan.title = text_of(value); });
  if (!keys.read("include", [&](auto& value) { read_includes(value, suite); })) {
    suite.problems.mark_incomplete();
  }
  keys.read("problems", [&](auto& value) { read_problems(value, suite); });
  std::vector<StudyKeys> studies;
  keys.require("studies", [&](auto& value) { studies = read_studies(value, suite, plan); });
  suite.mistakes.throw_if_any();
  resolve_suite(plan, studies);
  add_patch_tests(studies, suite, plan);
  return plan;
}

/// Returns the whole of the file, whose studies are not read.
YamlNode read_problems_alone(const std::filesystem::path& path, SuiteContext& suite) {
  YamlNode root;
  suite.mistakes.attempt({path}, [&] {
    root = parse_yaml(decode_text(read_bytes(path, most_yaml_bytes), path), path, suite.mistakes);
    const Section keys(root, top_keys(root), suite.mistakes);
    keys.read("include", [&](auto& value) { read_includes(value, suite); });
    keys.read("problems", [&](auto& value) { read_problems(value, suite); });
  });
  return root;
}

}  // namespace

Plan load_suite(const std::string& name_or_path, bool callback) {
  const std::filesystem::path path = name_or_path;
  std::error_code unknown;
  const auto status = std::filesystem::status(path, unknown);
  const bool exists = std::filesystem::exists(status);
  // A folder named `paper` is common, and must not hide the built-in suite.
  const EmbeddedFile* builtin = find_builtin_suite_file(name_or_path + ".yaml");
  if (builtin != nullptr && (!exists || std::filesystem::is_directory(status))) {
    return read_suite(builtin->text, name_or_path, SuiteFiles(std::nullopt), callback);
  }
  if (!exists && name_or_path.find_first_of("./") == std::string::npos) {
    std::vector<std::string> names;
    for (const BuiltinSuite& suite : builtin_suites()) names.push_back(suite.name);
    throw InputError("no such file, and an " + unknown_name("built-in suite", name_or_path, names));
  }
  // A suite that comes down a pipe has no folder of its own.
  const bool piped = std::filesystem::is_other(status);
  return parse_suite(read_bytes(path, most_yaml_bytes), name_or_path,
                     piped ? "" : path.parent_path(), callback);
}

Plan parse_suite(std::string_view text, const std::string& name,
                 const std::filesystem::path& folder, bool callback) {
  return read_suite(text, name, SuiteFiles(folder), callback);
}

std::shared_ptr<const ProblemDefinition> load_problem(const std::filesystem::path& path,
                                                      const std::string& name) {
  SuiteContext suite{SuiteFiles(path.parent_path())};
  read_problems_alone(path, suite);
  suite.mistakes.throw_if_any();
  return suite.problems.find(name);
}

SystemsOfFile load_systems(const std::filesystem::path& path) {
  SuiteContext suite{SuiteFiles(path.parent_path())};
  const YamlNode root = read_problems_alone(path, suite);
  const bool of_problems = root.find("studies") == nullptr && root.find("problems") != nullptr;
  if (of_problems) suite.mistakes.throw_if_any();
  SystemsOfFile found{suite.problems.own()};
  std::erase_if(found.systems, [](const auto& problem) { return !problem->is_system(); });
  found.stand_alone = of_problems && !found.systems.empty();
  return found;
}

std::vector<BuiltinSuite> builtin_suites() {
  std::vector<BuiltinSuite> suites;
  for (const EmbeddedFile& file : builtin_suite_files()) {
    if (!file.name.ends_with(".yaml")) continue;
    const std::string name(file.name.substr(0, file.name.rfind('.')));
    Mistakes mistakes;
    const YamlNode root = parse_yaml(file.text, name, mistakes);
    const YamlNode* title = root.find("title");
    suites.push_back({name, title != nullptr ? text_of(*title) : ""});
  }
  return suites;
}

}  // namespace polyrate
