#include "manufactured/problems/scope.hpp"

#include <algorithm>

#include <fmt/format.h>
#include <fmt/ranges.h>

#include "manufactured/formula/number.hpp"
#include "manufactured/formula/spelling.hpp"

namespace polyrate {
namespace {

constexpr std::size_t most_names = 2000;
constexpr std::size_t most_operations = 500'000;
constexpr std::array<std::string_view, 4> reserved{"pi", "and", "or", "not"};

}  // namespace

Scope::Scope(Model& model, Mistakes& mistakes) : model_(&model), mistakes_(&mistakes) {
  const std::vector<std::string> names = model.coordinates();
  for (int i = 0; i < model.dimension; ++i) symbols_[names[i]] = model.graph.variable(i);
  for (int i = 0; i < model.dimension; ++i) {
    symbols_["n" + names[i]] = model.graph.variable(variable_nx + i);
  }
}

void Scope::define_parameters(const YamlNode& map) {
  for (const YamlNode& entry : entries_of(map)) {
    mistakes_->attempt(entry.where, [&] {
      const std::string name = new_name(entry);
      const auto index = static_cast<int>(model_->parameters.size());
      symbols_[name] = model_->graph.variable(first_parameter + index);
      model_->parameters.push_back({name});
      if (entry.kind == YamlNode::Kind::list) {
        throw InputError("a problem gives one default for a parameter. List values in a study.");
      }
      model_->parameters.back().value = evaluate_number(scalar_of(entry), entry.where);
    });
  }
}

void Scope::define_helpers(const YamlNode& map) {
  for (const YamlNode& entry : entries_of(map)) {
    mistakes_->attempt(entry.where, [&] {
      const std::string name = new_name(entry);
      Expr expr = Graph::one;
      mistakes_->attempt(entry.where, [&] {
        expr = parse_formula(scalar_of(entry), entry.where, symbols_, model_->graph,
                             FormulaKind::either);
      });
      symbols_[name] = expr;
      model_->helper_names.emplace(expr, name);
    });
  }
}

void Scope::define_degree() {
  const auto index = static_cast<int>(model_->parameters.size());
  symbols_["k"] = model_->graph.variable(first_parameter + index);
}

Formula Scope::formula(const YamlNode& node, std::string label, Use use) const {
  Formula result{Graph::one, std::move(label), node.where};
  mistakes_->attempt(node.where, [&] {
    const auto kind = use == Use::condition ? FormulaKind::condition : FormulaKind::number;
    result.expr = parse_formula(scalar_of(node), node.where, symbols_, model_->graph, kind);
    admit(result, use);
  });
  return result;
}

std::optional<Formula> Scope::find(const YamlNode& map, std::string_view key,
                                   std::string_view owner, Use use) const {
  const YamlNode* node = map.find(key);
  if (node == nullptr) return std::nullopt;
  return formula(*node, fmt::format("{} {}", key, owner), use);
}

PointFormula Scope::point(const YamlNode& node, const std::string& label, int axes) const {
  if (node.kind != YamlNode::Kind::list || std::ssize(node.items) != axes) {
    throw InputError(node.where,
                     fmt::format("{} must be a list [{}]", label,
                                 fmt::join(std::span(coordinate_letters).first(axes), ", ")));
  }
  PointFormula point;
  for (int i = 0; i < axes; ++i) point[i] = formula(node.items[i], label, Use::constant);
  return point;
}

std::string Scope::new_name(const YamlNode& entry) const {
  const auto refuse = [&](std::string_view cause) {
    return InputError(entry.key_where, fmt::format("'{:.80}' {}", entry.key, cause));
  };
  if (symbols_.size() >= most_names + 2 * static_cast<std::size_t>(model_->dimension)) {
    throw refuse(fmt::format("is past the limit of {} parameters and helpers", most_names));
  }
  const auto name = leading_name(entry.key);
  if (!name || name->length != entry.key.size()) {
    throw refuse("cannot be a name in a formula. Use letters, digits and '_', a letter first.");
  }
  const std::vector<std::string> axes = model_->coordinates();
  const auto is_own = [&](const std::string& axis) {
    return name->text == axis || name->text == "n" + axis;
  };
  if (std::any_of(axes.begin(), axes.end(), is_own) ||
      std::find(reserved.begin(), reserved.end(), name->text) != reserved.end()) {
    throw refuse("has a fixed meaning in formulas. Choose another name.");
  }
  if (symbols_.contains(name->text)) throw refuse("is already a parameter or a helper");
  return name->text;
}

void Scope::admit(const Formula& formula, Use use) const {
  const Graph& graph = model_->graph;
  if (model_->operations > most_operations) return;
  const std::vector<Expr> parts = graph.needed_by({&formula.expr, 1});
  model_->operations += parts.size();
  if (model_->operations > most_operations) {
    throw InputError(fmt::format("here the problem's formulas pass the limit of {} operations",
                                 most_operations));
  }
  if (use == Use::edge_field || !graph[formula.expr].varies) return;
  const bool solid = model_->dimension == 3;
  if (use == Use::constant) {
    throw InputError(fmt::format("{} may use parameters, but not {}", formula.label,
                                 solid ? "x, y or z" : "x or y"));
  }
  for (const Expr expr : parts) {
    const Node node = graph[expr];
    if (node.op == Op::variable && node.varies && static_cast<int>(node.value) >= variable_nx) {
      throw InputError(fmt::format("{} cannot use the normal ({}): only data on {} can",
                                   formula.label, solid ? "nx, ny, nz" : "nx, ny",
                                   solid ? "faces" : "edges"));
    }
  }
}

}  // namespace polyrate
