#include "reports/comparison/race_table.hpp"

#include <algorithm>
#include <cmath>

#include <fmt/format.h>
#include <fmt/ranges.h>

#include "reports/comparison/race.hpp"
#include "reports/text/titles.hpp"

namespace polyrate {
namespace {

/// With `digits` significant digits, but no whole number is rounded.
RichText cost_number(double value, int digits) {
  const double decimals = digits - 1 - std::floor(std::log10(value));
  return fixed_number(value, decimals > 0 ? static_cast<int>(std::min(decimals, 9.0)) : 0);
}

RichText cost_text(const CostBounds& cost, int digits) {
  const bool bounded = std::isfinite(cost.most);
  if (!(cost.least > 0)) {
    return bounded ? RichText{"<= ", "≤ ", "${}\\le{}$"} + cost_number(cost.most, digits)
                   : words("unknown");
  }
  const RichText least = cost_number(cost.least, digits);
  if (!bounded) return RichText{"> ", "&gt; ", "${}>{}$"} + least;
  return cost.least == cost.most ? least : least + words(" to ") + cost_number(cost.most, digits);
}

/// The first variant's title, or why there is none.
RichText first_of(const Comparison& comparison, const Race& race, Ranking Race::*kind) {
  if (kind == &Race::seconds && race.mixed_times) return words("not ranked");
  const std::vector<std::size_t>& first = (race.*kind).first;
  if (first.size() == 1) return variant_title(*comparison.variants[first[0]]);
  return words(first.empty() ? "none" : "undecided");
}

bool is_known(const Ranking& ranking) {
  return std::any_of(ranking.costs.begin(), ranking.costs.end(), [](const CostBounds& cost) {
    return cost.least > 0 || std::isfinite(cost.most);
  });
}

Table::Row cost_row(const Comparison& comparison, const Race& race, Ranking Race::*kind) {
  const bool timed = kind == &Race::seconds;
  const RichText mark = timed && race.cached_times ? RichText{"*", "†", "$^\\dagger$"} : RichText{};
  Table::Row row{{words(timed ? "seconds" : "unknowns"), mark}};
  for (const CostBounds& cost : (race.*kind).costs) row.push_back({cost_text(cost, timed ? 2 : 1)});
  row.push_back({first_of(comparison, race, kind)});
  return row;
}

void add_race_notes(Table& table, const std::vector<Race>& races) {
  const auto any = [&](const auto& holds) {
    return std::any_of(races.begin(), races.end(), holds);
  };
  std::string text = any([](const Race& race) { return !race.stated; })
                         ? "Without a 'target_error', the target is the least error that every "
                           "variant reaches. "
                         : "";
  text += "Costs are interpolated between two cases on logarithmic scales, and never extrapolated.";
  if (any([](const Race& race) {
        return std::any_of(race.seconds.costs.begin(), race.seconds.costs.end(),
                           [](const CostBounds& cost) { return cost.least != cost.most; });
      })) {
    text += " A bound stands where the cases do not lie on both sides of the target.";
  }
  table.notes.push_back({words(text + " Seconds are those of the solver alone.")});
  if (!any([](const Race& race) { return race.cached_times; })) return;
  table.notes.push_back(
      {words("Times from the cache were measured by earlier runs, and are not ranked against new "
             "ones. To time all in one run, add --no-cache."),
       {"*", "†", "$^\\dagger$"}});
}

/// "hho (5); undecided (1)", the most frequent first. If all races agree, the name alone.
std::string tally(const Comparison& comparison, const std::vector<Race>& races,
                  Ranking Race::*kind) {
  std::vector<std::pair<std::string, int>> counts;
  for (const Race& race : races) {
    const std::string name = first_of(comparison, race, kind).plain;
    const auto own = std::find_if(counts.begin(), counts.end(),
                                  [&](const auto& count) { return count.first == name; });
    ++(own != counts.end() ? *own : counts.emplace_back(name, 0)).second;
  }
  if (counts.size() == 1) return counts[0].first;
  std::stable_sort(counts.begin(), counts.end(),
                   [](const auto& a, const auto& b) { return a.second > b.second; });
  std::vector<std::string> parts;
  parts.reserve(counts.size());
  for (const auto& [name, count] : counts) parts.push_back(fmt::format("{} ({})", name, count));
  return fmt::format("{}", fmt::join(parts, "; "));
}

RichText target_title(const StudyResult& common, const Race& race) {
  const TableStyle& style = common.info.table;
  RichText title = column_title(common, race.column) + words(" = ") +
                   styled_number(race.target, style.numbers, style.digits);
  append_item(title, series_title(common, common.series[race.series]));
  return title;
}

}  // namespace

Table race_table(const Comparison& comparison) {
  const StudyResult& common = comparison.common;
  const StudyInfo& info = common.info;
  const TableStyle& style = info.table;
  Table table{words("The cost of reaching an error: ") + study_subject(common) + words("."),
              (style.label.empty() ? "tab:" + info.name : style.label) + ":target",
              style.rules,
              {{{}, {words("cost")}}}};
  table.splits_on_screen = true;
  for (const StudyResult* variant : comparison.variants) {
    table.groups.push_back({{}, {variant_title(*variant)}});
  }
  table.groups.push_back({{}, {words("first")}});
  const std::vector<Race> races = races_of(comparison);
  for (const Race& race : races) {
    Table::Block& block = table.blocks.emplace_back(Table::Block{target_title(common, race)});
    if (is_known(race.unknowns)) block.rows.push_back(cost_row(comparison, race, &Race::unknowns));
    block.rows.push_back(cost_row(comparison, race, &Race::seconds));
  }
  add_race_notes(table, races);
  return table;
}

std::string race_outcome(const Comparison& comparison) {
  const std::vector<Race> races = races_of(comparison);
  if (races.empty()) return "";
  const auto any = [&](const auto& holds) {
    return std::any_of(races.begin(), races.end(), holds);
  };
  std::string out = fmt::format(
      "First to reach {}", races.size() == 1 ? target_title(comparison.common, races[0]).plain
                                             : fmt::format("the {} target errors", races.size()));
  if (any([](const Race& race) { return is_known(race.unknowns); })) {
    out += fmt::format(", by unknowns: {}. By", tally(comparison, races, &Race::unknowns));
  } else {
    out += ", by";
  }
  const bool cached = any([](const Race& race) { return race.cached_times; });
  return fmt::format("{} time{}: {}.", out, cached ? ", with times from the cache" : "",
                     tally(comparison, races, &Race::seconds));
}

}  // namespace polyrate
