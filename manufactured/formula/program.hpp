#pragma once

#include <array>
#include <span>
#include <vector>

#include "core/geometry/point.hpp"
#include "manufactured/formula/graph.hpp"
#include "manufactured/formula/kernels.hpp"

namespace polyrate {

/// The values of each Variable at a batch of points. A span of one value holds for all the points,
/// and that of a variable which no formula uses may be empty.
using VariableValues = std::array<std::span<const double>, first_parameter>;

/// Formulas compiled for evaluation on batches of points. Their common parts are computed once.
class Program {
 public:
  /// @pre the formulas hold no parameters; see with_parameters()
  Program(const Graph& graph, std::span<const Expr> formulas);

  /// Writes formula c at point i to out[c * n + i], and returns whether all values are finite.
  /// A value depends on its point alone, not on the batch. Thread-safe; a thread allocates only
  /// when it first runs a program of this size.
  bool run(const VariableValues& variables, std::size_t n, std::span<double> out) const;

  /// The same for formulas without t.
  /// @param normals may be empty if no formula uses them
  bool evaluate(Points at, Points normals, std::span<double> out) const;

  [[nodiscard]] std::size_t components() const { return results_.size(); }

 private:
  std::vector<Instruction> steps_;
  std::vector<int> inputs_;   ///< the variables in use; variable i is block i
  std::vector<int> results_;  ///< the block of each formula
  int blocks_ = first_parameter;
};

}  // namespace polyrate
