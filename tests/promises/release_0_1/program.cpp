// Uses every name of the public headers as a user of release 0.1 could, in C++17. Aggregates are
// filled by position, so that a new member anywhere but at the end breaks this program.

#include <cmath>
#include <stdexcept>

#include <polyrate/gtest.hpp>
#include <polyrate/mesh.hpp>
#include <polyrate/order.hpp>
#include <polyrate/polyrate.hpp>
#include <polyrate/problem.hpp>
#include <polyrate/solve.hpp>
#include <polyrate/study.hpp>

namespace {

using namespace polyrate::api;

Function constant(double value) {
  return [value](double, double) { return value; };
}

EdgeFunction on_edges(double value) {
  return [value](double, double, Point) { return value; };
}

/// u = x^2 + y left of x = 0 and 1 + x right of it, with all data spelt out.
Problem two_halves() {
  const Function u = [](double x, double y) { return x * x + y; };
  const VectorFunction gradient = [](double x, double) { return Point{2 * x, 1}; };
  const Condition is_left = [](double x, double) { return x < 0; };
  const EdgeFunction flux = [](double x, double, Point n) { return 4 * x * n.x + 3 * n.y; };
  const Region left{"left", is_left, Tensor(2, 0, 3), constant(-4), u, gradient, u, flux};

  Region right;
  right.name = "right";
  right.a = TensorFunction([](double, double) { return Tensor(5); });
  right.f = constant(0);
  right.u = [](double x, double) { return 1 + x; };
  right.gradient = [](double, double) { return Point{1, 0}; };

  const Jump jump{0, 1, [](double, double y, Point) { return y - 1; }, on_edges(-5)};
  const Condition everywhere = [](double, double) { return true; };
  const Condition top = [](double, double y) { return y > 0.999; };
  return {Box{-1, 1, 0, 1}, {left, right}, {jump}, everywhere, top, {Point{1, 0}}};
}

Mesh squares(const Box& box, int n) {
  std::vector<Point> vertices;
  std::vector<std::vector<int>> cells;
  for (int j = 0; j <= n; ++j) {
    for (int i = 0; i <= n; ++i) {
      const int here = j * (n + 1) + i;
      vertices.push_back({box.x0 + (box.x1 - box.x0) * i / n, box.y0 + (box.y1 - box.y0) * j / n});
      if (i < n && j < n) cells.push_back({here, here + 1, here + n + 2, here + n + 1});
    }
  }
  return {vertices, cells, {}};
}

TEST(Release01, SolvesAProblemOfLambdas) {
  const Problem problem = two_halves();
  const Mesh mesh = make_mesh("squares", problem, 1, 2);
  ASSERT_EQ(mesh.cells.size(), 4U);
  EXPECT_EQ(mesh.vertices.size(), 9U);
  EXPECT_EQ(mesh.regions.size(), 4U);
  for (const Scheme& scheme : {Scheme{2}, Scheme{2, 2, 4, "stabilizer-free"},
                               Scheme{2, std::nullopt, std::nullopt, "stabilized"}}) {
    const Solution u = solve(problem, mesh, scheme);
    EXPECT_NEAR(u(-0.5, 0.25), 0.5, 1e-11);
    EXPECT_NEAR(u.gradient(-0.5, 0.25).x, -1, 1e-10);
    EXPECT_NEAR(u.gradient(-0.5, 0.25).y, 1, 1e-10);
    EXPECT_NEAR(u.integral(), 7.0 / 3, 1e-11);
    EXPECT_NEAR(u.h(), std::hypot(1, 0.5), 1e-14);
    EXPECT_EQ(u.dofs(), 18);  // on the four inner edges and the two at the top
    for (const char* norm : {"l2_projection", "energy", "l2", "h1", "max"}) {
      EXPECT_LT(u.error(norm), 1e-10) << norm;
    }
  }
}

TEST(Release01, FindsProblemsAndReadsMeshes) {
  const Problem line = find_problem("line-interface", Parameters{{"lambda", 7}});
  const Region& left = line.regions.at(0);
  const auto* varying = std::get_if<TensorFunction>(&left.a);
  const Tensor a = varying != nullptr ? (*varying)(-0.5, 0) : std::get<Tensor>(left.a);
  EXPECT_EQ((std::vector{a.xx, a.xy, a.yy}), (std::vector{7.0, 0.0, 7.0}));
  EXPECT_TRUE(left.where(-0.5, 0));
  EXPECT_EQ(line.domain.x0, -1);

  const Problem sine = find_problem("sine");
  const Mesh mesh = read_mesh("square.off", sine);
  EXPECT_EQ(mesh.cells.size(), 2U);
  EXPECT_EQ(solve(sine, mesh).dofs(), 2);
  EXPECT_THROW((void)find_problem("no-such-problem"), std::runtime_error);
}

TEST(Release01, ChecksOrders) {
  const std::vector<double> h{0.5, 0.25, 0.125};
  const std::vector<double> errors{0.25, 0.0625, 0.015625};
  EXPECT_TRUE(has_order(h, errors, 2));
  EXPECT_FALSE(has_order(h, errors, 3));
  const OrderCheck check = check_order(h, errors, 1, OrderOptions{0.1, true, 1e-12});
  EXPECT_FALSE(check.passed);
  EXPECT_EQ(check.verdict, "fail");
  EXPECT_FALSE(check.reason.empty());
  EXPECT_NEAR(check.order.value_or(0), 2, 1e-12);
}

TEST(Release01, RunsSuitesOfRegisteredParts) {
  register_problem("halves", two_halves());
  register_problem("waves", {{"n", 1}}, [](const Parameters& given) {
    return find_problem("sine", {{"n", given.at("n")}});
  });
  register_mesh_family("own", squares);
  const Report report = run_suite_text(
      "studies:\n"
      "- {name: a, problem: waves, parameters: {n: 2}, mesh: own, levels: 3..5, k: 1, errors: h1}\n"
      "- {name: b, problem: halves, mesh: own, levels: 1..2, k: 2, errors: l2}");
  EXPECT_TRUE(passes(report));
  EXPECT_EQ(report.exit_status, 0);
  const Series& series = report.series.at(0);
  EXPECT_EQ(series.study, "a");
  EXPECT_EQ(series.label, "n = 2, k = 1");
  EXPECT_EQ(series.verdict, "pass");
  EXPECT_NE(report.text.find(series.reason), std::string::npos);
  EXPECT_EQ(series.h.size(), 3U);
  EXPECT_EQ(series.values.at("h1").size(), 3U);
  EXPECT_NEAR(series.orders.at("h1"), 1, 0.15);
  EXPECT_EQ(report.series.at(1).verdict, "exact");
  EXPECT_TRUE(run_suite("suite.yaml").passed);
}

TEST(Release01, JudgesACallback) {
  const auto solver = [](const Case& given) {
    EXPECT_EQ(given.study, "own");
    EXPECT_EQ(given.parameters.at("degree"), 2);
    EXPECT_EQ(given.q, given.k);
    EXPECT_EQ(given.mesh.cells.size(), 1U << 2 * given.level);
    // The error h^2 x has the L2 norm h^2 / sqrt(3).
    const auto u = [exact = given.problem.regions.at(0).u, h = given.h](int, double x, double y) {
      return exact(x, y) + h * h * x;
    };
    return Answer{u, 2, {{"max", given.h * given.h}}, 7};
  };
  const Report report = run_suite_text(
      "studies: {name: own, problem: polynomial, mesh: squares, levels: 1..3, k: 1,\n"
      "          errors: [l2, l2_projection, h1, energy, max]}",
      RunOptions{solver, "", 1, false});
  EXPECT_TRUE(passes(report));
  const Series& series = report.series.at(0);
  EXPECT_NEAR(series.values.at("l2").at(0), 0.5 / std::sqrt(3), 1e-12);
  EXPECT_NEAR(series.values.at("max").at(0), 0.5, 1e-12);
  EXPECT_EQ(series.values.at("l2_projection"), series.values.at("l2"));
  EXPECT_EQ(series.values.at("energy"), series.values.at("h1"));
}

}  // namespace
