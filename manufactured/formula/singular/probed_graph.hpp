#pragma once

#include <array>
#include <vector>

#include "core/problem/system.hpp"
#include "manufactured/formula/round_off.hpp"

namespace polyrate {

/// Where formulas are meant to be evaluated.
struct FormulaDomain {
  std::vector<double> parameters;
  /// Of x, y, z and t, where it is known.
  std::array<std::optional<CoordinateRange>, variable_t + 1> ranges;

  /// A variable's value at the nth of a sequence of points that fills the ranges, or (0, 1) where
  /// there is none, evenly and without round numbers.
  [[nodiscard]] double sample(int variable, int n) const;
};

/// A graph whose formulas are evaluated at a few points, to decide what algebra cannot: whether one
/// is zero everywhere, or equal to another.
class ProbedGraph {
 public:
  static constexpr int probes = 4;

  explicit ProbedGraph(FormulaDomain domain) : domain_(std::move(domain)) {}

  [[nodiscard]] Graph& graph() { return graph_; }
  [[nodiscard]] const FormulaDomain& domain() const { return domain_; }
  [[nodiscard]] Uncertain at(Expr formula, int probe = 0);

  /// Finite at some probe.
  [[nodiscard]] bool is_defined(Expr formula);

  /// Round-off at every probe where it is defined. A piecewise formula never is, as the probes may
  /// have missed a piece.
  [[nodiscard]] bool vanishes(Expr formula);

  /// Equal within round-off, and finite at the same probes.
  [[nodiscard]] bool agree(Expr a, Expr b);

 private:
  FormulaDomain domain_;
  Graph graph_;  ///< folds only whole numbers, since a folded constant has lost its error
  std::array<std::vector<Uncertain>, probes> values_;  ///< of the nodes seen so far
  std::vector<bool> piecewise_;
};

}  // namespace polyrate
