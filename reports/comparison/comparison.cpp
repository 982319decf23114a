#include "reports/comparison/comparison.hpp"

#include <algorithm>

#include "core/results/labels.hpp"
#include "reports/text/titles.hpp"

namespace polyrate {
namespace {

bool shows_q(const StudyResult* study) {
  return std::any_of(study->series.begin(), study->series.end(), [](const Series& series) {
    return !series.cases.empty() && series.cases[0].q != series.cases[0].k;
  });
}

StudyResult common_part(const std::vector<const StudyResult*>& variants) {
  const auto with_q = std::find_if(variants.begin(), variants.end(), shows_q);
  const StudyResult& model = with_q != variants.end() ? **with_q : *variants[0];
  StudyResult common{model.info, model.series};
  StudyInfo& info = common.info;
  info.name = model.info.variant->of;
  info.variant.reset();
  for (const StudyResult* other : variants) {
    if (other->info.mesh != info.mesh) info.mesh.clear();
    if (other->info.method != info.method) info.method.clear();
    for (std::size_t c = 0; c < info.columns.size(); ++c) {
      // Where the methods' notations differ, a column goes by its name.
      if (column_title(*other, c) != column_title(model, c)) info.solver = SolverKind::unknown;
    }
  }
  return common;
}

}  // namespace

std::vector<Comparison> comparisons_of(const RunResults& results) {
  std::vector<Comparison> comparisons;
  for (const StudyResult& study : results.studies) {
    if (!is_compared(study.info)) continue;
    const auto own = std::find_if(comparisons.begin(), comparisons.end(), [&](auto& other) {
      return other.variants[0]->info.variant->of == study.info.variant->of;
    });
    (own != comparisons.end() ? *own : comparisons.emplace_back()).variants.push_back(&study);
  }
  std::erase_if(comparisons, [](const Comparison& one) { return one.variants.size() < 2; });
  for (Comparison& comparison : comparisons) comparison.common = common_part(comparison.variants);
  return comparisons;
}

const Comparison* comparison_with(std::span<const Comparison> comparisons,
                                  const StudyResult& study) {
  for (const Comparison& one : comparisons) {
    if (std::count(one.variants.begin(), one.variants.end(), &study) > 0) return &one;
  }
  return nullptr;
}

bool has_own_norms(const Comparison& comparison, std::size_t column) {
  const Variant& first = *comparison.variants[0]->info.variant;
  const auto differs = [&](const StudyResult* other) {
    return other->info.variant->method != first.method || other->info.variant->r != first.r;
  };
  return comparison.common.info.columns[column].name == "energy" &&
         std::any_of(comparison.variants.begin(), comparison.variants.end(), differs);
}

RichText variant_title(const StudyResult& study) {
  const Variant& variant = *study.info.variant;
  RichText title = words(variant.family);
  append_item(title, words(variant.method));
  if (!variant.r.empty()) append_item(title, equation("r", words(variant.r)));
  return title;
}

double solve_seconds(const CaseResult& result) {
  double total = 0;
  for (const auto& [phase, seconds] : result.seconds) {
    const bool around = phase == "mesh" || phase == "errors" || phase == "pictures";
    if (!around && !phase.starts_with("reference_")) total += seconds;
  }
  return total / std::max(result.seeds, 1);
}

}  // namespace polyrate
