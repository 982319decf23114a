#include <functional>
#include <map>
#include <random>

#include <gtest/gtest.h>

#include "core/gate/judge_column.hpp"
#include "core/gate/order/ladder.hpp"
#include "tests/core/gate/studies.hpp"

// Seeded synthetic series whose true order is known, and the share of each verdict that they get.

namespace polyrate {
namespace {

using enum Verdict;

/// error(h) for one random method of order p.
using Model = std::function<double(double)>;

class Synthetic : public ::testing::Test {
 protected:
  static constexpr int trials = 400;

  double uniform(double least, double most) {
    return std::uniform_real_distribution(least, most)(random_);
  }
  double noise(double size) { return std::exp(std::normal_distribution(0.0, size)(random_)); }

  /// C h^p with a term of the next order, of either sign, that is up to half of it at h = 1/2.
  Model sound(double p) {
    return [p, next = uniform(-1, 1)](double h) { return std::pow(h, p) * (1 + next * h); };
  }

  static StudyResult study_on(const Model& error, int levels, const Expectation& expected) {
    std::vector<double> errors;
    for (int level = 1; level <= levels; ++level) errors.push_back(error(std::ldexp(1.0, -level)));
    return study_of(errors, expected);
  }

  /// The share of each verdict on five levels, over the orders 1 to 4.
  static std::map<Verdict, double> shares(const std::function<Model(double)>& model,
                                          OrderRule rule = OrderRule::trend, int levels = 5) {
    std::map<Verdict, double> shares;
    for (int trial = 0; trial < trials; ++trial) {
      const double p = 1 + trial % 4;
      shares[judgement_of(study_on(model(p), levels, {.order = p, .rule = rule})).verdict] += 1;
    }
    for (auto& [verdict, share] : shares) share /= trials;
    return shares;
  }

  /// The same with levels added, from four up to ten, until the verdict has settled.
  static std::map<Verdict, double> settled_shares(const std::function<Model(double)>& model) {
    std::map<Verdict, double> shares;
    for (int trial = 0; trial < trials; ++trial) {
      const double p = 1 + trial % 4;
      const Model error = model(p);
      StudyResult study = study_on(error, 4, {.order = p});
      for (int levels = 5; levels <= 10; ++levels) {
        if (next_step(study.info, study.series[0]) == Remedy::none) break;
        study = study_on(error, levels, {.order = p});
      }
      shares[judgement_of(study).verdict] += 1;
    }
    for (auto& [verdict, share] : shares) share /= trials;
    return shares;
  }

 private:
  std::mt19937 random_{13};
};

TEST_F(Synthetic, SoundMethodsPass) {
  const auto model = [&](double p) { return sound(p); };
  EXPECT_EQ(shares(model)[pass], 1);
  EXPECT_EQ(settled_shares(model)[pass], 1);
}

TEST_F(Synthetic, ALongWayToTheOrderIsNoFailure) {
  const auto model = [&](double p) -> Model {
    return [p, layer = uniform(4, 16)](double h) { return std::pow(h, p) / (1 + layer * h); };
  };
  EXPECT_EQ(shares(model)[fail], 0);
  EXPECT_EQ(settled_shares(model)[pass], 1);
}

TEST_F(Synthetic, NoiseOfThreePercentSeldomFails) {
  auto found = shares([&](double p) -> Model {
    return [this, error = sound(p)](double h) { return error(h) * noise(0.03); };
  });
  EXPECT_LE(found[fail], 0.02);
  EXPECT_GE(found[pass], 0.9);
}

TEST_F(Synthetic, AnOrderAQuarterLowNeverPasses) {
  const auto model = [&](double p) { return sound(p - 0.25); };
  auto found = shares(model);
  EXPECT_EQ(found[pass], 0);
  EXPECT_GE(found[fail], 0.9);
  EXPECT_EQ(settled_shares(model)[fail], 1);
}

TEST_F(Synthetic, AFloorOfEitherSignIsSeenOnceItMatchesTheError) {
  for (const double sign : {1, -1}) {
    const auto model = [&](double p) -> Model {
      const double floor = sign * std::pow(1.0 / 32, p) * std::exp2(uniform(0, 6));
      return [floor, error = sound(p)](double h) { return std::abs(error(h) + floor); };
    };
    // A floor of about twice the error turns its sign and keeps its size, which no rule can see.
    EXPECT_LE(shares(model)[pass], sign > 0 ? 0 : 0.06) << sign;
    EXPECT_GE(settled_shares(model)[fail], 0.9) << sign;
  }
}

TEST_F(Synthetic, ALowerOrderThatEmergesNeverPasses) {
  const auto model = [&](double p) -> Model {
    const double equal_at = std::exp2(-uniform(2, 5));
    return [=, error = sound(p)](double h) { return error(h) * (1 + equal_at / h); };
  };
  auto found = shares(model);
  EXPECT_EQ(found[pass], 0);
  EXPECT_GE(found[fail], 0.9);
  EXPECT_EQ(settled_shares(model)[fail], 1);
}

TEST_F(Synthetic, TheBoundToleratesAConstantThatWandersButNotALostOrder) {
  const auto wandering = [&](double p) -> Model {
    return [this, p](double h) { return std::pow(h, p) * uniform(0.1, 1); };
  };
  auto found = shares(wandering, OrderRule::bound);
  EXPECT_LE(found[fail], 0.01);
  EXPECT_GE(found[pass], 0.9);
  EXPECT_LE(shares([&](double p) { return wandering(p - 1); }, OrderRule::bound, 6)[pass], 0.15);
  // With a steady rate it is as strict as the trend.
  EXPECT_EQ(shares([&](double p) { return sound(p - 0.25); }, OrderRule::bound)[pass], 0);
}

TEST_F(Synthetic, TheIntervalOfAFitCoversTheOrder) {
  int covered = 0;
  for (int trial = 0; trial < trials; ++trial) {
    const Convergence found = judgement_of(study_on([&](double h) { return h * h * noise(0.2); }, 6,
                                                    {.order = 2, .rule = OrderRule::fit}));
    const Interval interval = found.interval.value_or(Interval{});
    covered += interval.low <= 2 && interval.high >= 2 ? 1 : 0;
  }
  EXPECT_NEAR(covered, 0.95 * trials, 0.04 * trials);
}

TEST(Student, MatchesThePrintedTable) {
  for (const auto& [freedom, t] :
       std::map<int, double>{{1, 12.706}, {2, 4.303}, {3, 3.182}, {6, 2.447}, {30, 2.042}}) {
    EXPECT_NEAR(student_95(freedom), t, 0.01 * t);
  }
}

}  // namespace
}  // namespace polyrate
