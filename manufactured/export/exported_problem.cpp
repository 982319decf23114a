#include "manufactured/export/exported_problem.hpp"

#include <algorithm>

#include <fmt/format.h>

#include "manufactured/export/labels.hpp"
#include "manufactured/formula/singular/limits.hpp"

namespace polyrate {

const std::vector<Expr>* ExportedFunction::entries_for(const std::vector<int>& given) const {
  const auto fits = [](int asked, int value) { return asked == any || asked == value; };
  for (const Case& each : cases) {
    if (std::equal(each.when.begin(), each.when.end(), given.begin(), fits)) return &each.entries;
  }
  return nullptr;
}

void ExportedFunction::set_regions(const std::vector<std::vector<Expr>>& entries) {
  integers = {"i"};
  by_region = true;
  for (std::size_t i = 0; i < entries.size(); ++i) {
    if (entries[i] != entries.back()) cases.push_back({{static_cast<int>(i)}, entries[i]});
  }
  cases.push_back({{any}, entries.back()});
}

const ExportedFunction& ExportedProblem::function(const std::string& name) const {
  return *std::find_if(functions.begin(), functions.end(),
                       [&](const ExportedFunction& each) { return each.name == name; });
}

void ExportedProblem::describe(const std::string& name, const std::string& description,
                               const std::vector<std::string>& region_names) {
  remarks = {"Problem: " + comment_text(name)};
  if (!description.empty()) remarks.push_back(comment_text(description));
  for (std::size_t i = 0; i < region_names.size(); ++i) {
    remarks.push_back(fmt::format("Region {}: {}", i, comment_text(region_names[i])));
  }
}

void ExportedProblem::add_region_function() {
  if (!conditions) return;
  ExportedFunction number{.name = "region",
                          .meaning = "The number of the region that holds a point",
                          .of_time = transient,
                          .whole = true};
  std::vector<std::vector<Expr>> numbers;
  numbers.reserve(regions);
  for (int i = 0; i < regions; ++i) numbers.push_back({graph.constant(i)});
  number.set_regions(numbers);
  functions.push_back(anywhere(number));
}

ExportedFunction ExportedProblem::anywhere(const ExportedFunction& regional) {
  std::vector<Expr> holds = conditions.value();
  if (!regional.of_time) holds = substituted(graph, holds, variable_t, start);
  ExportedFunction whole = regional;
  whole.integers.pop_back();
  whole.by_region = false;
  whole.cases.clear();
  for (const ExportedFunction::Case& each : regional.cases) {
    const std::vector<int> others(each.when.begin(), each.when.end() - 1);
    if (!whole.cases.empty() && whole.cases.back().when == others) continue;
    std::vector<int> given = each.when;
    given.back() = regions - 1;
    std::vector<Expr> entries = *regional.entries_for(given);
    while (given.back()-- > 0) {
      const std::vector<Expr>& own = *regional.entries_for(given);
      for (std::size_t c = 0; c < own.size(); ++c) {
        entries[c] = graph.make(Op::select, holds[given.back()], own[c], entries[c]);
      }
    }
    whole.cases.push_back({others, entries});
  }
  return whole;
}

void ExportedProblem::add_limits() {
  for (ExportedFunction& own : functions) {
    if (own.whole) continue;
    for (auto& each : own.cases) each.entries = with_limits(graph, each.entries, domain);
  }
}

std::string component_suffix(const Extents& extents, std::size_t entry) {
  std::string suffix;
  for (const int index : indices_of(extents, entry)) suffix += "_" + std::to_string(index);
  return suffix;
}

}  // namespace polyrate
