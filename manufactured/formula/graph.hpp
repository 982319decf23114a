#pragma once

#include <array>
#include <functional>
#include <optional>
#include <span>
#include <unordered_map>
#include <vector>

#include "manufactured/formula/operation.hpp"

namespace polyrate {

/// A formula: the index of its last node in a Graph. Operands have lower indices than their users,
/// so every pass is a loop and no depth of formula can overflow the stack.
using Expr = int;

/// The variables that change from point to point. Parameter i is variable `first_parameter + i`.
enum Variable : int {
  // clang-format off
  variable_x, variable_y, variable_z, variable_t,
  variable_nx, variable_ny, variable_nz,
  first_parameter
  // clang-format on
};

struct Node {
  Op op = Op::constant;
  std::array<Expr, 3> operands{};  ///< zero past the arity
  double value = 0;                ///< of a constant, or the number of a variable
  bool varies = false;             ///< with the point, the time or the normal

  [[nodiscard]] std::span<const Expr> used() const {
    return {operands.data(), static_cast<std::size_t>(arity(op))};
  }
};

/// Formulas that share their equal parts: the same formula always gets the same Expr.
class Graph {
 public:
  static constexpr Expr zero = 0;
  static constexpr Expr one = 1;
  static constexpr std::size_t most_nodes = 2'000'000;

  /// Which operations on constants are carried out.
  enum class Folding {
    integers,  ///< those that stay among the integers, so that 1/3 and pi can be printed as such
    all,
  };

  Graph() : Graph(Folding::integers) {}
  explicit Graph(Folding folding);

  Expr constant(double value);
  Expr variable(int number);

  /// The operation, simplified by rules that add no round-off.
  /// @throws InputError past `most_nodes`
  Expr make(Op op, Expr a = zero, Expr b = zero, Expr c = zero);

  Expr add(Expr a, Expr b) { return make(Op::add, a, b); }
  Expr subtract(Expr a, Expr b) { return make(Op::subtract, a, b); }
  Expr multiply(Expr a, Expr b) { return make(Op::multiply, a, b); }
  Expr divide(Expr a, Expr b) { return make(Op::divide, a, b); }
  Expr negate(Expr a) { return make(Op::negate, a); }
  Expr square(Expr a) { return make(Op::power, a, constant(2)); }

  /// A copy, since adding a node may move the others.
  [[nodiscard]] Node operator[](Expr expr) const { return nodes_[expr]; }

  [[nodiscard]] std::size_t size() const { return nodes_.size(); }

  /// Empty unless the formula is a constant.
  [[nodiscard]] std::optional<double> number(Expr expr) const;

  /// The nodes that `roots` need, in increasing order.
  [[nodiscard]] std::vector<Expr> needed_by(std::span<const Expr> roots) const;

 private:
  struct Identity {
    std::size_t operator()(const Node& node) const;
    bool operator()(const Node& a, const Node& b) const;
  };

  Expr insert(const Node& node);
  std::optional<Expr> folded(const Node& node);

  Folding folding_;
  std::vector<Node> nodes_;
  std::unordered_map<Node, Expr, Identity, Identity> index_;
};

/// Builds `roots` again in `target`, which may be `source`. `replace` sees each node with its
/// operands in `target`, and returns what stands for it there, or nothing to keep it.
[[nodiscard]] std::vector<Expr> rewrite(
    const Graph& source, std::span<const Expr> roots, Graph& target,
    const std::function<std::optional<Expr>(const Node&)>& replace);

/// Builds `roots` again in `target`, as they are.
[[nodiscard]] std::vector<Expr> copied(const Graph& source, std::span<const Expr> roots,
                                       Graph& target);

/// Whether any of the formulas uses the normal.
[[nodiscard]] bool uses_normal(const Graph& graph, std::span<const Expr> formulas);

/// The formulas with `value` in place of a variable.
[[nodiscard]] std::vector<Expr> substituted(Graph& graph, std::span<const Expr> formulas,
                                            int variable, Expr value);

/// Builds `roots` again in `target` with a constant for each parameter.
[[nodiscard]] std::vector<Expr> with_parameters(const Graph& source, std::span<const Expr> roots,
                                                std::span<const double> values, Graph& target);

}  // namespace polyrate
