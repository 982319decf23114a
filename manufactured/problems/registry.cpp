#include "manufactured/problems/registry.hpp"

#include <map>
#include <mutex>

#include <fmt/format.h>

#include "core/diagnostics/unknown_name.hpp"
#include "core/io/embedded_file.hpp"
#include "manufactured/problems/reader.hpp"

namespace polyrate {

/// The files NAME.yaml of the folders builtin/, each of which holds the problem NAME.
std::span<const EmbeddedFile> builtin_problem_files();

namespace {

struct Entry {
  const EmbeddedFile* file = nullptr;
  std::shared_ptr<const ProblemDefinition> problem;  ///< null until the file is parsed
};

struct Registry {
  Registry() {
    for (const EmbeddedFile& file : builtin_problem_files()) {
      entries[std::string(file.name.substr(0, file.name.rfind('.')))].file = &file;
    }
  }

  std::mutex mutex;
  std::map<std::string, Entry> entries;
};

Registry& registry() {
  static Registry one;
  return one;
}

std::shared_ptr<const ProblemDefinition> parse(const EmbeddedFile& file, const std::string& name) {
  Mistakes mistakes;
  const YamlNode root = parse_yaml(file.text, fmt::format("built-in {}", file.name), mistakes);
  auto problem = read_problem(required(required(root, "problems"), name), mistakes);
  mistakes.throw_if_any();
  return problem;
}

}  // namespace

std::vector<std::shared_ptr<const ProblemDefinition>> problems() {
  std::vector<std::shared_ptr<const ProblemDefinition>> all;
  for (const std::string& name : problem_names()) all.push_back(find_problem(name));
  return all;
}

std::vector<std::string> problem_names() {
  const std::lock_guard lock(registry().mutex);
  std::vector<std::string> names;
  for (const auto& entry : registry().entries) names.push_back(entry.first);
  return names;
}

std::shared_ptr<const ProblemDefinition> find_problem(const std::string& name) {
  {
    const std::lock_guard lock(registry().mutex);
    if (const auto found = registry().entries.find(name); found != registry().entries.end()) {
      Entry& entry = found->second;
      if (!entry.problem) entry.problem = parse(*entry.file, name);
      return entry.problem;
    }
  }
  throw InputError(unknown_name("problem", name, problem_names()));
}

void register_problem(ProblemDefinition problem) {
  const std::lock_guard lock(registry().mutex);
  const auto [entry, added] = registry().entries.try_emplace(problem.name);
  Entry& held = entry->second;
  if (held.file != nullptr && !held.problem) held.problem = parse(*held.file, problem.name);
  // A program may have had the name before there was a built-in system, or a solid, with it.
  const auto yields = [&] { return held.problem->is_system() || held.problem->dimension == 3; };
  if (!added && (held.file == nullptr || !yields())) {
    throw InputError(
        fmt::format("there is already a problem '{}'. Choose another name.", problem.name));
  }
  held = {nullptr, std::make_shared<const ProblemDefinition>(std::move(problem))};
}

}  // namespace polyrate
