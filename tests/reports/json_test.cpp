#include "reports/json.hpp"

#include <cmath>
#include <limits>

#include <gtest/gtest.h>

#include "core/gate/gate.hpp"
#include "tests/support/expect_error.hpp"

namespace polyrate {
namespace {

RunResults run_with_errors(std::initializer_list<double> errors) {
  RunResults results;
  results.resolved_suite = R"({"studies":[{"name":"a","k":[1]}]})";
  StudyResult& study = results.studies.emplace_back();
  study.info.name = "a";
  study.info.columns = {{"l2"}};
  Series& series = study.series.emplace_back();
  series.expectations.resize(1);
  for (const double error : errors) {
    CaseResult& result = series.cases.emplace_back();
    result.h = 1.0 / static_cast<double>(series.cases.size());
    result.dofs = 5'000'000'000;
    result.cells_by_r = {{3, 7}, {12, 1}};
    result.measurements = {{error}};
  }
  judge(study);
  return results;
}

TEST(Json, NumbersComeBackExactly) {
  constexpr double infinity = std::numeric_limits<double>::infinity();
  const RunResults run = run_with_errors({0.1 + 0.2, 5e-324, infinity, -infinity, std::nan("")});
  const RunResults back = parse_results(to_json(run), "results.json");
  const std::vector<CaseResult>& cases = back.studies.at(0).series.at(0).cases;
  for (std::size_t i = 0; i < 4; ++i) {
    const CaseResult& original = run.studies[0].series[0].cases[i];
    EXPECT_EQ(cases.at(i).measurements.at(0).value, original.measurements[0].value);
    EXPECT_EQ(cases[i].h, original.h);
    EXPECT_EQ(cases[i].dofs, original.dofs);
    EXPECT_EQ(cases[i].cells_by_r, original.cells_by_r);
  }
  EXPECT_TRUE(std::isnan(cases.at(4).measurements.at(0).value));
  EXPECT_EQ(back.resolved_suite, run.resolved_suite);
  EXPECT_EQ(to_json(back), to_json(run));
}

TEST(Json, TextThatIsNoUtf8StillGivesAFileThatReads) {
  RunResults run = run_with_errors({1});
  run.title = "caf\xe9 \"[{\\";
  EXPECT_EQ(parse_results(to_json(run), "results.json").title, "caf\uFFFD \"[{\\");
}

TEST(Json, EveryCutOfAFileIsRefused) {
  const std::string text = to_json(run_with_errors({1}));
  for (std::size_t length = 0; length + 2 < text.size(); length += 7) {
    EXPECT_TRUE(refuses([&] { return parse_results(text.substr(0, length), "cut.json"); },
                        {"cut.json: damaged"}));
  }
}

TEST(Json, DeepNestingIsRefused) {
  EXPECT_TRUE(refuses([] { return parse_results(std::string(100'000, '['), "deep.json"); },
                      {"deep.json", "nested more than 64"}));
}

}  // namespace
}  // namespace polyrate
