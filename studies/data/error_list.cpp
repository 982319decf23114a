#include "studies/data/error_list.hpp"

#include <cmath>
#include <map>

#include <fmt/format.h>

#include "core/diagnostics/errors.hpp"
#include "core/gate/gate.hpp"

namespace polyrate {
namespace {

std::vector<CaseResult> coarsest_first(std::span<const double> h, std::span<const double> errors,
                                       double floor) {
  if (h.size() != errors.size()) {
    throw InputError(fmt::format("there are {} sizes h, but {} errors", h.size(), errors.size()));
  }
  std::map<double, double, std::greater<>> by_size;
  for (std::size_t i = 0; i < h.size(); ++i) {
    if (std::isfinite(h[i]) && h[i] > 0 && by_size.emplace(h[i], errors[i]).second) continue;
    throw InputError(fmt::format("the size h = {} is repeated or is no positive number", h[i]));
  }
  std::vector<CaseResult> cases;
  for (const auto& [size, error] : by_size) {
    CaseResult& result = cases.emplace_back();
    result.level = static_cast<int>(cases.size());
    result.h = size;
    result.measurements = {{.value = error, .floor = floor}};
  }
  return cases;
}

}  // namespace

StudyResult judge_error_list(std::span<const double> h, std::span<const double> errors,
                             const Expectation& expectation, double floor) {
  for (const double number :
       {expectation.order.value_or(0), expectation.tolerance.value_or(0), floor}) {
    if (std::isfinite(number) && number >= 0) continue;
    throw InputError(fmt::format("an order, a tolerance or a floor cannot be {}", number));
  }
  StudyResult study;
  study.info.name = "errors";
  study.info.columns = {{"error"}};
  Series& series = study.series.emplace_back();
  series.cases = coarsest_first(h, errors, floor);
  series.expectations = {expectation};
  judge(study);
  return study;
}

}  // namespace polyrate
