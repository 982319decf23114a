#include "core/gate/sequence.hpp"

#include <algorithm>
#include <cmath>

#include <fmt/format.h>

#include "core/results/labels.hpp"

namespace polyrate {
namespace {

double error_share_of(const StudyInfo& info, const CaseResult& result) {
  double share = 0;
  for (std::size_t c = 0; c < info.columns.size(); ++c) {
    const Measurement error = measurement_of(result, c);
    // The solution may all but vanish at a point.
    if (info.columns[c].kind != Column::Kind::error || info.columns[c].point) continue;
    if (error.scale > 0) share = std::max(share, error.value / error.scale);
  }
  return share;
}

/// The dimension that the growth in cells implies; 0 if there is none.
double implied_dimension(const std::vector<Sequence::Step>& steps) {
  if (steps.size() < 2 || steps.front().cells <= 0 || steps.back().cells <= 0) return 0;
  const double dimension =
      std::round((std::log(steps.back().cells) - std::log(steps.front().cells)) /
                 (steps.back().resolution - steps.front().resolution));
  return dimension >= 1 && dimension <= 3 ? dimension : 0;
}

/// The largest share by which a step in the mean size differs from the step in h.
double size_mismatch(const std::vector<Sequence::Step>& steps) {
  const double dimension = implied_dimension(steps);
  if (dimension == 0) return HUGE_VAL;
  double most = 0;
  for (std::size_t i = std::max<std::size_t>(steps.size(), 3) - 2; i < steps.size(); ++i) {
    const double mean = (std::log(steps[i].cells) - std::log(steps[i - 1].cells)) / dimension;
    most = std::max(most, std::abs((steps[i].resolution - steps[i - 1].resolution) / mean - 1));
  }
  return most;
}

/// Meshes that split every cell alike are regular, wherever they come from.
bool is_split_evenly(const std::vector<Sequence::Step>& steps) {
  const std::size_t size = steps.size();
  return size_mismatch(steps) < 1e-3 && steps[size - 2].cells > 0 &&
         steps[size - 1].cells % steps[size - 2].cells == 0;
}

}  // namespace

Measurement measurement_of(const CaseResult& result, std::size_t column) {
  if (!result.failure.empty() || column >= result.measurements.size()) return {};
  return result.measurements[column];
}

Sequence sequence_of(const StudyInfo& info, const Series& series, std::size_t column) {
  Sequence sequence{.kind = info.columns[column].kind,
                    .over_k = info.axis == StudyInfo::Axis::degree};
  for (const CaseResult& result : series.cases) {
    sequence.steps.push_back({.label = case_label(info, result),
                              .h = refined_size(info, result),
                              .resolution = sequence.over_k ? result.k.value_or(0)
                                                            : -std::log(refined_size(info, result)),
                              .measured = measurement_of(result, column),
                              .failure = result.failure,
                              .place = sequence.over_k ? result.k.value_or(0) : result.level,
                              .cells = result.cells,
                              .seeds = result.seeds,
                              .error_share = error_share_of(info, result)});
  }
  if (info.meshes == MeshKind::random || !is_split_evenly(sequence.steps))
    sequence.meshes = info.meshes;
  return sequence;
}

std::optional<Sequence> by_mean_size(Sequence sequence) {
  if (sequence.meshes != MeshKind::unstructured || sequence.over_k) return std::nullopt;
  if (!(size_mismatch(sequence.steps) <= 0.25)) return std::nullopt;
  const double dimension = implied_dimension(sequence.steps);
  for (Sequence::Step& step : sequence.steps) step.resolution = std::log(step.cells) / dimension;
  return sequence;
}

std::optional<double> cells_across(const Sequence& sequence, const Sequence::Step& step) {
  const double dimension = implied_dimension(sequence.steps);
  if (dimension == 0) return std::nullopt;
  return std::pow(static_cast<double>(step.cells), 1 / dimension);
}

bool is_sound(double number, Column::Kind kind) {
  return std::isfinite(number) && (kind == Column::Kind::value || number >= 0);
}

std::optional<std::string> defect_of(const Sequence& sequence) {
  for (const Sequence::Step& step : sequence.steps) {
    if (!step.failure.empty()) {
      return fmt::format("The case at {} failed: {}", step.label,
                         step.failure.substr(0, step.failure.find('\n')));
    }
    const double number = step.measured.value;
    if (is_sound(number, sequence.kind)) continue;
    const char* what = sequence.kind == Column::Kind::error ? "error" : "value";
    if (std::isnan(number)) return fmt::format("The {} at {} is NaN.", what, step.label);
    if (std::isinf(number)) return fmt::format("The {} at {} is infinite.", what, step.label);
    return fmt::format("The error at {} is negative, {:.2e}.", step.label, number);
  }
  return std::nullopt;
}

}  // namespace polyrate
