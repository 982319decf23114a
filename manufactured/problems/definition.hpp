#pragma once

#include <functional>
#include <optional>
#include <string>

#include "core/diagnostics/errors.hpp"
#include "core/field/norm.hpp"
#include "core/problem/problem.hpp"
#include "core/results/parameters.hpp"

namespace polyrate {

enum class Language { c, fortran, python, latex, freefem };

/// A named problem with free parameters. Each function takes all of them, in their order.
struct ProblemDefinition {
  std::string name;
  std::string description;
  Location where;
  Parameters parameters;  ///< with their defaults
  bool has_solution = false;
  /// JSON that decides the problem, for the cache and the resolved suite. Empty for a problem
  /// given as code, which is never cached.
  std::string source;

  /// Takes well under a millisecond.
  std::function<Problem(const Parameters&)> instantiate;
  /// The self-checks that come before any solve.
  /// @throws InputError naming the formula and the point
  std::function<void(const Parameters&)> check;
  /// The theory's order for degree k, capped by the declared regularity.
  std::function<double(Norm, int k, const Parameters&)> expected_order;
  /// u, its gradient, a, f and the jumps as source text; empty for a problem given as code.
  std::function<std::string(Language, const Parameters&)> derive;
};

}  // namespace polyrate
