#include "core/gate/values/judge_uncertainty.hpp"

#include <algorithm>

#include <fmt/format.h>

#include "core/gate/criteria.hpp"
#include "core/gate/values/error_estimate.hpp"
#include "core/gate/values/uncertainty.hpp"

namespace polyrate {
namespace {

/// Values that keep moving one way without a positive order run away; others only scatter.
bool drifts(const std::vector<double>& values) {
  return values.front() != values.back() && (std::is_sorted(values.begin(), values.end()) ||
                                             std::is_sorted(values.rbegin(), values.rend()));
}

Judgement judge_fitted_order(const Uncertainty& fit, bool diverging, const Expectation& expected) {
  if (fit.order) return compare_order("The least-squares order", *fit.order, expected);
  if (diverging) return {Verdict::fail, "The values do not approach a limit."};
  return {Verdict::inconclusive, "The values show no order."};
}

}  // namespace

void judge_uncertainty(const Sequence& sequence, const Expectation& expected,
                       const Judgement& finest, Convergence& convergence) {
  std::vector<double> h;
  std::vector<double> values;
  for (const Sequence::Step& step : sequence.steps) {
    h.push_back(step.h);
    values.push_back(step.measured.value);
  }
  std::optional<Uncertainty> fit = estimate_uncertainty(h, values);
  if (!fit) {
    const Judgement lack{Verdict::inconclusive,
                         h.size() < least_uncertainty_grids
                             ? fmt::format("The least-squares uncertainty needs {} values, not {}.",
                                           least_uncertainty_grids, h.size())
                             : "The least-squares uncertainty needs sizes h that decrease."};
    return conclude(sequence, {}, lack, lack, convergence);
  }
  for (std::size_t i = 0; i < h.size(); ++i) {
    fit->by_case[i] = std::max(fit->by_case[i], sequence.steps[i].measured.rounding);
  }
  const Sequence::Step& last = sequence.steps.back();
  const bool diverging = !fit->order && drifts(values);
  Judgement order = judge_fitted_order(*fit, diverging, expected);
  const auto [least, most] = std::minmax_element(values.begin(), values.end());
  if (expected.order && fit->order &&
      fit->sigma * static_cast<double>(values.size() - 1) >= *most - *least) {
    order = {Verdict::inconclusive,
             "The values scatter more than they move, so they show no order."};
  }
  // A fit is led by the coarse values, whose errors are largest, and can miss a late stall.
  convergence.warnings.clear();
  if (diverging) {
    convergence.warnings.emplace_back(
        "The values move one way without slowing, so no uncertainty is safe.");
  } else if (order.verdict == Verdict::pass && finest.verdict == Verdict::fail) {
    convergence.warnings.push_back("The finest values alone would fail. " + finest.reason);
  }
  if (!diverging) {
    order.reason += fmt::format(" The limit is {:.6g}, and the uncertainty at {} is {:.2e}.",
                                fit->limit, last.label, fit->by_case.back());
  }
  std::optional<Judgement> bound;
  if (expected.max_error && diverging) {
    bound = {Verdict::inconclusive, "Without a limit there is no error to hold to the bound."};
  } else if (expected.max_error) {
    bound = compare_bound("The uncertainty at " + last.label, fit->by_case.back(),
                          rounding_of_change(sequence, h.size() - 1) / 2, *expected.max_error);
  }
  convergence.order = fit->order;
  convergence.uncertainty = std::move(fit);
  conclude(sequence, expected, std::move(order), bound, convergence);
}

}  // namespace polyrate
