#include <polyrate/order.hpp>

#include "core/results/labels.hpp"
#include "studies/data/error_list.hpp"

namespace polyrate::api {

OrderCheck check_order(const std::vector<double>& h, const std::vector<double>& errors,
                       double order, const OrderOptions& options) {
  const StudyResult study =
      judge_error_list(h, errors, {order, options.tolerance, options.two_sided}, options.floor);
  const polyrate::Series& series = study.series.front();
  const Convergence& convergence = series.convergence.front();
  return {series.verdict == Verdict::pass || series.verdict == Verdict::exact,
          std::string(name_of(series.verdict)), h.empty() ? series.reason : convergence.reason,
          convergence.order};
}

}  // namespace polyrate::api
