#include "manufactured/export/one_line.hpp"

#include <set>

#include <fmt/format.h>

#include "core/diagnostics/errors.hpp"
#include "core/diagnostics/unknown_name.hpp"
#include "manufactured/export/languages/notations.hpp"
#include "manufactured/formula/singular/guards.hpp"
#include "manufactured/formula/singular/limits.hpp"

namespace polyrate {
namespace {

/// With no names for shared parts, a formula may be exponentially longer than its graph.
constexpr double most_written_operations = 200'000;

/// What writing it costs: the sum of the lengths of its parts.
constexpr double most_writing = 2e7;

struct NamedScalar {
  std::string name;
  Expr formula = Graph::zero;
};

/// Gives a jump a case for each pair of regions, unless they are too many to be of use.
ExportedFunction with_all_jumps(ExportedProblem& problem, ExportedFunction jump) {
  if (jump.jump_of.empty() || problem.regions > 32) return jump;
  const auto side = [&](int i) { return problem.function(jump.jump_of).entries_for({i})->at(0); };
  for (int i = 0; i < problem.regions; ++i) {
    for (int j = 0; j < problem.regions; ++j) {
      if (i == j || jump.entries_for({i, j}) != nullptr) continue;
      jump.cases.push_back({{i, j}, {problem.graph.subtract(side(i), side(j))}});
    }
  }
  return jump;
}

/// A function of whole arguments has a line for each of their values that it tells apart.
std::vector<NamedScalar> scalars_of(ExportedProblem& problem) {
  std::vector<NamedScalar> scalars;
  std::set<std::string> taken;
  const auto add = [&](const ExportedFunction& function, const std::string& stem,
                       const std::vector<Expr>& entries) {
    for (std::size_t c = 0; c < entries.size(); ++c) {
      const std::string suffix = component_suffix(function.extents, c);
      std::string name = stem + suffix;
      for (int copy = 2; !taken.insert(name).second; ++copy) {
        name = fmt::format("{}_v{}{}", stem, copy, suffix);
      }
      scalars.push_back({name, entries[c]});
    }
  };
  const auto add_cases = [&](const ExportedFunction& function) {
    for (const ExportedFunction::Case& each : function.cases) {
      std::string stem = function.name;
      for (std::size_t i = 0; i < each.when.size(); ++i) {
        if (each.when[i] == ExportedFunction::any) continue;
        stem += fmt::format("_{}{}", function.integers[i], each.when[i]);
      }
      if (each.when.size() < 2 || stem != function.name) add(function, stem, each.entries);
    }
  };
  for (const ExportedFunction& function : problem.functions) {
    if (!function.by_region) add_cases(with_all_jumps(problem, function));
    if (function.by_region && problem.conditions) add_cases(problem.anywhere(function));
    if (!function.by_region || problem.regions == 1) continue;
    if (function.integers.size() > 1) {
      if (!problem.conditions) add_cases(function);
      continue;
    }
    for (int i = 0; i < problem.regions; ++i) {
      add(function, fmt::format("{}_i{}", function.name, i), *function.entries_for({i}));
    }
  }
  return scalars;
}

bool fits_a_line(const Graph& graph, Expr formula) {
  std::unordered_map<Expr, double> lengths;
  double writing = 0;
  for (const Expr expr : graph.needed_by({&formula, 1})) {
    const Node node = graph[expr];
    // These are written with an operand twice.
    const double copies = node.op == Op::equal ? 2 : 1;
    double length = node.op == Op::select ? lengths.at(node.operands[0]) : 1;
    for (const Expr operand : node.used()) length += copies * lengths.at(operand);
    writing += lengths[expr] = length;
  }
  return lengths.at(formula) <= most_written_operations && writing <= most_writing;
}

std::optional<std::string> line_of(ExportedProblem& problem, Expr formula) {
  const std::vector<Expr> mended = with_limits(problem.graph, {&formula, 1}, problem.domain);
  Graph bound(Graph::Folding::all);
  const std::vector<Expr> safe =
      guarded(bound, with_parameters(problem.graph, mended, problem.domain.parameters, bound));
  if (!fits_a_line(bound, safe[0])) return std::nullopt;
  std::vector<std::string> variables(first_parameter);
  variables[variable_t] = "t";
  for (std::size_t i = 0; i < problem.coordinates.size(); ++i) {
    variables[variable_x + i] = problem.coordinates[i];
    variables[variable_nx + i] = "n" + problem.coordinates[i];
  }
  return list_formulas(bound, safe, muparser_notation(), variables).results[0];
}

std::string too_long(const std::string& name) {
  return fmt::format("{} is too long for one line. Export the problem as code instead.", name);
}

}  // namespace

std::vector<std::string> one_line_names(ExportedProblem problem) {
  std::vector<std::string> names;
  for (const NamedScalar& scalar : scalars_of(problem)) names.push_back(scalar.name);
  return names;
}

std::string one_line_formula(ExportedProblem problem, const std::string& name) {
  for (const NamedScalar& scalar : scalars_of(problem)) {
    if (scalar.name != name) continue;
    if (const auto line = line_of(problem, scalar.formula)) return *line;
    throw InputError(too_long(name));
  }
  throw InputError(unknown_name("formula", name, one_line_names(std::move(problem))));
}

std::string one_line_file(ExportedProblem problem) {
  std::string text = "# Written by polyrate derive.\n\n";
  for (const std::string& remark : problem.remarks) text += fmt::format("# {}\n", remark);
  for (const Parameter& parameter : problem.parameters) {
    text += fmt::format("# With {} = {}\n", parameter.name, parameter.value);
  }
  text += "\n";
  for (const NamedScalar& scalar : scalars_of(problem)) {
    const auto line = line_of(problem, scalar.formula);
    text += line ? fmt::format("{} = {}\n", scalar.name, *line)
                 : fmt::format("# {}\n", too_long(scalar.name));
  }
  return text;
}

}  // namespace polyrate
