#include "core/gate/evidence/judge_zones.hpp"

#include <algorithm>
#include <cmath>

#include <fmt/format.h>

#include "core/gate/criteria.hpp"
#include "core/gate/evidence/zone_rates.hpp"
#include "core/gate/judge_column.hpp"
#include "core/results/round_off.hpp"

namespace polyrate {
namespace {

/// A region's floor is a rougher estimate than the domain's, as round-off crosses interfaces.
constexpr double region_margin = 10;

/// The sequence as one region sees it; empty if a step lacks that region.
std::optional<Sequence> within_region(Sequence sequence, const ZoneError& region) {
  for (Sequence::Step& step : sequence.steps) {
    const ZoneError* zone = find_zone(step, region);
    if (zone == nullptr) return std::nullopt;
    const Measurement& whole = step.measured;
    // From a mean over the region back to a norm, which all of a reference's error may lie in.
    const double unit = zone->value > 0 ? whole.value * std::sqrt(zone->share) / zone->value : 1;
    step.measured = {.value = unit * zone->value,
                     .floor = unit * zone->floor * region_margin,
                     .reference_error = whole.reference_error,
                     .scale = unit * zone->scale};
  }
  return sequence;
}

/// A region's rates swing more than the domain's, so a loss counts only if it is large and steady.
bool loses_steadily(const Convergence& region, double order) {
  const std::size_t count = region.rates.size();
  if (region.verdict != Verdict::fail || count < 3) return false;
  const double most = order - std::min(order, 1.0) / 2;
  const double last = region.rates[count - 1].value_or(order);
  return last <= most && last <= region.rates[count - 2].value_or(order) + 0.1;
}

void judge_hidden_regions(const Sequence& sequence, Expectation expected,
                          Convergence& convergence) {
  expected.two_sided = false;
  expected.max_error.reset();
  const Measurement& whole = sequence.steps.back().measured;
  for (const ZoneError& zone : whole.zones) {
    const auto own = zone.zone == Zone::region ? within_region(sequence, zone) : std::nullopt;
    if (!own || at_round_off(own->steps.back().measured)) continue;
    const Convergence region = judge_column(*own, expected);
    const bool under_floor = own->steps.back().measured.value <= trusted_floor(whole);
    const bool counts = under_floor ? whole.reference_error == 0
                                    : expected.rule == OrderRule::trend &&
                                          sequence.meshes == MeshKind::regular &&
                                          loses_steadily(region, expected.order.value_or(0));
    if (!counts || region.verdict <= convergence.verdict) continue;
    convergence.verdict = region.verdict;
    convergence.order = region.order;
    convergence.remedy = region.remedy;
    convergence.reason = fmt::format(
        "Judged in {} alone, since {} hides it. {}", zone_name(zone),
        under_floor ? "round-off elsewhere" : "a larger error elsewhere", region.reason);
  }
}

}  // namespace

void judge_zones(const Sequence& sequence, const Expectation& expected, Convergence& convergence) {
  // The zones of a mean over seeds are those of one mesh, which chance has a hand in.
  if (defect_of(sequence) || sequence.steps.back().seeds > 1) return;
  const std::vector<ZonePair> pairs = zone_pairs(sequence, expected);
  for (const ZonePair& pair : pairs) {
    convergence.zones.push_back({zone_name(*pair.fine), pair.rate, pair.fine->share});
  }
  const std::optional<double> required = required_rate(expected);
  if (!required || pairs.empty()) return;
  if (!is_bad(convergence.verdict)) return judge_hidden_regions(sequence, expected, convergence);
  // Rates that are still on their way have lost nothing yet.
  if (convergence.verdict != Verdict::fail || convergence.order.value_or(*required) >= *required) {
    return;
  }
  if (const std::string place = locate_loss(pairs, *required); !place.empty()) {
    convergence.reason += " " + place;
  }
}

}  // namespace polyrate
