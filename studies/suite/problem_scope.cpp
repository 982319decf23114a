#include "studies/suite/problem_scope.hpp"

#include <algorithm>

#include <fmt/core.h>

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

std::shared_ptr<const ProblemDefinition> ProblemScope::find(const std::string& name) const {
  if (const auto own = own_.find(name); own != own_.end()) return own->second.problem;
  std::vector<std::string> names = problem_names();
  if (std::find(names.begin(), names.end(), name) != names.end()) return find_problem(name);
  if (incomplete_) return nullptr;
  for (const auto& own : own_) names.push_back(own.first);
  throw InputError(unknown_name("problem", name, names));
}

const Layout& ProblemScope::checked_layout(const ProblemDefinition& problem,
                                           const Parameters& parameters) {
  std::pair<std::string, std::vector<double>> key{problem.name, {}};
  for (const Parameter& parameter : parameters) key.second.push_back(parameter.value);
  if (!layouts_.contains(key)) {
    problem.check(parameters);
    layouts_.emplace(key, problem.instantiate(parameters).layout);
  }
  return layouts_.at(key);
}

int ProblemScope::base_for(const MeshFamily& family, const FamilyOptions& options,
                           const std::string& options_text, const Layout& layout) {
  if (layout.identity.empty()) return fitting_base(family, options, layout);
  const std::tuple key{options_text, options.base.value_or(0), layout.identity};
  if (!bases_.contains(key)) bases_.emplace(key, fitting_base(family, options, layout));
  return bases_.at(key);
}

}  // namespace polyrate
