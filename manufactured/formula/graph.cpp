#include "manufactured/formula/graph.hpp"

#include <algorithm>
#include <bit>
#include <tuple>
#include <unordered_set>

#include <fmt/format.h>

#include "core/diagnostics/errors.hpp"
#include "manufactured/formula/simplify.hpp"

namespace polyrate {
namespace {

/// Equal for a + b and b + a, so that the order written first is the one that is printed.
auto key_of(const Node& node) {
  auto [a, b, c] = node.operands;
  if ((node.op == Op::add || node.op == Op::multiply) && b < a) std::swap(a, b);
  return std::tuple(node.op, a, b, c, std::bit_cast<std::uint64_t>(node.value));
}

}  // namespace

std::size_t Graph::Identity::operator()(const Node& node) const {
  const auto [op, a, b, c, bits] = key_of(node);
  std::uint64_t hash = bits;
  for (const int part : {static_cast<int>(op), a, b, c}) {
    hash = (hash ^ (hash >> 32) ^ static_cast<std::uint64_t>(part)) * 0x9e3779b97f4a7c15;
  }
  return hash;
}

bool Graph::Identity::operator()(const Node& a, const Node& b) const {
  return key_of(a) == key_of(b);
}

Graph::Graph(Folding folding) : folding_(folding) {
  constant(0);
  constant(1);
}

Expr Graph::constant(double value) {
  return insert({.op = Op::constant, .value = value == 0 ? 0 : value});
}

Expr Graph::variable(int number) {
  return insert({Op::variable, {}, static_cast<double>(number), number < first_parameter});
}

Expr Graph::make(Op op, Expr a, Expr b, Expr c) {
  const Node node{op, {a, b, c}, 0, nodes_[a].varies || nodes_[b].varies || nodes_[c].varies};
  if (const auto value = folded(node)) return *value;
  if (const auto simpler = simplified(*this, node)) return *simpler;
  return insert(node);
}

std::optional<double> Graph::number(Expr expr) const {
  if (nodes_[expr].op != Op::constant) return std::nullopt;
  return nodes_[expr].value;
}

std::vector<Expr> Graph::needed_by(std::span<const Expr> roots) const {
  std::vector<Expr> found;
  std::unordered_set<Expr> seen;
  const auto visit = [&](std::span<const Expr> exprs) {
    for (const Expr expr : exprs) {
      if (seen.insert(expr).second) found.push_back(expr);
    }
  };
  visit(roots);
  for (std::size_t next = 0; next < found.size();) visit(nodes_[found[next++]].used());
  std::sort(found.begin(), found.end());
  return found;
}

Expr Graph::insert(const Node& node) {
  if (const auto known = index_.find(node); known != index_.end()) return known->second;
  if (nodes_.size() >= most_nodes) {
    throw InputError(fmt::format(
        "the formulas and their derivatives need more than {} operations. Shorten them.",
        most_nodes));
  }
  const auto expr = static_cast<Expr>(nodes_.size());
  nodes_.push_back(node);
  index_.emplace(node, expr);
  return expr;
}

std::optional<Expr> Graph::folded(const Node& node) {
  std::array<double, 3> in{};
  for (int i = 0; i < 3; ++i) {
    const auto value = number(node.operands[i]);
    if (!value) return std::nullopt;
    in[i] = *value;
  }
  const double result = operate(node.op, in[0], in[1], in[2]);
  // A condition that became a number would lose its type, which printed code needs.
  const bool exact =
      is_integer(result) && is_integer(in[0]) && is_integer(in[1]) && !is_condition(node.op);
  if (folding_ == Folding::all || exact || node.op == Op::negate) return constant(result);
  return std::nullopt;
}

std::vector<Expr> rewrite(const Graph& source, std::span<const Expr> roots, Graph& target,
                          const std::function<std::optional<Expr>(const Node&)>& replace) {
  std::unordered_map<Expr, Expr> moved;
  for (const Expr expr : source.needed_by(roots)) {
    Node node = source[expr];
    for (int i = 0; i < arity(node.op); ++i) node.operands[i] = moved.at(node.operands[i]);
    if (const auto replacement = replace(node)) {
      moved[expr] = *replacement;
    } else if (node.op == Op::constant) {
      moved[expr] = target.constant(node.value);
    } else if (node.op == Op::variable) {
      moved[expr] = target.variable(static_cast<int>(node.value));
    } else {
      moved[expr] = target.make(node.op, node.operands[0], node.operands[1], node.operands[2]);
    }
  }
  std::vector<Expr> results;
  results.reserve(roots.size());
  for (const Expr root : roots) results.push_back(moved.at(root));
  return results;
}

std::vector<Expr> copied(const Graph& source, std::span<const Expr> roots, Graph& target) {
  return rewrite(source, roots, target, [](const Node&) { return std::optional<Expr>(); });
}

bool uses_normal(const Graph& graph, std::span<const Expr> formulas) {
  const std::vector<Expr> parts = graph.needed_by(formulas);
  return std::any_of(parts.begin(), parts.end(), [&](Expr expr) {
    const Node node = graph[expr];
    return node.op == Op::variable && node.varies && static_cast<int>(node.value) >= variable_nx;
  });
}

std::vector<Expr> substituted(Graph& graph, std::span<const Expr> formulas, int variable,
                              Expr value) {
  return rewrite(graph, formulas, graph, [&](const Node& node) -> std::optional<Expr> {
    if (node.op != Op::variable || static_cast<int>(node.value) != variable) return std::nullopt;
    return value;
  });
}

std::vector<Expr> with_parameters(const Graph& source, std::span<const Expr> roots,
                                  std::span<const double> values, Graph& target) {
  return rewrite(source, roots, target, [&](const Node& node) -> std::optional<Expr> {
    if (node.op != Op::variable || node.varies) return std::nullopt;
    return target.constant(values[static_cast<int>(node.value) - first_parameter]);
  });
}

}  // namespace polyrate
