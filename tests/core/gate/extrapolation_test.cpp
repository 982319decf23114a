#include "core/gate/values/extrapolation.hpp"

#include <random>

#include <gtest/gtest.h>

#include "tests/core/gate/studies.hpp"

namespace polyrate {
namespace {

Convergence judge_as_values(const std::vector<double>& values, const Expectation& expected) {
  StudyResult study = study_of(values, expected, {.floor = 1e-13, .scale = 1});
  study.info.columns[0].kind = Column::Kind::value;
  return judgement_of(study);
}

TEST(Extrapolation, MatchesTheGridConvergenceTutorialOfNasa) {
  const auto found = extrapolate({4, 2, 1}, {0.96178, 0.96854, 0.97050}).value_or(Extrapolation{});
  EXPECT_NEAR(found.order, 1.786170, 5e-7);
  EXPECT_NEAR(found.limit, 0.971300, 5e-7);
  EXPECT_NEAR(found.gci, 0.001031, 5e-7);
  EXPECT_NEAR(found.asymptotic_ratio.value_or(0), 1.002, 5e-4);
  EXPECT_FALSE(found.oscillating);
}

TEST(Extrapolation, AnOrderAboveTheExpectedOneDoesNotShrinkTheError) {
  const std::array values{1.30, 1.101, 1.100};
  const auto lucky = extrapolate({4, 2, 1}, values, 2).value_or(Extrapolation{});
  EXPECT_NEAR(lucky.order, std::log2(199), 1e-9);
  EXPECT_NEAR(lucky.error, 1.25 * 0.001 / 3, 1e-12);
  EXPECT_GT(lucky.asymptotic_ratio.value_or(0), 40);
  EXPECT_NEAR(extrapolate({4, 2, 1}, values, 9).value_or(Extrapolation{}).error, 1.25 * 0.001 / 198,
              1e-12);
}

TEST(Extrapolation, TwoValuesTakeTheExpectedOrderAndASafetyFactorOfThree) {
  const Convergence found = judge_as_values({1.04, 1.01}, {.order = 2});
  EXPECT_EQ(found.verdict, Verdict::inconclusive);
  EXPECT_NEAR(found.extrapolation.value_or(Extrapolation{}).limit, 1, 1e-12);
  EXPECT_EQ(judge_as_values({1.04, 1.01}, {.order = 2, .max_error = 0.031}).verdict, Verdict::pass);
  EXPECT_EQ(judge_as_values({1.04, 1.01}, {.order = 2, .max_error = 0.029}).verdict, Verdict::fail);
  EXPECT_EQ(judge_as_values({1.04, 1.01}, {.max_error = 1}).verdict, Verdict::inconclusive);
}

TEST(Extrapolation, RecoversAnyPowerOnUnequalRatios) {
  std::mt19937 random(2);
  std::uniform_real_distribution<double> unit;
  for (int trial = 0; trial < 500; ++trial) {
    const double order = 0.3 + 4 * unit(random);
    const double constant = unit(random) < 0.5 ? -2 : 2;
    const double sign = trial % 2 == 0 ? 1 : -1;
    const std::array<double, 3> h{1.1 + 5 * unit(random), 1, 1 / (1.1 + 5 * unit(random))};
    const auto found = extrapolate(h, {3 + constant * std::pow(h[0], order), 3 + sign * constant,
                                       3 + constant * std::pow(h[2], order)})
                           .value_or(Extrapolation{});
    EXPECT_NEAR(found.order, order, 1e-9);
    EXPECT_EQ(found.oscillating, sign < 0);
    if (sign > 0) {
      EXPECT_NEAR(found.limit, 3, 1e-9);
    }
  }
}

TEST(Extrapolation, DivergingValuesHaveNoLimit) {
  for (const std::vector<double>& values :
       {std::vector<double>{1, 2, 6}, {1, 2, -2}, {1, 2, 3}, {1, 2, 1}, {1, 1, 2}}) {
    EXPECT_FALSE(extrapolate({4, 2, 1}, {values[0], values[1], values[2]}));
    EXPECT_EQ(judge_as_values(values, {.order = 2}).verdict, Verdict::fail);
    EXPECT_EQ(judge_as_values(values, {}).warnings.size(), 1);
    EXPECT_EQ(judge_as_values(values, {.max_error = 100}).verdict, Verdict::inconclusive);
  }
  // The changes shrink only because the last step is short.
  EXPECT_FALSE(extrapolate({4, 1, 0.9}, {1 / 4., 1, 1 / 0.9}));
}

TEST(Extrapolation, ValuesAreGatedByTheirOrderAndEstimatedError) {
  const std::vector<double> values{-1 - 0.64, -1 - 0.16, -1 - 0.04, -1 - 0.01};
  const Convergence found = judge_as_values(values, {.order = 2});
  EXPECT_EQ(found.verdict, Verdict::pass);
  EXPECT_FALSE(found.rates[1]);
  EXPECT_NEAR(found.rates[2].value_or(0), 2, 1e-12);
  EXPECT_EQ(judge_as_values(values, {.order = 3}).verdict, Verdict::fail);
  EXPECT_EQ(judge_as_values(values, {.max_error = 0.013}).verdict, Verdict::pass);
  EXPECT_EQ(judge_as_values(values, {.max_error = 0.012}).verdict, Verdict::fail);
  EXPECT_EQ(judge_as_values({1, 2}, {.order = 2}).verdict, Verdict::inconclusive);
  EXPECT_EQ(judge_as_values({not_a_number, 17, 5, 2}, {}).verdict, Verdict::fail);
}

TEST(Extrapolation, ValuesThatHaveSettledAreTheirOwnLimit) {
  EXPECT_EQ(judge_as_values({1, 1 + 1e-15, 1}, {.order = 2}).verdict, Verdict::exact);
  const Convergence found =
      judge_as_values({1 + 256e-12, 1 + 16e-12, 1 + 1e-12, 1 + 1.01e-12}, {.order = 4});
  EXPECT_EQ(found.verdict, Verdict::pass);
  EXPECT_EQ(found.marks[3], Mark::round_off);
  EXPECT_EQ(found.extrapolation.value_or(Extrapolation{}).limit, 1 + 1.01e-12);
}

}  // namespace
}  // namespace polyrate
