#pragma once

#include <optional>
#include <string>
#include <string_view>

#include "core/gate/sequence.hpp"

namespace polyrate {

/// Keeps exact powers of h from failing a tolerance of zero on the round-off of a logarithm.
inline constexpr double rate_slack = 1e-9;

/// The expectation's tolerance, or its default.
[[nodiscard]] double tolerance_of(const Expectation& expected);

/// The least rate that passes; empty if no order is expected.
[[nodiscard]] std::optional<double> required_rate(const Expectation& expected);

/// Compares an observed rate with the expected order. With none expected, it describes the rate.
/// @param subject starts the reason, as in "The rate from level 3 to level 4"
[[nodiscard]] Judgement compare_order(std::string_view subject, double rate,
                                      const Expectation& expected);

/// Compares an error, known to within `uncertainty`, with the bound on it.
[[nodiscard]] Judgement compare_bound(std::string_view subject, double error, double uncertainty,
                                      double bound);

/// The first step above round-off that follows one at round-off, as a failure.
[[nodiscard]] std::optional<Judgement> find_relapse(const Sequence& sequence,
                                                    const Convergence& convergence);

/// Gives the convergence its verdict and reason. A defect of the sequence fails, gated or not.
/// @param order counts only if an order is expected; else its reason describes the sequence
/// @param bound set if the error has a bound
void conclude(const Sequence& sequence, const Expectation& expected, Judgement order,
              const std::optional<Judgement>& bound, Convergence& convergence);

}  // namespace polyrate
