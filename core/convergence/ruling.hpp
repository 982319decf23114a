#pragma once

#include <optional>
#include <string>
#include <string_view>

#include "core/convergence/track.hpp"

namespace polyrate {

/// The answer to one question about a track: whether it has its order, or keeps its bound.
struct Ruling {
  Verdict verdict = Verdict::ungated;
  std::string reason;
};

/// The expectation's tolerance, or its default.
[[nodiscard]] double tolerance_of(const Expectation& expected);

/// The least rate that passes; empty if no order is expected.
[[nodiscard]] std::optional<double> required_rate(const Expectation& expected);

/// Compares an observed rate with the expected order. With none expected, it describes the rate.
/// @param subject starts the reason, as in "The rate from level 3 to level 4"
[[nodiscard]] Ruling compare_order(std::string_view subject, double rate,
                                   const Expectation& expected);

/// Compares an error, known to within `uncertainty`, with the bound on it.
[[nodiscard]] Ruling compare_bound(std::string_view subject, double error, double uncertainty,
                                   double bound);

/// The first step above round-off that follows one at round-off, as a failure.
[[nodiscard]] std::optional<Ruling> find_relapse(const Track& track, const Judgement& judgement);

/// Gives the judgement its verdict and reason. A defect of the track fails, gated or not.
/// @param order counts only if an order is expected; else its reason describes the track
/// @param bound set if the error has a bound
void conclude(const Track& track, const Expectation& expected, Ruling order,
              const std::optional<Ruling>& bound, Judgement& judgement);

}  // namespace polyrate
