#include "reports/figures/axis.hpp"

#include <algorithm>
#include <cmath>

#include <fmt/format.h>

namespace polyrate {
namespace {

constexpr int most_ticks = 6;

/// The double that the decimal `digits` x 10^`exponent` reads as, so that it prints as such.
RichText decimal(long digits, int exponent) {
  return exact_number(std::strtod(fmt::format("{}e{}", digits, exponent).c_str(), nullptr));
}

}  // namespace

Axis logarithmic_axis(double low, double high) {
  const double widening = std::max(0.0, 0.72 - (high - low)) / 2;
  Axis axis{true, low - widening, high + widening};
  const double span = axis.high - axis.low;
  const int stride = static_cast<int>(std::ceil(span / most_ticks));
  const bool decades = span >= 2;
  const bool short_form = axis.low > -3.3 && axis.high < 4.3;
  // Labels with exponents need more room.
  const auto digits = short_form || span < 1.1 ? std::vector{1, 2, 5} : std::vector{1, 3};
  for (int exponent = static_cast<int>(std::floor(axis.low)); exponent <= axis.high; ++exponent) {
    for (const int digit : digits) {
      const double at = exponent + std::log10(digit);
      if (at < axis.low || at > axis.high || exponent % stride != 0) continue;
      if (decades && digit == 1) axis.ticks.push_back({at, power_of_ten(exponent)});
      if (decades) continue;

      axis.ticks.push_back(
          {at, short_form ? fixed_number(std::pow(10, at), std::max(0, -exponent))
                          : styled_number(std::pow(10, at), TableStyle::Numbers::scientific, 1)});
    }
  }
  return axis;
}

Axis linear_axis(double low, double high, double least_step) {
  // Pictures hold floats, whose last digits are noise.
  const double size = std::max(std::abs(low), std::abs(high));
  const double widening = high - low > 1e-5 * size ? 0 : (size > 0 ? size / 10 : 1);
  Axis axis{false, low - widening, high + widening};
  const double rough = std::max(least_step, (axis.high - axis.low) / most_ticks);
  const int exponent = static_cast<int>(std::floor(std::log10(rough)));
  const double unit = std::pow(10, exponent);
  long digit = 10;
  for (const long smaller : {5, 2, 1}) digit = smaller * unit >= rough ? smaller : digit;
  const double step = digit * unit;
  for (long i = std::lround(std::ceil(axis.low / step)); i * step <= axis.high; ++i) {
    const bool short_form = exponent >= -4 && exponent <= 4;
    axis.ticks.push_back(
        {i * step, short_form
                       ? fixed_number(i * step, std::max(0, -exponent - (digit == 10 ? 1 : 0)))
                       : decimal(i * digit, exponent)});
  }
  return axis;
}

}  // namespace polyrate
