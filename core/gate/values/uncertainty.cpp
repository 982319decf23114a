#include "core/gate/values/uncertainty.hpp"

#include <algorithm>
#include <cmath>
#include <functional>
#include <numeric>
#include <vector>

#include "core/gate/values/extrapolation.hpp"

namespace polyrate {
namespace {

/// The power law is used for orders in this range.
constexpr double least_credible_order = 0.5;
constexpr double largest_credible_order = 2;
/// From this order on, the larger safety factor applies.
constexpr double anomalous_order = 2.1;

/// Values at sizes that are scaled to at most 1, with weights that sum to 1.
struct WeightedValues {
  std::vector<double> h;
  std::vector<double> values;
  std::vector<double> weights;
  bool weighted = false;

  [[nodiscard]] double inner(const std::vector<double>& a, const std::vector<double>& b) const {
    double sum = 0;
    for (std::size_t i = 0; i < a.size(); ++i) sum += weights[i] * a[i] * b[i];
    return sum;
  }
};

/// The values as a limit plus multiples of some powers of h.
struct Expansion {
  std::vector<double> powers;
  bool weighted = false;
  double limit = 0;
  double sigma = 0;
  std::vector<double> residuals;
};

WeightedValues weigh(std::span<const double> h, std::span<const double> values, bool weighted) {
  WeightedValues data{.values = {values.begin(), values.end()}, .weighted = weighted};
  for (const double size : h) {
    data.h.push_back(size / h.front());
    data.weights.push_back(weighted ? h.back() / size : 1);
  }
  const double sum = std::accumulate(data.weights.begin(), data.weights.end(), 0.0);
  for (double& weight : data.weights) weight /= sum;
  return data;
}

/// Least squares by Gram-Schmidt. Each function carries its value at h = 0 along, so the limit
/// comes without the coefficients.
/// @param fitted how many numbers count as fitted, which includes a power that was searched for
Expansion fit_powers(const WeightedValues& data, const std::vector<double>& powers, int fitted) {
  struct Function {
    std::vector<double> samples;
    double at_zero = 0;
  };
  const auto remove = [&](const Function& part, Function& whole) {
    const double share =
        data.inner(part.samples, whole.samples) / data.inner(part.samples, part.samples);
    for (std::size_t i = 0; i < data.h.size(); ++i) whole.samples[i] -= share * part.samples[i];
    whole.at_zero -= share * part.at_zero;
  };
  std::vector<Function> basis{{std::vector<double>(data.h.size(), 1), 1}};
  for (const double power : powers) {
    Function next;
    for (const double size : data.h) next.samples.push_back(std::pow(size, power));
    for (const Function& earlier : basis) remove(earlier, next);
    basis.push_back(std::move(next));
  }
  Function rest{data.values};
  for (const Function& function : basis) remove(function, rest);
  const auto count = static_cast<double>(data.h.size());
  const double variance = count * data.inner(rest.samples, rest.samples) / (count - fitted);
  return {powers, data.weighted, -rest.at_zero, std::sqrt(variance), rest.samples};
}

/// The best fit of limit + a h^p, if its p is positive. Scattered values can have several local
/// minima, so a scan comes before the refinement. It takes in negative powers, which fit diverging
/// values best.
std::optional<Expansion> fit_power_law(const WeightedValues& data) {
  constexpr double step = 0.05;
  constexpr int first = -160;
  constexpr int last = 600;
  const auto fit = [&](double power) { return fit_powers(data, {power}, 3); };
  const auto power_at = [](int i) { return (i + 0.5) * step; };
  int best = last;
  double least = fit(power_at(last)).sigma;
  for (int i = first; i < last; ++i) {
    const double sigma = fit(power_at(i)).sigma;
    // Past some power only the coarsest value is fitted, and the rest is round-off.
    if (!(sigma < least * (1 - 1e-9))) continue;
    least = sigma;
    best = i;
  }
  if (best < 0 || best == last) return std::nullopt;
  double low = power_at(best - 1);
  double high = power_at(best + 1);
  for (int i = 0; i < 60; ++i) {
    const double third = (high - low) / 3;
    if (fit(low + third).sigma < fit(high - third).sigma) {
      high -= third;
    } else {
      low += third;
    }
  }
  constexpr double logarithmic = 1e-3;
  if (low < logarithmic) return std::nullopt;
  return fit((low + high) / 2);
}

const Expansion& closest_fit(const std::vector<Expansion>& fits) {
  return *std::min_element(fits.begin(), fits.end(), [](const Expansion& a, const Expansion& b) {
    return a.sigma < b.sigma;
  });
}

/// The expansion to estimate errors by, and the observed order.
std::pair<Expansion, std::optional<double>> choose_expansion(std::span<const double> h,
                                                             std::span<const double> values) {
  const std::array both{weigh(h, values, false), weigh(h, values, true)};
  std::vector<Expansion> laws;
  std::vector<Expansion> fits;
  for (const WeightedValues& data : both) {
    const auto law = fit_power_law(data);
    if (!law) continue;
    laws.push_back(*law);
    const double power = law->powers[0];
    if (power >= least_credible_order && power <= largest_credible_order) fits.push_back(*law);
  }
  if (!fits.empty()) return {closest_fit(fits), closest_fit(fits).powers[0]};

  const auto order = laws.empty() ? std::nullopt : std::optional(closest_fit(laws).powers[0]);
  for (const WeightedValues& data : both) {
    fits.push_back(fit_powers(data, {1}, 2));
    fits.push_back(fit_powers(data, {2}, 2));
    if (order.value_or(0) < least_credible_order) fits.push_back(fit_powers(data, {1, 2}, 3));
  }
  return {closest_fit(fits), order};
}

}  // namespace

std::optional<Uncertainty> estimate_uncertainty(std::span<const double> h,
                                                std::span<const double> values) {
  if (h.size() < least_uncertainty_grids || !(h.back() > 0) ||
      std::adjacent_find(h.begin(), h.end(), std::less_equal<>()) != h.end() ||
      !std::all_of(values.begin(), values.end(), [](double v) { return std::isfinite(v); })) {
    return std::nullopt;
  }
  const auto [least, most] = std::minmax_element(values.begin(), values.end());
  // The values are fitted as offsets in units of the mean step, which makes that step 1.
  const double unit = (*most - *least) / static_cast<double>(values.size() - 1);
  std::vector<double> offsets;
  for (const double value : values)
    offsets.push_back(unit > 0 ? (value - values.back()) / unit : 0);

  const auto [fit, order] = choose_expansion(h, offsets);
  const bool regular = order && *order >= least_credible_order && *order < anomalous_order;
  const bool scattered = fit.sigma >= 1;
  Uncertainty result{.order = order,
                     .limit = values.back() + unit * fit.limit,
                     .powers = fit.powers,
                     .weighted = fit.weighted,
                     .sigma = unit * fit.sigma,
                     .safety = regular && !scattered ? gci_safety : cautious_safety};
  for (std::size_t i = 0; i < offsets.size(); ++i) {
    const double error = std::abs(offsets[i] - fit.residuals[i] - fit.limit);
    const double scatter = fit.sigma + std::abs(fit.residuals[i]);
    result.by_case.push_back(unit * (scattered ? result.safety * fit.sigma * (error + scatter)
                                               : result.safety * error + scatter));
  }
  return result;
}

}  // namespace polyrate
