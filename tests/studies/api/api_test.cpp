#include <atomic>
#include <cmath>
#include <filesystem>
#include <limits>
#include <stdexcept>
#include <utility>

#include <polyrate/gtest.hpp>
#include <polyrate/polyrate.hpp>

#include "tests/support/expect_error.hpp"

namespace polyrate::api {
namespace {

template <class Action>
::testing::AssertionResult fails_with(std::string_view part, const Action& action) {
  return refuses<std::runtime_error>([&] { (void)action(); }, {part});
}

/// Quadratic on each side of x = 0, with both jumps, a tensor and a Neumann side.
Problem two_quadratics() {
  Problem problem{{-1, 1, 0, 1}};
  problem.regions = {{.where = [](double x, double) { return x < 0; },
                      .a = Tensor(2, 0.5, 1),
                      .f = [](double, double) { return -5; },
                      .u = [](double x, double y) { return x * x + x * y + 3; },
                      .gradient =
                          [](double x, double y) {
                            return Point{2 * x + y, x};
                          }},
                     {.a = 10,
                      .f = [](double, double) { return -20; },
                      .u = [](double x, double y) { return y * y - x; },
                      .gradient =
                          [](double, double y) {
                            return Point{-1, 2 * y};
                          }}};
  problem.neumann = [](double, double y) { return y > 0.999; };
  return problem;
}

/// Clockwise triangles that share no vertex.
Mesh loose_triangles(const Box& box, int n) {
  Mesh mesh;
  const auto add = [&](int i, int j) {
    mesh.vertices.push_back(
        {box.x0 + (box.x1 - box.x0) * i / n, box.y0 + (box.y1 - box.y0) * j / n});
    return static_cast<int>(mesh.vertices.size()) - 1;
  };
  for (int i = 0; i < n; ++i) {
    for (int j = 0; j < n; ++j) {
      mesh.cells.push_back({add(i, j), add(i, j + 1), add(i + 1, j)});
      mesh.cells.push_back({add(i + 1, j), add(i, j + 1), add(i + 1, j + 1)});
    }
  }
  return mesh;
}

TEST(Api, ReproducesItWithBoundariesByPlaceOrByEdge) {
  Problem problem = two_quadratics();
  problem.boundaries = {{.type = BoundaryType::robin,
                         .where = [](double, double y) { return y == 0; },
                         .alpha = [](double x, double, Point) { return 2 + x; }},
                        {.type = BoundaryType::neumann,
                         .where = [](double x, double) { return x == 1; },
                         .data = {[](double, double, Point n) { return -10 * n.x; }}}};
  const Mesh tagged = make_mesh("triangles", problem, 2);
  ASSERT_EQ(tagged.boundary_edges.size(), 8);
  const Solution by_place = solve(problem, loose_triangles(problem.domain, 4), {2});
  for (Boundary& boundary : problem.boundaries) boundary.where = nullptr;
  const Solution by_edge = solve(problem, tagged, {2});
  EXPECT_LT(std::max(by_place.error("l2"), by_edge.error("l2")), 1e-10);
  // Of 56 edges, only the 4 on the left are Dirichlet.
  EXPECT_EQ(by_place.dofs(), 3 * 52);
  EXPECT_EQ(by_edge.dofs(), 3 * 52);

  EXPECT_TRUE(fails_with("'where'", [&] { return make_mesh("triangles", problem, 2); }));
  problem.boundaries[0].alpha = [](double, double, Point) { return -1; };
  EXPECT_TRUE(fails_with("negative", [&] { return solve(problem, tagged); }));
  problem.boundaries.pop_back();
  EXPECT_TRUE(fails_with("boundary 1", [&] { return solve(problem, tagged); }));
}

TEST(Api, ReproducesAPiecewisePolynomialFromLambdas) {
  const Problem problem = two_quadratics();
  for (const Mesh& mesh :
       {make_mesh("heptagons", problem, 2), loose_triangles(problem.domain, 2)}) {
    for (const char* method : {"stabilizer-free", "stabilized", "hho"}) {
      const Solution u = solve(problem, mesh, {.k = 2, .method = method});
      for (const char* norm : {"l2_projection", "energy", "l2", "h1", "max"}) {
        EXPECT_LT(u.error(norm), 1e-10) << norm;
      }
      EXPECT_NEAR(u(-1, 0.25), 3.75, 1e-10);
      EXPECT_NEAR(u.gradient(0.3, 0.4).y, 0.8, 1e-10);
      EXPECT_NEAR(u.integral(), (1.0 / 3 - 0.25 + 3) + (1.0 / 3 - 0.5), 1e-10);
    }
  }
}

TEST(Api, HhoReproducesOneDegreeMoreAndTakesNoQOrR) {
  const Problem problem = two_quadratics();
  const Mesh mesh = make_mesh("heptagons", problem, 2);
  EXPECT_NEAR(solve(problem, mesh, {.k = 1, .method = "hho"})(-1, 0.25), 3.75, 1e-10);
  for (const Scheme& scheme : {Scheme{2, 1, {}, "hho"}, Scheme{2, 2, 4, "hho"}}) {
    EXPECT_TRUE(fails_with("takes no r", [&] { return solve(problem, mesh, scheme); }));
  }
}

TEST(Api, ACallbackIsNotComparedWithItself) {
  const RunOptions options{.solver = [](const Case&) { return Answer{}; }};
  EXPECT_TRUE(fails_with("cannot be a list", [&] {
    return run_suite_text(
        "studies: {name: s, problem: sine, mesh: squares, levels: 1, k: 1, r: [2, 3]}", options);
  }));
}

TEST(Api, TakesJumpsFromTheFirstRegionToTheSecond) {
  Problem problem = two_quadratics();
  for (Region& region : problem.regions) region.g = std::exchange(region.u, nullptr);
  problem.neumann = nullptr;
  problem.jumps = {{1, 0, [](double, double y, Point) { return y * y - 3; },
                    [](double, double y, Point n) { return (-10 - 2 * y) * n.x; }}};
  const Solution u = solve(problem, make_mesh("squares", problem, 2), {2});
  EXPECT_NEAR(u(-0.2, 0.6), 0.04 - 0.12 + 3, 1e-10);
  EXPECT_TRUE(fails_with("exact solution", [&] { return u.error("l2"); }));
}

TEST(Api, GivesTheErrorsOfThePapersFirstTable) {
  const Problem problem = find_problem("line-interface", {{"lambda", 1000}});
  const Solution u = solve(problem, make_mesh("notched", problem, 4), {.k = 1, .r = 4});
  EXPECT_NEAR(u.error("l2_projection"), 0.100e2, 0.1);
  EXPECT_NEAR(u.error("energy"), 0.135e3, 1);
  EXPECT_NEAR(u.h(), std::sqrt(2.0) / 8, 1e-14);
}

TEST(Api, RefusesWhatItCannotSolve) {
  const Mesh mesh = make_mesh("squares", two_quadratics(), 1);
  const auto changed = [&](const auto& change) {
    return [=] {
      Problem problem = two_quadratics();
      Mesh own = mesh;
      change(problem, own);
      return solve(problem, own);
    };
  };
  EXPECT_TRUE(fails_with("'f'", changed([](Problem& p, Mesh&) { p.regions[1].f = nullptr; })));
  EXPECT_TRUE(fails_with("'u'", changed([](Problem& p, Mesh&) { p.regions[1].u = nullptr; })));
  EXPECT_TRUE(
      fails_with("'gradient'", changed([](Problem& p, Mesh&) { p.regions[0].gradient = {}; })));
  EXPECT_TRUE(
      fails_with("definite", changed([](Problem& p, Mesh&) { p.regions[0].a = Tensor(1, 2, 1); })));
  EXPECT_TRUE(fails_with("f of region 'region1' is", changed([](Problem& p, Mesh&) {
                           p.regions[0].f = [](double x, double) { return std::sqrt(x); };
                         })));
  EXPECT_TRUE(fails_with("jump", changed([](Problem& p, Mesh&) { p.jumps = {{0, 2}}; })));
  EXPECT_TRUE(fails_with("'regions'", changed([](Problem&, Mesh& m) { m.regions[0] = 2; })));
  EXPECT_TRUE(fails_with("cell", changed([](Problem&, Mesh& m) { m.cells[0][0] = 99; })));
  EXPECT_TRUE(fails_with("has no", changed([](Problem&, Mesh& m) { m = {}; })));
  EXPECT_TRUE(fails_with("q <= k", [&] { return solve(two_quadratics(), mesh, {1, 2}); }));
  EXPECT_TRUE(fails_with("outside", [&] { return solve(two_quadratics(), mesh)(0, 2); }));
  EXPECT_TRUE(fails_with("'lambda'", [] {
    return find_problem("line-interface", {{"lamda", 1}});
  }));
  EXPECT_TRUE(fails_with("level", [] { return make_mesh("squares", two_quadratics(), 0); }));
}

TEST(Api, AProgramKeepsAFamilysNameThatASolidOneHasToo) {
  register_mesh_family("tetrahedra", loose_triangles);
  EXPECT_FALSE(make_mesh("tetrahedra", two_quadratics(), 1).cells.empty());
  for (const char* taken : {"tetrahedra", "squares"}) {
    EXPECT_TRUE(fails_with("already", [&] { register_mesh_family(taken, loose_triangles); }));
  }
}

TEST(Api, RunsARegisteredProblemOnARegisteredFamily) {
  register_mesh_family("loose", loose_triangles);
  register_problem("growth", {{"c", 1}}, [](const Parameters& parameters) {
    const double c = parameters.at("c");
    return Problem{
        .regions = {{.a = [](double x, double) { return 1 + x; },
                     .f = [c](double x, double) { return -c * (1 + c + c * x) * std::exp(c * x); },
                     .u = [c](double x, double) { return std::exp(c * x); }}}};
  });
  const std::filesystem::path folder = ::testing::TempDir() + "polyrate-api-reports";
  const Report report = run_suite_text(
      "studies: {name: s, problem: growth, parameters: {c: [1, 2]}, mesh: loose, levels: 1..4, k: "
      "2}",
      {.output = folder});
  EXPECT_TRUE(passes(report));
  ASSERT_EQ(report.series.size(), 2U);
  EXPECT_EQ(report.series[1].label, "c = 2, k = 2");
  EXPECT_TRUE(has_order(report.series[1].h, report.series[1].values.at("l2_projection"), 3));
  EXPECT_TRUE(std::filesystem::exists(folder / "s.csv"));
  std::filesystem::remove_all(folder);
  EXPECT_THROW(register_problem("sine", two_quadratics()), std::runtime_error);
}

const std::string jumping_study =
    "studies: {name: s, problem: double-jump, mesh: heptagons, levels: 1..4, k: 2, errors: [l2, "
    "h1]}";

TEST(Api, GivesACallbackTheSameCasesAsTheBuiltinSolver) {
  std::atomic<int> running = 0;
  const Report theirs =
      run_suite_text(jumping_study, {[&](const Case& job) {
                       EXPECT_EQ(++running, 1);
                       const Solution u = solve(job.problem, job.mesh, {job.k});
                       --running;
                       return Answer{.values = {{"l2", u.error("l2")}, {"h1", u.error("h1")}}};
                     }});
  const Report ours = run_suite_text(jumping_study);
  ASSERT_TRUE(passes(theirs));
  for (const char* norm : {"l2", "h1"}) {
    EXPECT_NEAR(theirs.series[0].values.at(norm)[2] / ours.series[0].values.at(norm)[2], 1, 1e-8);
  }
}

TEST(Api, MeasuresTheFieldOfACallback) {
  register_problem("quadratics", two_quadratics());
  const auto shifted_by = [](double shift) {
    return run_suite_text(
        "studies: {name: s, problem: quadratics, mesh: crowns, levels: 1..3, k: 2, errors: l2}",
        {[=](const Case& job) {
          return Answer{[=](int cell, double x, double y) {
            return job.problem.regions[job.mesh.regions[cell]].u(x, y) + shift;
          }};
        }});
  };
  EXPECT_EQ(shifted_by(0).series[0].verdict, "exact");
  const Report wrong = shifted_by(0.5);
  EXPECT_EQ(wrong.exit_status, 1);
  EXPECT_NEAR(wrong.series[0].values.at("l2")[1], 0.5 * std::sqrt(2.0), 1e-12);
}

TEST(Api, FailsACallbackThatThrowsOrAnswersBadly) {
  const auto fails = [](const std::function<Answer(const Case&)>& solver, const char* cause) {
    const Report report = run_suite_text(jumping_study, {solver});
    EXPECT_EQ(report.exit_status, 3);
    EXPECT_NE(report.text.find(cause), std::string::npos) << report.text;
  };
  fails([](const Case&) -> Answer { throw std::logic_error("diverged"); }, "diverged");
  fails([](const Case& job) { return Answer{.values = {{"l2", job.h}}}; }, "'h1'");
  fails([](const Case&) { return Answer{[](int, double x, double) { return x * x * x; }}; },
        "no polynomial");
}

TEST(Api, JudgesAnOrderAsTheGateDoes) {
  EXPECT_TRUE(has_order({0.1, 0.4, 0.2}, {0.01, 0.16, 0.04}, 2));
  EXPECT_FALSE(has_order({0.4, 0.2}, {0.16, 0.08}, 2));
  EXPECT_FALSE(has_order({0.4, 0.2}, {0.16, 0.02}, 2, {.two_sided = true}));
  EXPECT_FALSE(has_order({0.4, 0.2}, {0.16, std::numeric_limits<double>::quiet_NaN()}, 2));
  EXPECT_FALSE(has_order({0.4}, {0.16}, 2));
  EXPECT_FALSE(has_order({}, {}, 2));
  EXPECT_EQ(check_order({0.4, 0.2}, {1e-16, 3e-16}, 2, {.floor = 1e-14}).verdict, "exact");
  EXPECT_NEAR(
      check_order({2.0 / 3, 10.0 / 31}, {1.7441922831, 1.2752916876}, 0.5).order.value_or(0),
      0.431328, 1e-6);
  EXPECT_TRUE(fails_with("repeated", [] { return check_order({1, 1}, {1, 2}, 2); }));
}

}  // namespace
}  // namespace polyrate::api
