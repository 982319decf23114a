#include "core/gate/sequence.hpp"

#include <cmath>

#include <fmt/format.h>

#include "core/results/labels.hpp"

namespace polyrate {

Measurement measurement_of(const CaseResult& result, std::size_t column) {
  if (!result.failure.empty() || column >= result.measurements.size()) return {};
  return result.measurements[column];
}

Sequence sequence_of(const StudyInfo& info, const Series& series, std::size_t column) {
  Sequence sequence{.kind = info.columns[column].kind,
                    .over_k = info.axis == StudyInfo::Axis::degree};
  for (const CaseResult& result : series.cases) {
    sequence.steps.push_back(
        {.label = case_label(info, result),
         .h = result.h,
         .resolution = sequence.over_k ? result.k.value_or(0) : -std::log(result.h),
         .measured = measurement_of(result, column),
         .failure = result.failure});
  }
  return sequence;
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
