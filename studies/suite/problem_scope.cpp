#include "studies/suite/problem_scope.hpp"

#include <algorithm>

#include <fmt/format.h>

#include "core/diagnostics/unknown_name.hpp"
#include "manufactured/problems/registry.hpp"

namespace polyrate {

void ProblemScope::add(const std::string& name, const Location& where,
                       std::shared_ptr<const ProblemDefinition> problem) {
  const auto [entry, is_new] = own_.emplace(name, Entry{where, std::move(problem)});
  if (is_new) return;
  const Location& first = entry->second.where;
  throw InputError(where, fmt::format("duplicate problem '{}': it is already defined at {}:{}",
                                      name, first.file, first.line));
}

std::vector<std::shared_ptr<const ProblemDefinition>> ProblemScope::own() const {
  std::vector<std::shared_ptr<const ProblemDefinition>> sound;
  for (const auto& entry : own_) {
    if (entry.second.problem) sound.push_back(entry.second.problem);
  }
  return sound;
}

std::shared_ptr<const ProblemDefinition> ProblemScope::find(const std::string& name) const {
  if (const auto own = own_.find(name); own != own_.end()) return own->second.problem;
  std::vector<std::string> names = problem_names();
  if (std::find(names.begin(), names.end(), name) != names.end()) return find_problem(name);
  if (incomplete_) return nullptr;
  for (const auto& own : own_) names.push_back(own.first);
  throw InputError(unknown_name("problem", name, names));
}

std::shared_ptr<const Problem> ProblemScope::checked_problem(const ProblemDefinition& problem,
                                                             const Parameters& parameters) {
  std::pair<std::string, std::vector<double>> key{problem.name, {}};
  for (const Parameter& parameter : parameters) key.second.push_back(parameter.value);
  if (!checked_.contains(key)) {
    auto made = std::make_shared<Problem>(problem.is_system() ? problem.instantiate(parameters)
                                                              : problem.check(parameters));
    // A layout given as code is only known to equal itself.
    std::string& identity = made->layout.identity;
    if (identity.empty()) identity = fmt::format("code {}", checked_.size());
    checked_.emplace(key, std::move(made));
  }
  return checked_.at(key);
}

int ProblemScope::base_for(const MeshFamily& family, const FamilyOptions& options,
                           const std::string& options_text, const Layout& layout) {
  const std::tuple key{options_text, options.base.value_or(0), layout.identity};
  if (!bases_.contains(key)) bases_.emplace(key, fitting_base(family, options, layout));
  return bases_.at(key);
}

}  // namespace polyrate
