#include "core/gate/order/ladder.hpp"

#include <algorithm>
#include <cmath>
#include <numbers>

#include <fmt/format.h>
#include <fmt/ranges.h>

#include "core/io/fixed_text.hpp"

namespace polyrate {
namespace {

/// How far a rate strays as h halves, with one mesh a level. The built-in random families keep
/// within the first figure on most problems. A mesh generator's cells are more even than theirs.
double usual_scatter(MeshKind kind) {
  return kind == MeshKind::random ? 0.4 : kind == MeshKind::unstructured ? 0.2 : 0;
}

}  // namespace

Ladder::Ladder(Sequence usable) : usable_(std::move(usable)) {}

double Ladder::span(int back, int steps) const {
  return rung(back).resolution - rung(back + steps).resolution;
}

double Ladder::rate(int back, int steps) const {
  return (std::log(rung(back + steps).measured.value) - std::log(rung(back).measured.value)) /
         span(back, steps);
}

double Ladder::scatter(int steps) const {
  if (!has_seeds()) return usual_scatter(usable_.meshes) * std::numbers::ln2 / span(0);
  const Sequence::Step& coarse = rung(steps);
  const Sequence::Step& fine = rung(0);
  return student_95(std::max(coarse.seeds + fine.seeds - 2, 1)) *
         std::hypot(coarse.measured.scatter, fine.measured.scatter) / span(0, steps);
}

std::optional<Interval> Ladder::interval(int steps) const {
  if (!has_seeds()) return std::nullopt;
  return Interval{rate(0, steps) - scatter(steps), rate(0, steps) + scatter(steps)};
}

Remedy Ladder::remedy_for_scatter(double tolerance) const {
  return usable_.meshes == MeshKind::random && scatter() > tolerance ? Remedy::more_seeds
                                                                     : Remedy::finer_level;
}

std::string Ladder::range(int steps) const {
  return fmt::format("from {} to {}", rung(steps).label, rung(0).label);
}

std::string Ladder::last_rates() const {
  std::vector<std::string> rates;
  for (int back = std::min(rate_count(), 3) - 1; back >= 0; --back) {
    rates.push_back(fixed_text(rate(back), 2));
  }
  return fmt::format("{}", fmt::join(rates, ", "));
}

Finding noted(Finding finding, const std::string& sentence) {
  finding.reason += " " + sentence;
  return finding;
}

Finding doubted(Finding finding, const std::string& why, Remedy remedy) {
  finding.verdict = Verdict::inconclusive;
  finding.remedy = remedy;
  finding.reason += " " + why;
  if (remedy == Remedy::finer_level) finding.reason += " Add a finer level.";
  if (remedy == Remedy::more_seeds) finding.reason += " Judge more meshes a level, with 'seeds'.";
  return finding;
}

double student_95(int freedom) {
  if (freedom == 1) return 12.706;
  // The Cornish-Fisher expansion about the normal quantile.
  const double x = 1.0 / freedom;
  return 1.95996 + x * (2.37227 + x * (2.82250 + x * (2.55585 + x * 1.58953)));
}

}  // namespace polyrate
