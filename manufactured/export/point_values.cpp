#include "manufactured/export/point_values.hpp"

#include <algorithm>

#include <fmt/format.h>
#include <fmt/ranges.h>

#include "core/diagnostics/unknown_name.hpp"
#include "core/io/yaml/yaml.hpp"
#include "manufactured/export/languages/listing.hpp"
#include "manufactured/formula/singular/evaluator.hpp"

namespace polyrate {
namespace {

VariableValues coordinates_of(const ExportedProblem& problem, const Parameters& at) {
  std::vector<std::string> names = problem.coordinates;
  if (problem.transient) names.emplace_back("t");
  VariableValues variables;
  for (const Parameter& given : at) {
    const auto place = std::find(names.begin(), names.end(), given.name) - names.begin();
    if (place == std::ssize(names)) throw InputError(unknown_name("coordinate", given.name, names));
    auto& value = variables[given.name == "t" ? variable_t : static_cast<Variable>(place)];
    if (!value.empty()) throw InputError(fmt::format("{} is given twice", given.name));
    value = {&given.value, 1};
  }
  if (at.size() < names.size()) {
    throw InputError(fmt::format("give every coordinate, as in {}=0.5", fmt::join(names, "=0.5,")));
  }
  return variables;
}

}  // namespace

std::string point_values(ExportedProblem problem, const Parameters& at) {
  using Role = ExportedFunction::Role;
  const VariableValues variables = coordinates_of(problem, at);
  if (!problem.conditions) throw InputError("only a mesh can tell which region holds this point");
  const auto members = [&](Role role) {
    std::vector<std::string> found;
    for (const ExportedFunction& function : problem.functions) {
      if (function.role != role) continue;
      const std::vector<Expr> entries =
          (function.by_region ? problem.anywhere(function) : function).cases[0].entries;
      std::vector<double> values(entries.size());
      if (!FormulaEvaluator(problem.graph, entries, problem.domain)
               .evaluate(variables, 1, values)) {
        throw InputError(fmt::format("the {} '{}' is not finite at this point",
                                     role == Role::field ? "field" : "source", function.subject));
      }
      std::vector<std::string> numbers;
      numbers.reserve(values.size());
      for (const double value : values)
        numbers.push_back(fmt::format("{}", value == 0 ? 0 : value));
      found.push_back(json_string(function.subject) + ": " +
                      nested_list(function.extents, numbers));
    }
    return fmt::format("{{{}}}", fmt::join(found, ", "));
  };
  const std::string fields = members(Role::field);
  return fmt::format("{{\"fields\": {}, \"sources\": {}}}\n", fields, members(Role::source));
}

}  // namespace polyrate
