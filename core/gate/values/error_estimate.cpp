#include "core/gate/values/error_estimate.hpp"

#include <algorithm>
#include <cmath>
#include <limits>

#include "core/gate/values/extrapolation.hpp"
#include "core/results/round_off.hpp"

namespace polyrate {
namespace {

double size_at(const Sequence& sequence, std::size_t i) {
  return sequence.over_k ? std::exp(-sequence.steps[i].resolution) : sequence.steps[i].h;
}

std::array<double, 3> sizes_up_to(const Sequence& sequence, std::size_t last) {
  return {size_at(sequence, last - 2), size_at(sequence, last - 1), size_at(sequence, last)};
}

double value_at(const Sequence& sequence, std::size_t i) {
  return sequence.steps[i].measured.value;
}

}  // namespace

Sequence with_common_digits(Sequence sequence) {
  const auto leading_unit = [](double value) {
    return std::pow(10.0, std::floor(std::log10(std::abs(value) * (1 + 1e-15))));
  };
  double finest = std::numeric_limits<double>::infinity();
  double finest_share = finest;
  for (const Sequence::Step& step : sequence.steps) {
    if (step.measured.rounding == 0) continue;
    finest = std::min(finest, step.measured.rounding);
    if (step.measured.value == 0) continue;
    finest_share =
        std::min(finest_share, step.measured.rounding / leading_unit(step.measured.value));
  }
  for (Sequence::Step& step : sequence.steps) {
    Measurement& own = step.measured;
    const double by_digits = own.value == 0 ? 0 : finest_share * leading_unit(own.value);
    own.rounding = std::min(own.rounding, std::max(finest, by_digits));
  }
  return sequence;
}

double change_at(const Sequence& sequence, std::size_t i) {
  return std::abs(value_at(sequence, i) - value_at(sequence, i - 1));
}

double rounding_of_change(const Sequence& sequence, std::size_t i) {
  const Measurement& fine = sequence.steps[i].measured;
  const double rounding = sequence.steps[i - 1].measured.rounding + fine.rounding;
  return rounding > trusted_floor(fine) ? rounding : 0;
}

std::optional<Extrapolation> extrapolate_at(const Sequence& sequence, std::size_t last,
                                            std::optional<double> expected) {
  return extrapolate(
      sizes_up_to(sequence, last),
      {value_at(sequence, last - 2), value_at(sequence, last - 1), value_at(sequence, last)},
      expected);
}

std::optional<Extrapolation> extrapolate_last_pair(const Sequence& sequence, double order) {
  const std::size_t last = sequence.steps.size() - 1;
  return extrapolate_pair({size_at(sequence, last - 1), size_at(sequence, last)},
                          {value_at(sequence, last - 1), value_at(sequence, last)}, order);
}

OrderRange orders_within_rounding(const Sequence& sequence, std::size_t last) {
  const bool oscillating = (value_at(sequence, last) - value_at(sequence, last - 1)) *
                               (value_at(sequence, last - 1) - value_at(sequence, last - 2)) <
                           0;
  // The order grows with the first change and falls with the second.
  const auto order_with = [&](double sign) {
    const double coarse =
        change_at(sequence, last - 1) + sign * rounding_of_change(sequence, last - 1);
    const double fine = change_at(sequence, last) - sign * rounding_of_change(sequence, last);
    const double nothing = 1e-6 * rounding_of_change(sequence, last);
    if (coarse <= nothing) return 0.0;
    if (fine <= nothing) return std::numeric_limits<double>::infinity();
    const auto found =
        extrapolate(sizes_up_to(sequence, last), {-coarse, 0, oscillating ? -fine : fine});
    return found ? found->order : 0;
  };
  return {order_with(-1), order_with(1)};
}

double error_hidden_by_rounding(const Sequence& sequence, double order, double safety) {
  const std::size_t last = sequence.steps.size() - 1;
  const double unseen_change = rounding_of_change(sequence, last);
  if (unseen_change == 0) return 0;
  const double gain = std::pow(size_at(sequence, last - 1) / size_at(sequence, last), order) - 1;
  return sequence.steps[last].measured.rounding + safety * unseen_change / std::max(gain, 0.0);
}

}  // namespace polyrate
