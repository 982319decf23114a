#include "core/methods/scheme.hpp"

#include <algorithm>

#include <fmt/format.h>

#include "core/methods/hho/hho.hpp"
#include "core/methods/wg/weak_galerkin.hpp"
#include "core/polynomial/basis.hpp"

namespace polyrate {

LocalMethod local_method(const Scheme& scheme) {
  return scheme.method.reconstructs ? hybrid_high_order(scheme.k) : weak_galerkin(scheme);
}

int solution_degree(const Scheme& scheme) {
  return scheme.k + (scheme.method.reconstructs ? 1 : 0);
}

Parameters degrees_of(const Scheme& scheme) {
  return {{"k", static_cast<double>(scheme.k)}, {"q", static_cast<double>(scheme.q)}};
}

std::string gradient_degree_text(const Scheme& scheme) {
  if (scheme.rule == GradientRule::fixed) return std::to_string(scheme.r);
  return scheme.rule == GradientRule::theory ? "theory" : "auto";
}

std::string identity_of(const Scheme& scheme) {
  // Binding every member makes a new one a compile error here, not a stale cache.
  const auto& [k, q, rule, r, method, irregular_quads, linear_solver] = scheme;
  return fmt::format("{} {} {} {} {} {} {}", method.name, k, q, static_cast<int>(rule), r,
                     irregular_quads, static_cast<int>(linear_solver));
}

std::optional<Scheme> one_degree_lower(Scheme scheme) {
  --scheme.k;
  if (solution_degree(scheme) < 1) return std::nullopt;
  scheme.q = std::max(scheme.q - 1, 0);
  return scheme;
}

UnknownCounts unknown_counts(const Scheme& scheme, int dimension) {
  return {polynomial_count(scheme.k, dimension), polynomial_count(scheme.q, dimension - 1),
          scheme.method.reconstructs ? polynomial_count(scheme.k + 1, dimension) : 0,
          scheme.method.penalty > 0};
}

}  // namespace polyrate
