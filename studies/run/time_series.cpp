#include "studies/run/time_series.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>

#include "core/gate/gate.hpp"
#include "studies/run/execution.hpp"

namespace polyrate {
namespace {

/// The root mean square of the difference; empty unless both were probed at the same points.
std::optional<double> probe_distance(const std::vector<double>& a, const std::vector<double>& b) {
  if (a.size() < 2 || a.size() != b.size() || std::abs(a[0] - b[0]) > 1e-9 * std::abs(a[0])) {
    return std::nullopt;
  }
  double sum = 0;
  for (std::size_t i = 1; i < a.size(); ++i) sum += (a[i] - b[i]) * (a[i] - b[i]);
  return std::sqrt(sum / static_cast<double>(a.size() - 1));
}

void add_differences(Series& series) {
  const std::vector<CaseResult>& cases = series.cases;
  series.differences.assign(cases.front().probes.size(), {});
  for (std::size_t column = 0; column < series.differences.size(); ++column) {
    std::vector<double>& differences = series.differences[column];
    for (std::size_t i = 1; i < cases.size() && column < cases[i].probes.size(); ++i) {
      const auto distance = probe_distance(cases[i - 1].probes[column], cases[i].probes[column]);
      if (distance) differences.push_back(*distance);
    }
    if (differences.size() + 1 < cases.size()) differences.clear();
  }
}

}  // namespace

std::vector<double> probe_of(const NodalField& field, const Quantity& quantity) {
  std::vector<double> probe = field.probe(quantity.norm == Norm::h1);
  if (!quantity.up_to_constant || quantity.norm == Norm::h1) return probe;
  const std::span values = std::span(probe).subspan(1);
  const double mean =
      std::accumulate(values.begin(), values.end(), 0.0) / static_cast<double>(values.size());
  for (double& value : values) value -= mean;
  return probe;
}

void add_time_evidence(Workload& work, const RunOptions& options, const StudyPlan& study,
                       StudyResult& result) {
  for (Series& series : result.series) add_differences(series);
  judge(result);
  for (std::size_t s = 0; s < result.series.size(); ++s) {
    Series& series = result.series[s];
    const auto wants = [](const Convergence& one) { return one.remedy == Remedy::finer_mesh; };
    if (std::none_of(series.convergence.begin(), series.convergence.end(), wants)) continue;
    const auto added = work.add_finer_mesh(study, study.series[s], series.cases.back().level);
    if (added) series.finer_mesh = execute(work, std::array{*added}, options).at(*added);
  }
}

}  // namespace polyrate
