#include "reports/comparison/race.hpp"

#include <algorithm>
#include <cmath>
#include <optional>

#include "core/gate/sequence.hpp"

namespace polyrate {
namespace {

// Costs this close are not told apart: interpolation is no better, and times are noisy.
constexpr double unknowns_margin = 1.02;
constexpr double seconds_margin = 1.25;
constexpr double seconds_slack = 1e-3;

/// A case whose error can be believed.
struct Stage {
  const CaseResult* result = nullptr;
  double error = 0;
  bool round_off = false;
};

std::vector<Stage> stages_of(const Series& series, std::size_t column) {
  std::vector<Stage> stages;
  for (std::size_t i = 0; i < series.cases.size(); ++i) {
    const double error = measurement_of(series.cases[i], column).value;
    const Mark mark = series.convergence[column].marks[i];
    if (!is_sound(error, Column::Kind::error) || mark == Mark::reference) continue;
    stages.push_back({&series.cases[i], error, mark == Mark::round_off || error == 0});
  }
  return stages;
}

/// The cases on the two sides of the target. Either may be missing.
struct Crossing {
  std::optional<Stage> above;
  std::optional<Stage> below;
};

/// An error may dip under the target by chance, so it must stay there, round-off aside.
Crossing last_crossing(const std::vector<Stage>& stages, double target) {
  Crossing crossing;
  for (const Stage& stage : stages) {
    if (stage.error <= target) {
      if (!crossing.below) crossing.below = stage;
    } else if (!stage.round_off || !crossing.below) {
      crossing = {stage, std::nullopt};
    }
  }
  return crossing;
}

/// @param cost_of gives 0 for a cost that is not known
CostBounds cost_at(const Crossing& crossing, double target, double (*cost_of)(const CaseResult&)) {
  const auto& [above, below] = crossing;
  CostBounds cost;
  if (above) cost.least = cost_of(*above->result);
  if (!below || !(cost_of(*below->result) > 0)) return cost;
  cost.most = cost_of(*below->result);
  if (!(cost.least > 0) || below->round_off) return {std::min(cost.least, cost.most), cost.most};
  const double beyond = std::log(target / below->error) / std::log(above->error / below->error);
  const double between = cost.most * std::pow(cost.least / cost.most, beyond);
  return {between, between};
}

double unknowns_of(const CaseResult& result) {
  return static_cast<double>(result.dofs);
}

void rank(Ranking& ranking, double margin, double slack) {
  double best = CostBounds().most;
  for (const CostBounds& cost : ranking.costs) best = std::min(best, cost.most);
  for (std::size_t v = 0; v < ranking.costs.size() && std::isfinite(best); ++v) {
    if (ranking.costs[v].least <= margin * best + slack) ranking.first.push_back(v);
  }
}

/// The largest of the variants' last errors above round-off; 0 if there is none.
double reached_by_all(const std::vector<std::vector<Stage>>& variants) {
  double target = 0;
  for (const std::vector<Stage>& stages : variants) {
    const auto last = std::find_if(stages.rbegin(), stages.rend(),
                                   [](const Stage& stage) { return !stage.round_off; });
    if (last != stages.rend()) target = std::max(target, last->error);
  }
  return target;
}

std::optional<Race> race_of(const Comparison& comparison, std::size_t series, std::size_t column) {
  std::vector<std::vector<Stage>> variants;
  variants.reserve(comparison.variants.size());
  for (const StudyResult* variant : comparison.variants) {
    variants.push_back(stages_of(variant->series[series], column));
  }
  const auto& stated = comparison.common.series[series].expectations[column].target_error;
  if (!stated && has_own_norms(comparison, column)) return std::nullopt;
  Race race{series, column, stated.value_or(reached_by_all(variants)), stated.has_value()};
  if (!(race.target > 0)) return std::nullopt;
  bool fresh_times = false;
  for (const std::vector<Stage>& stages : variants) {
    const Crossing crossing = last_crossing(stages, race.target);
    race.unknowns.costs.push_back(cost_at(crossing, race.target, unknowns_of));
    race.seconds.costs.push_back(cost_at(crossing, race.target, solve_seconds));
    for (const std::optional<Stage>& stage : {crossing.above, crossing.below}) {
      if (stage) (stage->result->cached ? race.cached_times : fresh_times) = true;
    }
  }
  race.mixed_times = race.cached_times && fresh_times;
  rank(race.unknowns, unknowns_margin, 0);
  if (!race.mixed_times) rank(race.seconds, seconds_margin, seconds_slack);
  return race;
}

}  // namespace

std::vector<Race> races_of(const Comparison& comparison) {
  const StudyResult& common = comparison.common;
  std::vector<Race> races;
  for (std::size_t c = 0; c < common.info.columns.size(); ++c) {
    if (common.info.columns[c].kind != Column::Kind::error) continue;
    for (std::size_t s = 0; s < common.series.size(); ++s) {
      if (auto race = race_of(comparison, s, c)) races.push_back(std::move(*race));
    }
  }
  return races;
}

}  // namespace polyrate
