#include "studies/data/roles/printed_rates.hpp"

#include <algorithm>
#include <cmath>
#include <functional>

#include "core/io/printed_digits.hpp"

namespace polyrate {
namespace {

/// Allows for errors and sizes that were cut short, or typed, and not rounded.
constexpr double rate_slack = 0.02;

/// A number that is known to within `doubt`.
struct Rough {
  double value = 0;
  double doubt = 0;
};

/// The logarithm of the factor by which h falls onto row `i` of a series.
using LogStep = std::function<Rough(const RowSeries&, std::size_t i)>;

Rough log_fall(const TableFacts& facts, std::size_t c, const RowSeries& series, std::size_t i) {
  const std::size_t coarse = series.rows[i - 1];
  const std::size_t fine = series.rows[i];
  return {std::log(std::abs(facts[c].numbers[coarse] / facts[c].numbers[fine])),
          facts.rounding(coarse, c) + facts.rounding(fine, c)};
}

/// What a code may have divided by. An empty step stands for no logarithm at all.
std::vector<LogStep> likely_steps(const TableFacts& facts) {
  std::vector<LogStep> steps{
      [](const RowSeries& series, std::size_t i) {
        return Rough{series.h.empty() ? NAN : std::log(series.h[i - 1] / series.h[i])};
      },
      [](const RowSeries&, std::size_t) { return Rough{std::log(2.0)}; }, nullptr};
  for (std::size_t c = 0; c < facts.table.header.size() && steps.size() < 20; ++c) {
    if (!facts[c].varies || (!tells_resolution(facts[c].hint) && facts[c].hint != Hint::count))
      continue;
    for (int d = 1; d <= (facts[c].whole ? 3 : 1); ++d) {
      steps.emplace_back([&facts, c, d](const RowSeries& series, std::size_t i) {
        const Rough fall = log_fall(facts, c, series, i);
        return Rough{std::abs(fall.value) / d, fall.doubt};
      });
    }
  }
  return steps;
}

/// @param lag 1 if a rate stands on the coarser of its two rows
std::optional<PrintedRates> matched(const TableFacts& facts, std::size_t c, std::size_t of,
                                    const std::vector<RowSeries>& all, const LogStep& step,
                                    std::size_t lag) {
  std::optional<PrintedRates> found;
  for (const RowSeries& series : all) {
    for (std::size_t i = 1; i < series.rows.size(); ++i) {
      const std::size_t row = series.rows[i - lag];
      const std::string& text = facts.table.rows[row][c].text;
      const Rough fall = log_fall(facts, of, series, i);
      if (is_blank(text) || !std::isfinite(fall.value)) continue;
      Rough rate{std::exp(fall.value), std::exp(fall.value) * fall.doubt};
      if (step) {
        const Rough by = step(series, i);
        rate.value = std::abs(fall.value / by.value);
        rate.doubt = (fall.doubt + rate.value * by.doubt) / by.value;
      }
      // Some codes give a falling error a negative order. One digit must not match everything.
      const double printed = std::abs(facts[c].numbers[row]);
      const double allowed = std::min(rate.doubt, 0.1 * rate.value + 0.05) + rate_slack +
                             std::min(printed_rounding(text, printed), 0.05);
      if (!(std::abs(printed - rate.value) <= allowed)) return std::nullopt;
      found = {of};
      if (step && !series.h.empty() && printed > 0.5) {
        found->excess = step(series, i).value / std::log(series.h[i - 1] / series.h[i]);
      }
    }
  }
  return found;
}

}  // namespace

std::optional<PrintedRates> printed_rates(const TableFacts& facts, std::size_t c,
                                          const std::vector<RowSeries>& series) {
  const std::vector<LogStep> steps = likely_steps(facts);
  const std::size_t count = facts.table.header.size();
  // The nearest to the left first, and then round from the right.
  for (std::size_t back = 1; back < count; ++back) {
    const std::size_t of = (c + count - back) % count;
    const Hint hint = facts[of].hint;
    if (facts[of].labels || facts[of].integers ||
        (hint == Hint::rate && starts_without_rate(facts, of, series)) ||
        ((facts[of].taken || series[0].h.empty()) && tells_resolution(hint))) {
      continue;
    }
    for (const std::size_t lag : {0, 1}) {
      for (const LogStep& step : steps) {
        if (const auto found = matched(facts, c, of, series, step, lag)) return found;
      }
    }
  }
  return std::nullopt;
}

bool starts_without_rate(const TableFacts& facts, std::size_t c,
                         const std::vector<RowSeries>& series) {
  const auto lacks = [&](std::size_t row) { return is_placeholder(facts.table.rows[row][c].text); };
  return std::all_of(series.begin(), series.end(), [&](const RowSeries& one) {
    return lacks(one.rows.front()) || lacks(one.rows.back());
  });
}

}  // namespace polyrate
