#include "core/gate/evidence/zone_rates.hpp"

#include <algorithm>
#include <array>
#include <cmath>

#include <fmt/format.h>
#include <fmt/ranges.h>

#include "core/gate/rates.hpp"
#include "core/results/round_off.hpp"

namespace polyrate {
namespace {

/// An error spreads from its source, so the source may be slower than the rest by only a
/// logarithm. That counts if the error also peaks there, at this multiple of its mean.
constexpr double peak_lag = 0.07;
constexpr double peak_height = 2.5;
/// A zone that is slower than the interior by this much is the source, peak or not.
constexpr double clear_lag = 0.25;

bool is_round_off(const ZoneError& zone) {
  return at_round_off({.value = zone.value, .floor = zone.floor, .scale = zone.scale});
}

/// The zone's error over the whole domain's, each as a mean.
double height_of(const ZonePair& pair) {
  return std::sqrt(pair.fine->share / pair.fine->extent);
}

const ZonePair* pair_of(const std::vector<ZonePair>& zones, Zone zone) {
  const auto found = std::find_if(zones.begin(), zones.end(), [&](const ZonePair& pair) {
    return pair.fine->zone == zone && pair.rate;
  });
  return found == zones.end() ? nullptr : &*found;
}

std::string place_of(const ZoneError& zone) {
  return zone.zone == Zone::boundary ? "at the boundary" : "at the interfaces";
}

/// With the digits that the cells around it can tell.
std::string point_words(const WorstPoint& worst) {
  const double unit = std::pow(10.0, std::floor(std::log10(worst.radius)) - 1);
  const auto rounded = [&](double x) { return std::round(x / unit) * unit + 0.0; };
  return fmt::format("({:.12g}, {:.12g}{})", rounded(worst.point.x), rounded(worst.point.y),
                     worst.dimension == 3 ? fmt::format(", {:.12g}", rounded(worst.point.z)) : "");
}

/// The worst point, if it loses the order and is in one place on both levels.
const ZonePair* steady_worst_point(const std::vector<ZonePair>& zones, double required) {
  const ZonePair* worst = pair_of(zones, Zone::worst_point);
  if (worst == nullptr || worst->rate >= required) return nullptr;
  const WorstPoint before = worst->coarse->worst.value_or(WorstPoint{});
  const WorstPoint now = worst->fine->worst.value_or(WorstPoint{});
  return length(now.point - before.point) <= before.radius ? worst : nullptr;
}

std::string_view advice_on(const WorstPoint& worst) {
  if (worst.singular) {
    return "That is a declared singular point: check 'regularity', or grade the mesh toward it.";
  }
  return "If the solution or the data are singular there, list it in 'singular_points' and give "
         "the 'regularity'.";
}

std::string locate_point(const std::vector<ZonePair>& zones, double required) {
  const ZonePair* worst = steady_worst_point(zones, required);
  if (worst == nullptr) return "";
  const WorstPoint now = worst->fine->worst.value_or(WorstPoint{});
  const std::string point = point_words(now);
  if (worst->fine->extent == 1) return fmt::format("The error stays largest near {}.", point);
  const double rate = worst->rate.value_or(0);
  const double lag = height_of(*worst) >= peak_height ? peak_lag : 2 * clear_lag;
  for (const Zone zone : {Zone::boundary, Zone::interface, Zone::interior}) {
    const ZonePair* other = pair_of(zones, zone);
    if (other != nullptr && other->rate < rate + lag) return "";
  }
  if (pair_of(zones, Zone::interior) == nullptr && worst->fine->share < 0.99) return "";
  // The cells at one point of a line hold half as much of its error on each level.
  if (now.dimension == 3 && worst->fine->share < 0.7 * worst->coarse->share) {
    return fmt::format(
        "The order is lost along a line that passes near {}, where the rate is {:.2f}. If the "
        "solution is singular along an edge, give its 'regularity'.",
        point, rate);
  }
  return fmt::format("The order is lost around one point, near {}, where the rate is {:.2f}. {}",
                     point, rate, advice_on(now));
}

std::string locate_layer(const std::vector<ZonePair>& zones, double required) {
  const ZonePair* interior = pair_of(zones, Zone::interior);
  std::vector<std::string> places;
  for (const Zone zone : {Zone::boundary, Zone::interface}) {
    const ZonePair* layer = pair_of(zones, zone);
    if (layer == nullptr || layer->rate >= required) continue;
    const double rate = layer->rate.value_or(0);
    // A layer meets the other at its ends, which slows that one too, but by half an order less.
    const ZonePair* other =
        pair_of(zones, zone == Zone::boundary ? Zone::interface : Zone::boundary);
    if ((interior != nullptr && interior->rate < rate + clear_lag) ||
        (other != nullptr && other->rate < rate - clear_lag)) {
      continue;
    }
    places.push_back(fmt::format("{}, where the rate is {:.2f}", place_of(*layer->fine), rate));
  }
  return places.empty() ? "" : fmt::format("The order is lost {}.", fmt::join(places, ", and "));
}

std::string locate_regions(const std::vector<ZonePair>& zones, double required) {
  std::vector<std::string> names;
  bool spares_one = false;
  for (const ZonePair& pair : zones) {
    if (pair.fine->zone != Zone::region) continue;
    const bool lost = pair.rate && *pair.rate < required;
    if (lost) names.push_back(zone_name(*pair.fine));
    spares_one = spares_one || !lost;
  }
  if (names.empty() || !spares_one) return "";
  return fmt::format("The order is lost only in {}.", fmt::join(names, " and "));
}

/// An error that has spread everywhere is still largest near its source.
std::string locate_spread(const std::vector<ZonePair>& zones, double required) {
  const ZonePair* interior = pair_of(zones, Zone::interior);
  if (interior == nullptr || interior->rate >= required) return "";
  // A singular point that is no vertex moves within its cell, so its rates swing.
  if (const ZonePair* worst = steady_worst_point(zones, required);
      worst != nullptr && height_of(*worst) >= 1.2 * peak_height) {
    const WorstPoint peak = worst->fine->worst.value_or(WorstPoint{});
    return fmt::format("The order is lost throughout the domain, and the error peaks near {}. {}",
                       point_words(peak), advice_on(peak));
  }
  const ZonePair* highest = interior;
  for (const ZonePair& pair : zones) {
    // A region's error is large where its solution is, which says nothing of a source.
    if (pair.fine->zone == Zone::worst_point || pair.fine->zone == Zone::region) continue;
    if (height_of(pair) > std::max(height_of(*highest), 1.2 * height_of(*interior))) {
      highest = &pair;
    }
  }
  if (highest == interior) return "The order is lost throughout the domain.";
  return fmt::format("The order is lost throughout the domain, and the error is largest {}.",
                     place_of(*highest->fine));
}

}  // namespace

const ZoneError* find_zone(const Sequence::Step& step, const ZoneError& like) {
  for (const ZoneError& zone : step.measured.zones) {
    if (zone.zone == like.zone && zone.region == like.region) return &zone;
  }
  return nullptr;
}

std::string zone_name(const ZoneError& zone) {
  constexpr std::array names{"region", "boundary", "interfaces", "worst point", "interior"};
  if (zone.zone == Zone::region) return fmt::format("region '{}'", zone.region);
  return names.at(static_cast<std::size_t>(zone.zone));
}

std::vector<ZonePair> zone_pairs(const Sequence& sequence, const Expectation& expected) {
  const Window window = expected.window.value_or(Window{});
  std::vector<const Sequence::Step*> steps;
  for (const Sequence::Step& step : sequence.steps) {
    if (step.place >= window.first && step.place <= window.last) steps.push_back(&step);
  }
  std::vector<ZonePair> pairs;
  if (steps.size() < 2) return pairs;
  const Sequence::Step& coarse = *steps[steps.size() - 2];
  const Sequence::Step& fine = *steps.back();
  for (const ZoneError& zone : fine.measured.zones) {
    const ZoneError* before = find_zone(coarse, zone);
    if (before == nullptr) continue;
    ZonePair& pair = pairs.emplace_back(ZonePair{before, &zone});
    if (is_round_off(zone) || is_round_off(*before)) continue;
    pair.rate = observed_order({coarse.resolution, before->value}, {fine.resolution, zone.value});
  }
  return pairs;
}

std::string locate_loss(const std::vector<ZonePair>& zones, double required) {
  for (const auto locate : {locate_point, locate_layer, locate_regions, locate_spread}) {
    if (std::string words = locate(zones, required); !words.empty()) return words;
  }
  return "";
}

}  // namespace polyrate
