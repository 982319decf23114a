#include "studies/run/seeds.hpp"

#include <algorithm>
#include <cmath>

#include <fmt/format.h>

#include "core/gate/sequence.hpp"

namespace polyrate {
namespace {

double mean_over(const std::vector<CaseResult>& draws, const auto& number_of) {
  double sum = 0;
  for (const CaseResult& draw : draws) sum += static_cast<double>(number_of(draw));
  return sum / static_cast<double>(draws.size());
}

Measurement mean_measurement(const std::vector<CaseResult>& draws, std::size_t column,
                             Column::Kind kind) {
  const auto value = [&](const CaseResult& draw) { return draw.measurements[column].value; };
  Measurement mean = draws[0].measurements[column];
  double largest = 0;
  for (const CaseResult& draw : draws) {
    const Measurement& own = draw.measurements[column];
    if (!is_sound(own.value, kind) || !std::isfinite(own.floor)) return own;
    largest = std::max(largest, own.value);
    mean.floor = std::max(mean.floor, own.floor);
    mean.reference_error = std::max(mean.reference_error, own.reference_error);
  }
  mean.scale = mean_over(draws, [&](auto& draw) { return draw.measurements[column].scale; });
  if (kind == Column::Kind::value || largest == 0) {
    mean.value = mean_over(draws, value);
    return mean;
  }
  // In units of the largest, the squares neither overflow nor vanish.
  const auto square = [&](const CaseResult& draw) { return std::pow(value(draw) / largest, 2); };
  const double mean_square = mean_over(draws, square);
  const double variance =
      mean_over(draws, [&](auto& draw) { return std::pow(square(draw) - mean_square, 2); });
  mean.value = largest * std::sqrt(mean_square);
  mean.scatter = std::sqrt(variance / static_cast<double>(draws.size() - 1)) / (2 * mean_square);
  return mean;
}

CaseResult mean_result(const StudyPlan& study, const std::vector<CaseResult>& draws) {
  CaseResult mean = draws[0];
  mean.seeds = static_cast<int>(draws.size());
  for (std::size_t i = 1; i < draws.size(); ++i) {
    for (const auto& [phase, seconds] : draws[i].seconds) mean.seconds[phase] += seconds;
    for (const auto& [r, cells] : draws[i].cells_by_r) mean.cells_by_r[r] += cells;
    const int iterations = std::max(mean.linear.iterations, draws[i].linear.iterations);
    if (!draws[i].linear.fallback.empty()) mean.linear = draws[i].linear;
    mean.linear.iterations = iterations;
    mean.cached = mean.cached && draws[i].cached;
  }
  for (auto& [r, cells] : mean.cells_by_r) cells = (cells + mean.seeds - 1) / mean.seeds;
  for (std::size_t i = 0; i < draws.size(); ++i) {
    if (draws[i].failure.empty()) continue;
    mean.failure = fmt::format("with seed {}: {}", study.mesh.options.seed + i, draws[i].failure);
    mean.measurements.assign(mean.measurements.size(), {});
    return mean;
  }
  mean.h = mean_over(draws, [](auto& draw) { return draw.h; });
  mean.cells = std::llround(mean_over(draws, [](auto& draw) { return draw.cells; }));
  mean.dofs = std::llround(mean_over(draws, [](auto& draw) { return draw.dofs; }));
  for (std::size_t c = 0; c < mean.measurements.size(); ++c) {
    mean.measurements[c] = mean_measurement(draws, c, study.info.columns[c].kind);
  }
  return mean;
}

}  // namespace

std::vector<CaseResult> means_over_seeds(const StudyPlan& study, int seeds,
                                         std::vector<CaseResult> draws) {
  if (seeds == 1) return draws;
  std::vector<CaseResult> means;
  for (auto first = draws.begin(); first != draws.end(); first += seeds) {
    means.push_back(mean_result(study, {first, first + seeds}));
  }
  return means;
}

}  // namespace polyrate
