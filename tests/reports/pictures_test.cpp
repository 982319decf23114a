#include <cmath>
#include <limits>

#include <gtest/gtest.h>

#include "core/gate/gate.hpp"
#include "reports/figures/convergence_figure.hpp"
#include "reports/figures/heat_map.hpp"
#include "reports/formats.hpp"
#include "tests/support/expect_error.hpp"

namespace polyrate {
namespace {

/// One series with the error h^2, or exp(-2 k), and a floor of 1e-7.
StudyResult second_order(StudyInfo::Axis axis) {
  StudyResult study;
  study.info.name = "square";
  study.info.axis = axis;
  study.info.columns = {{"l2"}};
  Series& series = study.series.emplace_back();
  series.expectations = {{2}};
  for (int i = 1; i <= 12; ++i) {
    CaseResult& result = series.cases.emplace_back();
    const bool over_k = axis == StudyInfo::Axis::degree;
    result.level = over_k ? 1 : i;
    result.k = over_k ? i : 1;
    result.h = std::pow(2, -result.level);
    result.measurements = {{over_k ? std::exp(-2 * i) : result.h * result.h, 1e-7}};
  }
  judge(study);
  return study;
}

TEST(ConvergenceFigure, SlopeIsParallelToACurveOfThatOrderAndBelowIt) {
  for (const auto axis : {StudyInfo::Axis::h, StudyInfo::Axis::degree}) {
    const Figure figure = convergence_figure(second_order(axis), {Abscissa::refinement});
    const Plot& plot = figure.plots.at(0);
    const std::vector<Point>& points = plot.curves.at(0).points;
    const Plot::Slope& slope = plot.slopes.at(0);
    const Point along = points[1] - points[0];
    EXPECT_NEAR(cross(along, slope.top - slope.bottom), 0, 1e-12);
    EXPECT_LT(along.x * cross(along, slope.bottom - points[0]), 0);
    EXPECT_EQ(slope.label.plain, "2");
    EXPECT_EQ(plot.x.logarithmic, axis == StudyInfo::Axis::h);
    EXPECT_TRUE(figure.has_floors);
    EXPECT_TRUE(figure.has_unjudged_points);
  }
}

TEST(ConvergenceFigure, SlopesOfCurvesThatCoincideDoNotOverlap) {
  StudyResult study = second_order(StudyInfo::Axis::h);
  study.series.push_back(study.series[0]);
  study.series[1].expectations[0].order = 1.5;
  const Plot plot = convergence_figure(study, {Abscissa::refinement}).plots.at(0);
  ASSERT_EQ(plot.slopes.size(), 2U);
  EXPECT_LT(plot.slopes[1].top.y, plot.slopes[0].bottom.y);
}

TEST(ConvergenceFigure, SaysWhenItLeavesOutAValue) {
  StudyResult study = second_order(StudyInfo::Axis::h);
  study.series[0].cases[3].measurements[0].value = std::numeric_limits<double>::infinity();
  const Figure figure = convergence_figure(study, {Abscissa::refinement, Abscissa::unknowns});
  ASSERT_EQ(figure.plots.size(), 1U);
  EXPECT_EQ(figure.plots[0].curves[0].points.size(), 11U);
  EXPECT_EQ(figure.plots[0].remark.plain, "zero or missing values left out");
}

TEST(HeatMap, ScalesIgnorePixelsOutsideTheMesh) {
  const float outside = std::numeric_limits<float>::quiet_NaN();
  const SolutionPicture picture{
      {{0, 0}, {1, 1}}, 2, 2, {-1, 3, outside, 0}, {1e-2F, 0, outside, 1e-30F}};
  const HeatMap solution = solution_map(picture).value();
  EXPECT_EQ(solution.scale.low, -1);
  EXPECT_EQ(solution.scale.high, 3);
  const HeatMap error = error_map(picture).value();
  EXPECT_NEAR(error.scale.low, -8, 1e-6);
  EXPECT_NEAR(error.scale.high, -2, 1e-6);
  EXPECT_FALSE(error_map({picture.box, 1, 1, {1}, {0}}));
  EXPECT_FALSE(solution_map({picture.box, 1, 1, {outside}}));
}

TEST(Reports, RefuseNamesThatLeaveTheFolderOrCollide) {
  RunResults results;
  results.studies.assign(2, second_order(StudyInfo::Axis::h));
  EXPECT_TRUE(refuses([&] { return render_reports(results); }, {"two studies", "square.csv"}));
  for (const char* name : {"../up", "/root", "..", "a\\b", "", "a\nb"}) {
    results.studies[1].info.name = name;
    EXPECT_TRUE(refuses([&] { return render_reports(results); }, {"cannot be a file's name"}));
  }
}

}  // namespace
}  // namespace polyrate
