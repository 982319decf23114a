#include "studies/suite/load.hpp"

#include <gtest/gtest.h>

#include "tests/support/expect_error.hpp"

namespace polyrate {
namespace {

/// A suite of one study, with these keys beside its name.
Plan plan_of(const std::string& keys) {
  return parse_suite(R"(
problems:
  slab:
    domain: [0, 1, 0, 1]
    parameters: {cut: 0.5, beta: 1}
    regions: [{name: left, where: x < cut, a: beta, u: x*y}, {name: right, u: x}]
  load:
    domain: [0, 1, 0, 1]
    regions: [{name: left, where: x < 0.5, f: 1}, {name: right, f: 2}]
studies: {name: s, )" + keys +
                         "}",
                     "suite.yaml", POLYRATE_SOURCE_DIR);
}

StudyPlan study_of(const std::string& keys) {
  return plan_of(keys).studies.front();
}

std::vector<double> orders_of(const SeriesPlan& series) {
  std::vector<double> orders;
  orders.reserve(series.expectations.size());
  for (const Expectation& each : series.expectations) orders.push_back(each.order.value_or(-1));
  return orders;
}

using Numbers = std::vector<double>;

TEST(Suite, FillsInTheDefaults) {
  const StudyPlan study = study_of("problem: slab, mesh: squares, levels: [4, 1..2], k: [0, 2]");
  EXPECT_EQ(study.mesh.options.base, 2);
  EXPECT_FALSE(study.mean_size);
  ASSERT_EQ(study.series.size(), 2U);
  EXPECT_EQ(orders_of(study.series[0]), (Numbers{1, 0}));
  EXPECT_EQ(orders_of(study.series[1]), (Numbers{3, 2}));
  ASSERT_EQ(study.series[1].levels.size(), 3U);
  EXPECT_EQ(study.series[1].levels[2], 4);
  EXPECT_EQ(study.series[1].schemes.at(0), (Scheme{2, 2}));
  EXPECT_TRUE(study_of("problem: sine, mesh: voronoi, levels: 1, k: 1").mean_size);
}

TEST(Suite, MultipliesParametersOutAndFindsABaseForAll) {
  const StudyPlan study = study_of(
      "problem: slab, parameters: {β: [1, 2], cut: [1/2, 1/3]}, mesh: squares, levels: 1, k: 1");
  EXPECT_EQ(study.info.swept, (std::vector<std::string>{"cut", "beta"}));
  EXPECT_EQ(study.mesh.options.base, 6);
  ASSERT_EQ(study.series.size(), 4U);
  EXPECT_EQ(study.series[1].parameters, (Parameters{{"cut", 1.0 / 3}, {"beta", 1}}));
  EXPECT_EQ(study.series[2].parameters, (Parameters{{"cut", 0.5}, {"beta", 2}}));
}

TEST(Suite, EvaluatesTheDegrees) {
  const auto scheme = [](const std::string& keys) {
    return study_of("problem: slab, mesh: squares, levels: 1, " + keys).series[0].schemes[0];
  };
  EXPECT_EQ(scheme("k: 3e0, q: k-1, r: k+q"), (Scheme{3, 2, GradientRule::fixed, 5}));
  EXPECT_EQ(scheme("k: 010, r: theory"), (Scheme{10, 10, GradientRule::theory}));
  EXPECT_EQ(scheme("k: 1, method: stabilized").method, methods[1]);
}

TEST(Suite, AppliesOverridesInOrderAndOnlyWhereTheyMatch) {
  const StudyPlan study = study_of(R"(problem: slab, mesh: squares, levels: 1, k: [1, 2],
      parameters: {beta: [0.001, 2]}, expect: {energy: k - beta/4}, two_sided: yes,
      overrides: [{when: {beta: 10^-3}, expect: none, max_error: {energy: 1/k}},
                  {when: {β: 1e-3, k: [2]}, expect: {l2_projection: theory}, tolerance: 0.3}])");
  EXPECT_EQ(orders_of(study.series[0]), (Numbers{-1, -1}));
  EXPECT_EQ(orders_of(study.series[1]), (Numbers{3, -1}));
  EXPECT_EQ(orders_of(study.series[3]), (Numbers{3, 1.5}));
  EXPECT_EQ(study.series[1].expectations[1].max_error, 0.5);
  EXPECT_EQ(study.series[1].expectations[0].max_error, std::nullopt);
  EXPECT_EQ(study.series[1].expectations[0].tolerance, 0.3);
  EXPECT_EQ(study.series[0].expectations[0].tolerance, std::nullopt);
  EXPECT_TRUE(study.series[2].expectations[0].two_sided);
}

TEST(Suite, MakesASeriesOfEachLevelInAStudyOverK) {
  const StudyPlan study = study_of("problem: slab, mesh: squares, levels: 1..2, k: 1..3, vary: k");
  ASSERT_EQ(study.series.size(), 2U);
  ASSERT_EQ(study.series[1].schemes.size(), 3U);
  EXPECT_EQ(study.series[1].levels.at(0), 2);
  EXPECT_EQ(study.series[1].schemes[2].k, 3);
  EXPECT_EQ(orders_of(study.series[0]), (Numbers{-1, -1}));
}

TEST(Suite, MeasuresValuesOrErrorsAsTheReferenceDecides) {
  const std::string keys = R"(problem: load, mesh: squares, levels: 1..3, k: 2,
      points: {p: {at: [1, 1/3], side: [-1, 0]}}, integrals: {all: domain, part: right})";
  const StudyPlan values = study_of(keys);
  EXPECT_EQ(values.info.columns[0].kind, Column::Kind::value);
  EXPECT_EQ(orders_of(values.series[0]), (Numbers{-1, -1, -1}));
  EXPECT_EQ(values.quantities[0].side, (Point{-1, 0}));
  EXPECT_EQ(values.quantities[1].region, std::nullopt);
  EXPECT_EQ(values.quantities[2].region, 1);

  const StudyPlan errors = study_of(keys + ", reference: {level: level+1, k: k+1, r: k+4}");
  EXPECT_EQ(errors.info.columns[0].kind, Column::Kind::error);
  EXPECT_EQ(orders_of(errors.series[0]), (Numbers{3, 3, 3}));
  const ReferencePlan reference = errors.series[0].reference.value_or(ReferencePlan{});
  EXPECT_EQ(reference.level, 4);
  EXPECT_EQ(reference.scheme, (Scheme{3, 3, GradientRule::fixed, 6}));
}

TEST(Suite, SeesThatMeshFilesExistWithoutReadingThem) {
  const StudyPlan listed = study_of("problem: slab, k: 1, mesh: [Makefile, cmake\\Embed.cmake]");
  EXPECT_EQ(listed.series[0].levels.size(), 2U);
  EXPECT_EQ(listed.mesh.files[1], POLYRATE_SOURCE_DIR "/cmake/Embed.cmake");
  EXPECT_FALSE(listed.mesh.refine);
  EXPECT_TRUE(study_of("problem: slab, k: 1, mesh: {file: Makefile}, levels: 1..3").mesh.refine);
}

TEST(Suite, ReadsACommandWithOrWithoutQuotes) {
  const StudyPlan study = study_of(R"(problem: slab, mesh: squares, levels: 1, k: 20,
      command: {run: [solve, {mesh}, "b={beta}", "", {output}], time_limit: 5})");
  const Command command = study.command.value_or(Command{});
  EXPECT_EQ(command.arguments,
            (std::vector<std::string>{"solve", "{mesh}", "b={beta}", "", "{output}"}));
  EXPECT_EQ(command.time_limit, 5);
  EXPECT_EQ(command.folder, POLYRATE_SOURCE_DIR);
}

TEST(Suite, ResolvesToASuiteThatResolvesToItself) {
  for (const BuiltinSuite& suite : builtin_suites()) {
    const Plan plan = load_suite(suite.name);
    EXPECT_EQ(plan.title, suite.title);
    const Plan again = parse_suite(plan.resolved, "r.json", POLYRATE_SOURCE_DIR "/studies/suites");
    EXPECT_EQ(again.resolved, plan.resolved);
    EXPECT_EQ(orders_of(again.studies.back().series[0]), orders_of(plan.studies.back().series[0]));
  }
}

TEST(Suite, CarriesEveryPrintedErrorOfThePaper) {
  const Plan plan = load_suite("paper");
  ASSERT_EQ(plan.studies.size(), 15U);
  std::size_t count = 0;
  for (const StudyPlan& study : plan.studies) count += study.info.published.size();
  EXPECT_EQ(count, 264U);
  const PublishedValue& first = plan.studies[0].info.published[0];
  EXPECT_EQ(first.printed, "0.100E+02");
  EXPECT_EQ(first.parameters, (Parameters{{"lambda", 1e-3}}));
  EXPECT_EQ(first.level, 4);
  EXPECT_EQ(orders_of(plan.studies[12].series[0]), (Numbers{-1, -1}));
}

TEST(Suite, NamesTheNearestBuiltin) {
  EXPECT_TRUE(refuses([] { (void)load_suite("papre"); }, {"Did you mean 'paper'?"}));
}

}  // namespace
}  // namespace polyrate
