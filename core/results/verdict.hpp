#pragma once

#include <limits>
#include <optional>
#include <string>
#include <vector>

#include "core/results/zone.hpp"

namespace polyrate {

/// How errors show their order.
enum class OrderRule {
  trend,  ///< by the finest rate, and where the rates are heading
  fit,    ///< by least squares
  bound,  ///< by staying below C h^p
};

/// The levels, or in a study over k the degrees, that are judged.
struct Window {
  int first = 0;
  int last = std::numeric_limits<int>::max();
};

/// What one column of one series must show. With nothing set, it is reported but not gated.
struct Expectation {
  /// The order in h; in a study over k, the b of error = C exp(-b k).
  std::optional<double> order;
  /// How far the rate may fall short. The default is 0.15, but at most half the order.
  std::optional<double> tolerance;
  bool two_sided = false;           ///< a rate above order + tolerance fails too
  std::optional<double> max_error;  ///< bounds the error of the last case
  bool uncertainty = false;         ///< values are judged by their least-squares uncertainty
  OrderRule rule = OrderRule::trend;
  std::optional<Window> window;
  /// Set in a patch test, whose errors must be round-off or at most this share of the solution.
  std::optional<double> patch_tolerance;
  std::optional<double> target_error;  ///< at which variants' costs are compared; it gates nothing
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

/// Richardson extrapolation of the two or three finest values, after Celik et al. (2008).
struct Extrapolation {
  double order = 0;
  double limit = 0;
  double gci = 0;  ///< the fine-grid convergence index, as a fraction
  bool oscillating = false;
  double error = 0;        ///< of the finest value, with the safety factor
  double error_order = 0;  ///< the order behind `error`, which is at most the expected one
  /// Roache's GCI_coarse / (r^p GCI_fine) at the expected order; near 1 in the asymptotic range.
  std::optional<double> asymptotic_ratio;
  bool assumed = false;  ///< `order` is the expected one, as two values show none
};

/// The least-squares uncertainty of Eça and Hoekstra (2014).
struct Uncertainty {
  std::optional<double> order;  ///< observed
  double limit = 0;
  std::vector<double> powers;  ///< of h in the fit that was used
  bool weighted = false;       ///< that fit favours the fine grids
  double sigma = 0;            ///< its standard deviation
  double safety = 0;
  std::vector<double> by_case;  ///< half the width of the interval around each value
};

/// The size of defect that a study which passed could not have seen.
struct DetectionLimit {
  double size = 0;
  bool relative = false;  ///< to the solution's size in the same norm, where that is known
};

/// Where an order lies, with 95% confidence.
struct Interval {
  double low = 0;
  double high = 0;
};

/// What could still change a verdict.
enum class Remedy { none, more_seeds, finer_level, finer_mesh };

/// How one column of one series converges, and what the gate makes of it.
struct Convergence : Judgement {
  std::vector<std::string> warnings;
  std::vector<std::optional<double>> rates;  ///< per case, from the case before
  std::vector<Mark> marks;                   ///< per case
  std::optional<double> order;               ///< the rate that was judged
  std::optional<double> fitted_order;        ///< least squares over the unmarked cases
  std::optional<Extrapolation> extrapolation;
  std::optional<Uncertainty> uncertainty;
  std::optional<DetectionLimit> detection_limit;
  std::optional<Interval> interval;  ///< of `order`, from seeds or from a fit
  Remedy remedy = Remedy::none;
  std::vector<ZoneRate> zones;
};

/// A judgement that spans series or runs: robustness, or the comparison with a baseline.
struct Check : Judgement {
  std::string name;
  std::vector<std::string> warnings;
};

}  // namespace polyrate
