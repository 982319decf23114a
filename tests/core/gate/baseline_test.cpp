#include "core/gate/baseline.hpp"

#include <gtest/gtest.h>

#include "core/results/labels.hpp"
#include "tests/core/gate/studies.hpp"

namespace polyrate {
namespace {

using enum Verdict;

StudyResult errors(const std::vector<double>& numbers, double floor = 1e-12) {
  return judged(study_of(numbers, {}, {.floor = floor, .scale = 1}));
}

Verdict compare(const StudyResult& now, const std::vector<StudyResult>& saved) {
  RunResults run{.studies = {now}};
  compare_with_baseline(run, {.studies = saved}, 0.05);
  return verdict_of(run.studies[0]);
}

TEST(Baseline, OnlyGrowthPastTheToleranceFails) {
  const StudyResult saved = errors({4, 1});
  EXPECT_EQ(compare(errors({4.1, 1.04}), {saved}), pass);
  EXPECT_EQ(compare(errors({2, 0.5, 0.125}), {saved}), pass);
  EXPECT_EQ(compare(errors({4.3, 1}), {saved}), fail);
  EXPECT_EQ(compare(errors({4, not_a_number}), {saved}), fail);
  EXPECT_EQ(compare(saved, {errors({4, infinity})}), inconclusive);
}

TEST(Baseline, RoundOffIsNotComparedButLeavingItFails) {
  EXPECT_EQ(compare(errors({9e-13}), {errors({1e-16})}), pass);
  EXPECT_EQ(compare(errors({1e-9}), {errors({1e-16})}), fail);
  EXPECT_EQ(compare(errors({1e-9}, 1e-8), {errors({1e-16})}), fail);
}

TEST(Baseline, WhatIsMissingFromTheRunFails) {
  const StudyResult saved = errors({4, 1});
  EXPECT_EQ(compare(errors({4}), {saved}), fail);
  StudyResult other = saved;
  other.info.columns[0].name = "other";
  EXPECT_EQ(compare(other, {saved}), fail);
  other = saved;
  other.series[0].parameters = {{"lambda", 2}};
  EXPECT_EQ(compare(other, {saved}), fail);
  other = saved;
  other.info.name = "other";
  EXPECT_EQ(compare(saved, {saved, other}), fail);
  EXPECT_EQ(compare(saved, {}), fail);
  EXPECT_EQ(compare(saved, {errors({})}), fail);
}

TEST(Baseline, AValueMayNotMoveAwayFromItsLimit) {
  const auto values = [](const std::vector<double>& numbers) {
    StudyResult study = study_of(numbers, {});
    study.info.columns[0].kind = Column::Kind::value;
    return judged(study);
  };
  const StudyResult saved = values({1.016, 1.004, 1.001});
  EXPECT_EQ(compare(values({1.008, 1.002, 1.0005}), {saved}), pass);
  EXPECT_EQ(compare(values({1.017, 1.005, 1.002}), {saved}), fail);
  EXPECT_EQ(compare(values({0.99}), {values({1})}), pass);
  EXPECT_EQ(compare(values({0.9}), {values({1})}), fail);
}

}  // namespace
}  // namespace polyrate
