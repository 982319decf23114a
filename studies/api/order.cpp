#include <cmath>
#include <map>

#include <fmt/format.h>
#include <polyrate/order.hpp>

#include "core/diagnostics/errors.hpp"
#include "core/gate/gate.hpp"
#include "core/results/labels.hpp"

namespace polyrate::api {
namespace {

/// Coarsest first.
std::vector<CaseResult> cases_of(const std::vector<double>& h, const std::vector<double>& errors,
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

OrderCheck check_order(const std::vector<double>& h, const std::vector<double>& errors,
                       double order, const OrderOptions& options) {
  for (const double number : {order, options.tolerance.value_or(0), options.floor}) {
    if (std::isfinite(number) && number >= 0) continue;
    throw InputError(fmt::format("an order, a tolerance or a floor cannot be {}", number));
  }
  StudyResult study;
  study.info.columns = {{"error"}};
  polyrate::Series& series = study.series.emplace_back();
  series.cases = cases_of(h, errors, options.floor);
  series.expectations = {{order, options.tolerance, options.two_sided}};
  judge(study);
  const Convergence& convergence = series.convergence.front();
  return {series.verdict == Verdict::pass || series.verdict == Verdict::exact,
          std::string(name_of(series.verdict)), h.empty() ? series.reason : convergence.reason,
          convergence.order};
}

}  // namespace polyrate::api
