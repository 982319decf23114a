#pragma once

#include <vector>

#include <gtest/gtest.h>
#include <polyrate/order.hpp>
#include <polyrate/study.hpp>

namespace polyrate::api {

/// EXPECT_TRUE(has_order(h, errors, 2)). A failure shows the reason and the data.
inline ::testing::AssertionResult has_order(const std::vector<double>& h,
                                            const std::vector<double>& errors, double order,
                                            const OrderOptions& options = {}) {
  const OrderCheck check = check_order(h, errors, order, options);
  return ::testing::AssertionResult(check.passed)
         << check.verdict << ": " << check.reason << "\n  h: " << ::testing::PrintToString(h)
         << "\n  errors: " << ::testing::PrintToString(errors);
}

/// EXPECT_TRUE(passes(run_suite("suite.yaml"))). A failure shows the tables and verdicts.
inline ::testing::AssertionResult passes(const Report& report) {
  return ::testing::AssertionResult(report.passed) << '\n' << report.text;
}

}  // namespace polyrate::api
