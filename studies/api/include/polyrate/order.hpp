#pragma once

#include <optional>
#include <string>
#include <vector>

namespace polyrate::api {

struct OrderOptions {
  std::optional<double> tolerance{};  ///< by default 0.15, but at most half the order
  bool two_sided = false;             ///< a rate above order + tolerance fails too
  double floor = 0;                   ///< errors up to this size are round-off
};

struct OrderCheck {
  bool passed = false;
  std::string verdict;  ///< "pass", "exact", "fail" or "inconclusive"
  std::string reason;
  std::optional<double> order;  ///< the rate that was judged
};

/// Judges errors on meshes of size h, given in any order, as the gate judges a series.
[[nodiscard]] OrderCheck check_order(const std::vector<double>& h,
                                     const std::vector<double>& errors, double order,
                                     const OrderOptions& options = {});

}  // namespace polyrate::api
