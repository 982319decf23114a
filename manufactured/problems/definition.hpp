#pragma once

#include <functional>
#include <memory>
#include <optional>
#include <string>
#include <vector>

#include "core/diagnostics/errors.hpp"
#include "core/field/norm.hpp"
#include "core/problem/problem.hpp"
#include "core/problem/system.hpp"
#include "core/results/parameters.hpp"
#include "manufactured/equations/term_shares.hpp"
#include "manufactured/export/language.hpp"

namespace polyrate {

struct ProblemDefinition;

/// A problem's patch test.
struct PatchProblem {
  /// Its solution is a polynomial, whose degree is one more parameter, the last.
  std::shared_ptr<const ProblemDefinition> problem;
  /// A sentence for each way in which it tests less than the problem, or more.
  std::function<std::vector<std::string>(const Parameters&)> changes;
};

/// A named problem with free parameters. Each function takes all of them, in their order.
struct ProblemDefinition {
  std::string name;
  std::string description;
  Location where;
  Parameters parameters;  ///< with their defaults
  bool has_solution = false;
  int dimension = 2;  ///< of a diffusion problem; a System has its own
  /// JSON that decides the problem, for the cache and the resolved suite. Empty for a problem
  /// given as code, which is never cached.
  std::string source;

  /// Takes well under a millisecond.
  /// @throws InputError for a system of equations, which our solver does not solve
  std::function<Problem(const Parameters&)> instantiate;
  /// The self-checks that come before any solve. Returns the problem that they tried, so that it
  /// is made once; for a system of equations that is empty.
  /// @throws InputError naming the formula and the point
  std::function<Problem(const Parameters&)> check;
  /// The theory's order for degree k, capped by the declared regularity.
  std::function<double(Norm, int k, const Parameters&)> expected_order;

  // These are empty for a problem given as code.

  /// The solution and the data as source text.
  std::function<std::string(Language, const Parameters&)> derive;
  /// The fields and the sources at a point, whose coordinates are given by name, as JSON.
  std::function<std::string(const Parameters& point, const Parameters&)> values_at;
  /// The names that `formula` takes, such as `exact_p`, `source_momentum_0` or `f`.
  std::function<std::vector<std::string>(const Parameters&)> formula_names;
  /// One scalar on one line, in muParser's syntax.
  /// @throws InputError, without a place, if there is no such name or the line is too long
  std::function<std::string(const std::string& name, const Parameters&)> formula;

  /// Empty for a system of equations too.
  std::function<PatchProblem()> patch;

  // These are set only for a system of equations: a problem with `fields` and `equations`.

  std::function<System(const Parameters&)> system;
  std::function<std::vector<EquationShares>(const Parameters&)> term_shares;

  [[nodiscard]] bool is_system() const { return static_cast<bool>(system); }
};

}  // namespace polyrate
