#include "core/gate/evidence/cell_data.hpp"

namespace polyrate {

void warn_of_cell_data(const StudyInfo& info, Series& series) {
  if (!series.cases.back().cell_data) return;
  const auto order_of = [&](std::size_t c) { return series.expectations[c].order.value_or(0); };
  for (std::size_t c = 0; c < info.columns.size(); ++c) {
    if (info.columns[c].name == "l2_projection" && order_of(c) > 1) return;
  }
  for (std::size_t c = 0; c < info.columns.size(); ++c) {
    const std::string& name = info.columns[c].name;
    if (order_of(c) == 0 || (name != "l2" && name != "max" && name != "l2_projection")) continue;
    series.convergence[c].warnings.push_back(
        std::string(name == "l2_projection" ? "Order 1 lets a first-order fault pass."
                                            : "Cell data is at best first order in this norm.") +
        " Judge a second-order finite volume scheme by its cell means, with 'errors: "
        "l2_projection' and 'expect: 2'.");
    return;
  }
}

}  // namespace polyrate
