#include "manufactured/export/languages/listing.hpp"

#include <algorithm>
#include <set>

#include <fmt/format.h>
#include <fmt/ranges.h>

#include "manufactured/formula/functions.hpp"

namespace polyrate {
namespace {

class Lister {
 public:
  Lister(const Graph& graph, const Notation& notation, const std::vector<std::string>& variables)
      : graph_(graph),
        notation_(notation),
        variables_(variables),
        taken_(variables.begin(), variables.end()) {}

  Listing list(std::span<const Expr> formulas, const std::map<Expr, std::string>& names) {
    const std::vector<Expr> order = graph_.needed_by(formulas);
    std::unordered_map<Expr, int> uses;
    for (const Expr formula : formulas) ++uses[formula];
    for (const Expr expr : order) {
      const Node node = graph_[expr];
      for (const Expr operand : node.used()) ++uses[operand];
    }
    for (const Expr expr : order) {
      write(expr);
      if (settled_.contains(expr)) continue;
      const auto name = names.find(expr);
      if (name != names.end() && taken_.insert(name->second).second) {
        set_apart(expr, name->second);
      } else if (uses[expr] > 1 && width(expr) > notation_.narrowest) {
        set_apart(expr, fresh_name(expr));
      }
    }
    for (const Expr formula : formulas) listing_.results.push_back(texts_.at(formula).text);
    return std::move(listing_);
  }

 private:
  [[nodiscard]] std::size_t width(Expr expr) const { return notation_.width(texts_.at(expr).text); }

  /// Names the widest operands until the rest fits a line.
  void write(Expr expr) {
    const Node node = graph_[expr];
    if (arity(node.op) == 0) settled_.insert(expr);
    for (texts_[expr] = text_of(node); width(expr) > notation_.widest;) {
      std::optional<Expr> widest;
      for (const Expr operand : node.used()) {
        if (settled_.contains(operand)) continue;
        if (!widest || width(operand) > width(*widest)) widest = operand;
      }
      if (!widest) return;
      set_apart(*widest, fresh_name(*widest));
      texts_[expr] = text_of(node);
    }
  }

  [[nodiscard]] Text text_of(const Node& node) const {
    if (node.op == Op::variable) return {variables_[static_cast<int>(node.value)]};
    if (node.op == Op::constant) {
      const Text size = notation_.number(std::abs(node.value));
      return node.value < 0 ? Text{"-" + size.text, Binding::sum} : size;
    }
    std::array<Text, 3> parts;
    for (int i = 0; i < arity(node.op); ++i) parts[i] = texts_.at(node.operands[i]);
    const Form form = form_of(node, parts);
    for (int i = 0; i < arity(node.op); ++i) {
      if (parts[i].binding >= form.operands[i]) continue;
      parts[i].text = fmt::format(fmt::runtime(notation_.brackets), parts[i].text);
    }
    return {fmt::format(fmt::runtime(form.pattern), parts[0].text, parts[1].text, parts[2].text),
            form.binding};
  }

  [[nodiscard]] Form form_of(const Node& node, std::span<const Text> parts) const {
    if (notation_.special != nullptr) {
      if (auto form = notation_.special(graph_, node, parts)) return *form;
    }
    if (const auto form = notation_.forms.find(node.op); form != notation_.forms.end()) {
      return form->second;
    }
    return {fmt::format(fmt::runtime(notation_.call), function_name(node.op),
                        arity(node.op) == 1 ? "{0}" : "{0}, {1}")};
  }

  std::string fresh_name(Expr expr) {
    const bool condition = is_condition(graph_[expr].op);
    const std::string& pattern = condition ? notation_.condition : notation_.temporary;
    while (true) {
      std::string name = fmt::format(fmt::runtime(pattern), ++(condition ? conditions_ : numbers_));
      if (taken_.insert(name).second) return name;
    }
  }

  void set_apart(Expr expr, const std::string& name) {
    listing_.steps.push_back({name, texts_.at(expr).text, is_condition(graph_[expr].op)});
    texts_[expr] = {name};
    settled_.insert(expr);
  }

  const Graph& graph_;
  const Notation& notation_;
  const std::vector<std::string>& variables_;
  std::set<std::string> taken_;
  std::unordered_map<Expr, Text> texts_;
  std::set<Expr> settled_;  ///< written as a name or a number
  int numbers_ = 0;
  int conditions_ = 0;
  Listing listing_;
};

}  // namespace

Form comparing(std::string_view symbol) {
  using enum Binding;
  return {fmt::format("{{0}} {} {{1}}", symbol), comparison, {sum, sum}};
}

Form joining(std::string_view symbol) {
  using enum Binding;
  return {fmt::format("{{0}} {} {{1}}", symbol), logical, {comparison, comparison}};
}

std::map<Op, Form> common_forms() {
  using enum Binding;
  return {{Op::negate, {"-{0}", sum, {product}}},
          {Op::add, {"{0} + {1}", sum, {sum, product}}},
          {Op::subtract, {"{0} - {1}", sum, {sum, product}}},
          {Op::multiply, {"{0}*{1}", product, {product, power}}},
          {Op::divide, {"{0}/{1}", product, {product, power}}},
          {Op::less, comparing("<")},
          {Op::less_equal, comparing("<=")},
          {Op::equal, comparing("==")}};
}

Listing list_formulas(const Graph& graph, std::span<const Expr> formulas, const Notation& notation,
                      const std::vector<std::string>& variables,
                      const std::map<Expr, std::string>& names) {
  return Lister(graph, notation, variables).list(formulas, names);
}

std::string nested_list(const Extents& extents, std::vector<std::string> entries,
                        std::string_view separator, std::string_view open, std::string_view close) {
  for (std::size_t axis = extents.size(); axis-- > 0;) {
    const int extent = extents[axis];
    std::vector<std::string> lists;
    for (auto first = entries.begin(); first != entries.end(); first += extent) {
      lists.push_back(
          fmt::format("{}{}{}", open, fmt::join(first, first + extent, separator), close));
    }
    entries = std::move(lists);
  }
  return entries[0];
}

}  // namespace polyrate
