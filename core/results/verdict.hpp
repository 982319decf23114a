#pragma once

#include <optional>
#include <string>
#include <vector>

namespace polyrate {

/// What one column of one series must show. With nothing set, it is reported but not gated.
struct Expectation {
  /// The order in h; in a study over k, the b of error = C exp(-b k).
  std::optional<double> order;
  /// How far the rate may fall short. The default is 0.15, but at most half the order.
  std::optional<double> tolerance;
  bool two_sided = false;           ///< a rate above order + tolerance fails too
  std::optional<double> max_error;  ///< bounds the error of the last case
};

/// Worst last. `error` is shown in place of a series' verdict if a case was not solved; the gate
/// itself calls that `fail`.
enum class Verdict { ungated, exact, pass, inconclusive, fail, error };

/// Whether it keeps the run from passing.
[[nodiscard]] constexpr bool is_bad(Verdict verdict) {
  return verdict >= Verdict::inconclusive;
}

/// A verdict with its reason, in whole sentences.
struct Judgement {
  Verdict verdict = Verdict::ungated;
  std::string reason;
};

/// Why a level cannot be judged by.
enum class Mark { none, round_off, reference };

/// Richardson extrapolation of the three finest values, after Celik et al. (2008).
struct Extrapolation {
  double order = 0;
  double limit = 0;
  double gci = 0;  ///< the fine-grid convergence index, as a fraction
  bool oscillating = false;
};

/// How one column of one series converges, and what the gate makes of it.
struct Convergence : Judgement {
  std::vector<std::string> warnings;
  std::vector<std::optional<double>> rates;  ///< per case, from the case before
  std::vector<Mark> marks;                   ///< per case
  std::optional<double> order;               ///< the rate that was judged
  std::optional<double> fitted_order;        ///< least squares over the unmarked cases
  std::optional<Extrapolation> extrapolation;
};

/// A judgement that spans series or runs: robustness, or the comparison with a baseline.
struct Check : Judgement {
  std::string name;
};

}  // namespace polyrate
