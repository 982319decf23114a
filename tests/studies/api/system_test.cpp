// Callbacks for systems of equations, through the public headers alone.

#include <cmath>

#include <gtest/gtest.h>
#include <polyrate/gtest.hpp>
#include <polyrate/polyrate.hpp>

namespace polyrate::api {
namespace {

/// u_t = u_xx + f on [0, 1] by central differences and forward Euler, as a linear field.
Answer explicit_heat(const Case& c, double source_factor) {
  std::vector<Position> nodes;
  for (int i = 0; i <= c.n; ++i) nodes.push_back({i * c.h, 0, 0});
  std::vector<double> u = c.system.fields.at("u")(nodes, c.time[0]);
  for (int step = 0; step < c.steps; ++step) {
    const double t = c.time[0] + step * c.dt;
    const std::vector<double> f = c.system.sources.at("heat")(nodes, t);
    std::vector<double> next = c.system.fields.at("u")(nodes, t + c.dt);
    for (int i = 1; i < c.n; ++i) {
      const double second = (u[i - 1] - 2 * u[i] + u[i + 1]) / (c.h * c.h);
      next[i] = u[i] + c.dt * (second + source_factor * f[i]);
    }
    u = next;
  }
  Answer answer;
  for (int i = 0; i < c.n; ++i) answer.cells.push_back({nodes[i], nodes[i + 1]});
  answer.fields["u"].values = [u, h = c.h](int cell, const std::vector<Position>& points) {
    std::vector<double> values;
    values.reserve(points.size());
    for (const Position& point : points) {
      values.push_back(u[cell] + (point[0] / h - cell) * (u[cell + 1] - u[cell]));
    }
    return values;
  };
  return answer;
}

TEST(SystemCallback, PassesAHeatSolverAndFailsItsBug) {
  const std::string suite = R"(
    studies: [{name: heat, problem: heat-1d, k: 1, levels: 2..5, dt: h^2/4, errors: [u.l2, u.h1]}])";
  const Report sound = run_suite_text(suite, {[](const Case& c) { return explicit_heat(c, 1); }});
  EXPECT_TRUE(passes(sound));
  EXPECT_NEAR(sound.series.at(0).orders.at("u.l2"), 2, 0.05);
  EXPECT_NEAR(sound.series.at(0).orders.at("u.h1"), 1, 0.05);
  const Report wrong = run_suite_text(suite, {[](const Case& c) { return explicit_heat(c, 1.1); }});
  EXPECT_EQ(wrong.series.at(0).verdict, "fail");
}

TEST(SystemCallback, MeasuresAVectorOnTheStudysOwnMesh) {
  const std::string suite = R"(
    problems:
      own: {coordinates: [x, y], domain: [0, 1, 0, 1], fields: {v: [x, y^2]}, equations: {e: div(v)}}
    studies: [{name: s, problem: own, mesh: heptagons, levels: 1, expect: none}])";
  const auto with_degree = [&](int degree) {
    return run_suite_text(suite, {[degree](const Case& c) {
                            Answer answer;
                            answer.fields["v"] = {degree, [c](int, const auto& points) {
                                                    auto v = c.system.fields.at("v")(points, 0);
                                                    for (std::size_t i = 0; i < v.size(); i += 2)
                                                      v[i] = 0;
                                                    return v;
                                                  }};
                            return answer;
                          }});
  };
  EXPECT_NEAR(with_degree(2).series.at(0).values.at("v.l2").at(0), std::sqrt(1.0 / 3), 1e-13);
  EXPECT_NE(with_degree(1).text.find("no polynomial of degree 1"), std::string::npos);
}

TEST(Callback, IsNotGivenTheChordsOfACurvedMesh) {
  const RunOptions options{[](const Case&) { return Answer{.values = {{"l2", 1}}}; }};
  const auto suite = [](const std::string& curved) {
    return "studies: {name: s, problem: circle, levels: 2, k: 1, errors: l2, expect: none, "
           "mesh: {family: cut, curved: " +
           curved + "}}";
  };
  EXPECT_TRUE(run_suite_text(suite("false"), options).passed);
  EXPECT_THROW(static_cast<void>(run_suite_text(suite("true"), options)), std::runtime_error);
}

}  // namespace
}  // namespace polyrate::api
