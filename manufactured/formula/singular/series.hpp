#pragma once

#include <functional>
#include <limits>
#include <vector>

#include "manufactured/formula/singular/probed_graph.hpp"

namespace polyrate {

/// How a formula behaves at a small distance s > 0 from a locus: a sum of real powers of s, whose
/// coefficients are formulas of the place on the locus, and a remainder.
struct PowerSeries {
  static constexpr double exact = std::numeric_limits<double>::infinity();

  struct Monomial {
    double exponent = 0;
    Expr coefficient = Graph::zero;
    bool logarithmic = false;  ///< the coefficient holds a stand-in for log s
  };

  std::vector<Monomial> terms;  ///< by rising exponent, all below `order`
  double order = exact;         ///< the remainder is O(s^order), up to logarithms
  bool defined = true;          ///< false if the formula has no value on this side

  [[nodiscard]] static PowerSeries unknown() { return {{}, -exact}; }
  [[nodiscard]] static PowerSeries undefined() { return {{}, -exact, false}; }
  [[nodiscard]] static PowerSeries of(Monomial term);
  [[nodiscard]] static PowerSeries constant(Expr value) { return of({0, value}); }

  /// The least exponent that may occur.
  [[nodiscard]] double lead() const { return terms.empty() ? order : terms[0].exponent; }

  /// The term without s, which may be zero.
  [[nodiscard]] Monomial constant_term() const;
};

/// Arithmetic that keeps the exponents within `depth` of the least.
class SeriesAlgebra {
 public:
  SeriesAlgebra(ProbedGraph& probed, double depth) : probed_(&probed), depth_(depth) {}

  [[nodiscard]] PowerSeries add(const PowerSeries& a, const PowerSeries& b) const;
  [[nodiscard]] PowerSeries negate(PowerSeries a) const;
  [[nodiscard]] PowerSeries subtract(const PowerSeries& a, const PowerSeries& b) const;
  [[nodiscard]] PowerSeries multiply(const PowerSeries& a, const PowerSeries& b) const;
  [[nodiscard]] PowerSeries divide(const PowerSeries& a, const PowerSeries& b) const;

  /// @pre the exponent does not vary
  [[nodiscard]] PowerSeries power(const PowerSeries& base, Expr exponent) const;

  /// @param log_s the stand-in for log s
  [[nodiscard]] PowerSeries logarithm(const PowerSeries& a, Expr log_s) const;

  /// Any other smooth operation of one operand.
  [[nodiscard]] PowerSeries function(Op op, const PowerSeries& a) const;

  /// a where the condition on the locus holds, else b.
  [[nodiscard]] PowerSeries choose(Expr condition, const PowerSeries& a,
                                   const PowerSeries& b) const;

  /// Without the leading terms that vanish, as far as the exponent `below`. The others stay, since
  /// the probes may take a small coefficient for none.
  [[nodiscard]] PowerSeries stripped(PowerSeries a, double below = PowerSeries::exact) const;

 private:
  /// Sorts, gathers and cuts the terms.
  [[nodiscard]] PowerSeries gathered(PowerSeries a) const;

  /// d, where a is its first term times 1 + d.
  [[nodiscard]] PowerSeries relative_rest(PowerSeries a) const;

  /// The sum of coefficient(k) * small^k, which asks for k = 0, 1, ... in turn.
  [[nodiscard]] PowerSeries taylor(const PowerSeries& small,
                                   const std::function<Expr(int)>& coefficient) const;

  ProbedGraph* probed_;
  double depth_;
};

}  // namespace polyrate
