#include <random>

#include <gtest/gtest.h>

#include "core/results/labels.hpp"
#include "tests/core/gate/studies.hpp"

namespace polyrate {
namespace {

using enum Verdict;

const Expectation second{.order = 2};

std::vector<double> errors_with_rates(const std::vector<double>& rates) {
  std::vector<double> errors{1};
  for (const double rate : rates) errors.push_back(errors.back() * std::exp2(-rate));
  return errors;
}

Verdict verdict(const std::vector<double>& errors, const Expectation& expected = second,
                const Measurement& like = {}) {
  return judgement_of(study_of(errors, expected, like)).verdict;
}

TEST(Gate, JudgesTheFinestPairAndFitsThemAll) {
  const Convergence found =
      judgement_of(study_of(errors_with_rates({1.776, 1.956, 1.991, 1.998}), second));
  EXPECT_EQ(found.verdict, pass);
  EXPECT_EQ(found.reason, "The rate from level 4 to level 5 is 2.00, which meets order 2.");
  EXPECT_FALSE(found.rates[0]);
  EXPECT_NEAR(found.rates[1].value_or(0), 1.776, 1e-12);
  EXPECT_NEAR(found.order.value_or(0), 1.998, 1e-12);
  // On five even steps, least squares weighs the rates 2 : 3 : 3 : 2.
  EXPECT_NEAR(found.fitted_order.value_or(0), 0.2 * (1.776 + 1.998) + 0.3 * (1.956 + 1.991), 1e-12);
  EXPECT_EQ(verdict(errors_with_rates({2, 2, 2, 1.84})), fail);
  EXPECT_EQ(verdict(errors_with_rates({-0.3, 1.86})), pass);
}

TEST(Gate, ShowsAStalledRateWithoutASign) {
  for (const Expectation& expected : {second, Expectation{}, Expectation{.order = 0}}) {
    const std::string reason = judgement_of(study_of({1, 1.0001}, expected)).reason;
    EXPECT_NE(reason.find("is 0.00"), std::string::npos) << reason;
  }
}

TEST(Gate, FindsThePowerOnAnySizesAndInAnyUnits) {
  std::mt19937 random(1);
  std::uniform_real_distribution<double> unit;
  for (int trial = 0; trial < 200; ++trial) {
    const double order = 0.2 + 6 * unit(random);
    const double constant = std::pow(10, 400 * unit(random) - 200);
    StudyResult study = study_of({0, 0, 0, 0}, {.order = order, .tolerance = 0});
    double h = 1e3 * unit(random);
    for (CaseResult& result : study.series[0].cases) {
      result.h = h /= 1.1 + 3 * unit(random);
      result.measurements[0].value = constant * std::pow(h, order);
    }
    EXPECT_EQ(judgement_of(study).verdict, pass);
    EXPECT_NEAR(judgement_of(study).fitted_order.value_or(0), order, 1e-10);
    study.series[0].expectations[0].order = order + 1e-6;
    EXPECT_EQ(judgement_of(study).verdict, fail);
  }
}

TEST(Gate, NoUnsoundNumberPassesAnywhere) {
  for (const double bad : {not_a_number, infinity, -infinity, -1e-20}) {
    for (int place = 0; place < 4; ++place) {
      for (const Expectation& expected : {second, Expectation{}, Expectation{.max_error = 1}}) {
        std::vector<double> errors = errors_with_rates({2, 2, 2});
        errors[place] = bad;
        StudyResult study = study_of(errors, expected, {.floor = 1e-12});
        EXPECT_EQ(exit_status_of(study), ExitStatus::gate_failed);
        study.info.expect_failure = true;
        EXPECT_EQ(exit_status_of(study), ExitStatus::gate_failed);
      }
    }
  }
}

TEST(Gate, AFailedCaseIsASolveFailureEvenInAControl) {
  StudyResult study = study_of({1, 1, 1}, second);
  study.info.expect_failure = true;
  study.series[0].cases[0].failure = "singular\ndetails";
  EXPECT_EQ(judged(study).series[0].verdict, fail);
  EXPECT_EQ(judged(study).series[0].reason, "e: The case at level 1 failed: singular");
  EXPECT_EQ(exit_status_of(study), ExitStatus::solve_failed);
}

TEST(Gate, TooLittleDataIsInconclusive) {
  EXPECT_EQ(verdict({0.1}), inconclusive);
  EXPECT_EQ(verdict({0}), inconclusive);
  EXPECT_EQ(verdict({0.1}, {}), ungated);
  EXPECT_EQ(verdict({1e-3, 1e-16, 1e-16}, second, {.floor = 1e-14}), inconclusive);
  EXPECT_EQ(exit_status_of(study_of({0.1}, second)), ExitStatus::gate_failed);
  EXPECT_EQ(exit_status_of(study_of({}, second)), ExitStatus::gate_failed);
  EXPECT_EQ(exit_status_of(StudyResult{}), ExitStatus::gate_failed);
  EXPECT_EQ(exit_status_of(RunResults{}), ExitStatus::gate_failed);
}

TEST(Gate, RoundOffIsMarkedAndPassedOver) {
  const Measurement like{.floor = 1e-11, .scale = 1};
  EXPECT_EQ(verdict({0, 0}), exact);
  EXPECT_EQ(verdict({1e-13, 6e-13, 3e-12}, second, like), exact);
  const std::vector<double> errors{16e-10, 4e-10, 1e-10, 3e-12, 5e-12};
  for (const Expectation& expected : {second, Expectation{}}) {
    const Convergence found = judgement_of(study_of(errors, expected, like));
    EXPECT_EQ(found.verdict, expected.order ? pass : ungated);
    EXPECT_EQ(found.marks[2], Mark::none);
    EXPECT_EQ(found.marks[3], Mark::round_off);
    EXPECT_NEAR(found.fitted_order.value_or(0), 2, 1e-12);
    EXPECT_TRUE(found.rates[4]);
  }
  EXPECT_EQ(verdict({16e-7, 4e-7, 1e-7, 1e-7}, second, like), fail);
  EXPECT_EQ(verdict({16e-10, 4e-10, 1e-12, 25e-12}, second, like), fail);
}

TEST(Gate, AFloorThatCannotBeTrustedExcusesNothing) {
  for (const double floor : {not_a_number, infinity}) {
    EXPECT_EQ(verdict({0, 0}, second, {.floor = floor}), inconclusive);
  }
  const Measurement high{.floor = 0.1, .scale = 1};
  EXPECT_EQ(verdict({1e-3, 1e-3, 1e-3}, second, high), inconclusive);
  EXPECT_EQ(verdict({5e-7, 2e-6, 8e-6}, second, high), inconclusive);
  EXPECT_EQ(verdict({16e-3, 4e-3, 1e-3}, second, high), pass);
}

TEST(Gate, AnOrderThatAStallWouldMeetShowsNothing) {
  for (const Expectation& expected :
       {Expectation{.order = 0}, Expectation{.order = -1}, Expectation{.order = not_a_number},
        Expectation{.order = 1, .tolerance = 1},
        Expectation{.order = 1, .tolerance = not_a_number}}) {
    EXPECT_EQ(verdict({1, 1, 1}, expected), inconclusive);
  }
  EXPECT_EQ(verdict({1, 1, 1}, {.order = 0.1}), fail);
  EXPECT_EQ(verdict(errors_with_rates({0.06}), {.order = 0.1}), pass);
}

TEST(Gate, AnAccidentalRateIsNoPass) {
  EXPECT_EQ(verdict({1e-3, 1e-3, 1e-1, 0.9e-3}), inconclusive);
  StudyResult study = study_of({1, 0.25, 0.0625}, second);
  std::vector<CaseResult>& cases = study.series[0].cases;
  for (const double h : {0.25, 0.3, 0.0, not_a_number}) {
    cases[2].h = h;
    EXPECT_EQ(judgement_of(study).verdict, inconclusive) << h;
    EXPECT_FALSE(judgement_of(study).rates[2]);
  }
  // A step of 0.1% in h would show order 10 in a stalled error with 1% of noise.
  study = study_of({1, 1, 0.99}, second);
  study.series[0].cases[2].h = 0.24975;
  EXPECT_EQ(judgement_of(study).verdict, fail);
}

TEST(Gate, ARateThatMayYetReachTheOrderIsInconclusive) {
  const Convergence rising = judgement_of(study_of(errors_with_rates({0.5, 1.2, 1.6}), second));
  EXPECT_EQ(rising.verdict, inconclusive);
  EXPECT_EQ(rising.remedy, Remedy::finer_level);
  EXPECT_NE(rising.reason.find("0.50, 1.20, 1.60 are still rising"), std::string::npos);
  EXPECT_EQ(verdict(errors_with_rates({0.6, 0.85, 0.95})), fail);
  EXPECT_EQ(verdict(errors_with_rates({1.7})), inconclusive);
  EXPECT_EQ(verdict(errors_with_rates({1})), fail);
  const Expectation both{.order = 2, .two_sided = true};
  EXPECT_EQ(verdict(errors_with_rates({3.5, 2.8, 2.4}), both), inconclusive);
  EXPECT_EQ(verdict(errors_with_rates({3.2, 3.1, 3.05}), both), fail);
}

TEST(Gate, ARateThatMeetsTheOrderByAccidentIsInconclusive) {
  EXPECT_EQ(verdict({1e30, 1e20, 1e10}), inconclusive);
  EXPECT_EQ(verdict({1e-3, 1e5, 2.5e4, 6.25e3}), inconclusive);
  EXPECT_EQ(verdict({0.4, 0.1, 0, 0}), inconclusive);
  EXPECT_EQ(verdict(errors_with_rates({2.19, 2.28, 3.42})), inconclusive);
  EXPECT_EQ(verdict(errors_with_rates({2, 2.1, 2.6, 2})), inconclusive);
  EXPECT_EQ(verdict(errors_with_rates({2, 1.98, 1.88})), inconclusive);
  EXPECT_EQ(verdict(errors_with_rates({2.7, 2.9, 2.97})), pass);
  EXPECT_EQ(verdict(errors_with_rates({7.9, 8, 8})), pass);
}

TEST(Gate, AFitPassesUnevenRatesButNoStall) {
  const Expectation fit{.order = 2, .rule = OrderRule::fit};
  EXPECT_EQ(verdict(errors_with_rates({1.7, 2.5, 1.6, 2.5, 1}), fit), pass);
  EXPECT_EQ(verdict(errors_with_rates({3, 3, 3, 0.1, 0}), fit), inconclusive);
  EXPECT_EQ(verdict(errors_with_rates({0, 0.5, 2, 2}), fit), inconclusive);
  EXPECT_EQ(verdict(errors_with_rates({1.2, 1.8, 1.1, 1.7}), fit), fail);
  EXPECT_EQ(verdict({1e30, 1e20, 1e10}, fit), inconclusive);
}

TEST(Gate, AWindowPicksTheLevelsButHidesNoDefect) {
  const Expectation window{.order = 2, .window = Window{1, 3}};
  const Convergence found = judgement_of(study_of({16, 4, 1, 1}, window));
  EXPECT_EQ(found.verdict, pass);
  EXPECT_EQ(found.rates.back(), 0);
  EXPECT_NE(found.reason.find("window"), std::string::npos);
  EXPECT_EQ(verdict({16, 4, 1, not_a_number}, window), fail);
  EXPECT_EQ(verdict({16, 4, 1}, {.order = 2, .window = Window{5, 7}}), inconclusive);
}

TEST(Gate, SuperconvergenceFailsOnlyATwoSidedGate) {
  const Convergence found = judgement_of(study_of({1, 0.125}, second));
  EXPECT_EQ(found.verdict, pass);
  EXPECT_NE(found.reason.find("superconvergence"), std::string::npos);
  EXPECT_EQ(verdict({1, 0.125}, {.order = 2, .two_sided = true}), fail);
  EXPECT_EQ(verdict({1, 0.24}, {.order = 2, .two_sided = true}), pass);
}

TEST(Gate, BoundsHoldWithOrWithoutAnOrder) {
  EXPECT_EQ(verdict({0.1}, {.max_error = 0.2}), pass);
  EXPECT_EQ(verdict({1, 0.25}, {.order = 2, .max_error = 0.2}), fail);
  EXPECT_EQ(verdict({0.1, 0.1}, {.order = 2, .max_error = 0.2}), fail);
  EXPECT_EQ(verdict({1e-12, 1e-12}, {.order = 2, .max_error = 1e-13}, {.floor = 1e-11}), fail);
  EXPECT_EQ(verdict({0.1}, {.max_error = 0.12}, {.reference_error = 0.05}), inconclusive);
}

TEST(Gate, LevelsNearTheReferenceAreMarkedButAStallAboveItFails) {
  const Measurement like{.reference_error = 1e-4};
  const Convergence found = judgement_of(study_of({64e-4, 16e-4, 5e-4, 2e-4}, second, like));
  EXPECT_EQ(found.verdict, pass);
  EXPECT_EQ(found.marks, (std::vector{Mark::none, Mark::none, Mark::reference, Mark::reference}));
  EXPECT_EQ(found.warnings.size(), 1);
  EXPECT_EQ(verdict({128e-4, 32e-4, 8e-4, 8e-4}, second, like), fail);
  EXPECT_EQ(verdict({4e-4, 1e-4}, second, like), inconclusive);
  EXPECT_EQ(verdict({0, 0}, second, like), inconclusive);
  EXPECT_EQ(verdict({4, 1}, second, {.reference_error = not_a_number}), inconclusive);
}

TEST(Gate, StudiesOverKAreFittedButMayNotStall) {
  const auto over_k = [](const std::vector<double>& errors, double order) {
    StudyResult study = study_of(errors, {.order = order});
    study.info.axis = StudyInfo::Axis::degree;
    for (CaseResult& result : study.series[0].cases) {
      result = {.level = 2, .k = result.level, .h = 0.5, .measurements = result.measurements};
    }
    return judgement_of(study);
  };
  const Convergence found = over_k({1e-1, 1e-2, 1e-3, 1e-4}, 2);
  EXPECT_EQ(found.verdict, pass);
  EXPECT_NEAR(found.order.value_or(0), std::log(10), 1e-12);
  EXPECT_EQ(over_k({1e-1, 1e-3, 1e-3, 1e-5, 1e-5}, 2).verdict, pass);
  EXPECT_EQ(over_k({1e-1, 1e-3, 1e-5, 1e-7, 1e-7, 1e-7}, 2).verdict, fail);
  EXPECT_EQ(over_k({1, 1. / 4, 1. / 9, 1. / 16, 1. / 25}, 1).verdict, fail);
}

TEST(Gate, AControlPassesOnlyByFailing) {
  const auto control = [](const std::vector<double>& errors, const Expectation& expected) {
    StudyResult study = study_of(errors, expected);
    study.info.expect_failure = true;
    return judged(study).series[0].verdict;
  };
  EXPECT_EQ(control({1, 0.5}, second), pass);
  EXPECT_EQ(control({1, 0.25}, second), fail);
  EXPECT_EQ(control({0, 0}, second), fail);
  EXPECT_EQ(control({1, 0.5}, {}), fail);
  EXPECT_EQ(control({1}, second), inconclusive);
}

StudyResult sweep_of(const std::vector<Measurement>& last_errors) {
  StudyResult study = study_of({1}, {});
  const Series model = study.series[0];
  study.series.clear();
  study.info.swept = {"lambda"};
  for (const Measurement& error : last_errors) {
    study.series.push_back(model);
    study.series.back().parameters = {{"lambda", std::pow(1000, study.series.size() - 1)}};
    study.series.back().cases[0].measurements = {error};
  }
  return study;
}

TEST(Gate, RobustnessComparesRelativeErrors) {
  const auto robust = [](const std::vector<Measurement>& last_errors) {
    StudyResult study = sweep_of(last_errors);
    study.info.robustness = Robustness{3, {"e"}};
    return verdict_of(judged(study));
  };
  const Measurement unit{.value = 0.01, .scale = 1};
  EXPECT_EQ(robust({unit, {.value = 20, .scale = 1000}}), pass);
  EXPECT_EQ(robust({unit, {.value = 40, .scale = 1000}}), fail);
  EXPECT_EQ(robust({unit, {.value = not_a_number, .scale = 1}}), fail);
  EXPECT_EQ(robust({unit, {.value = 0.01}}), inconclusive);
  EXPECT_EQ(robust({unit}), inconclusive);
  EXPECT_EQ(robust({{.value = 1e-16, .floor = 1e-13}, {.value = 1e-14, .floor = 1e-13}}), exact);
}

TEST(Gate, PublishedValuesMeetTheirOneCase) {
  StudyResult study = sweep_of({{.value = 0.5}, {.value = 0.7}});
  study.info.published = {{.parameters = {{"lambda", 1e3}}, .k = 1, .level = 1, .column = "e"},
                          {.parameters = {{"lambda", 1e3}}, .k = 2, .level = 1, .column = "e"},
                          {.level = 1, .column = "e"}};
  judge(study);
  EXPECT_EQ(study.info.published[0].ours, 0.7);
  EXPECT_FALSE(study.info.published[1].ours);
  EXPECT_FALSE(study.info.published[2].ours);
  EXPECT_EQ(series_label(study.info, study.series[1]), "lambda = 1000, k = 1");
}

}  // namespace
}  // namespace polyrate
