// Verifies a solver of your own inside GoogleTest. This one is the five-point stencil for
// -div grad u = f on a square, read as a bilinear function on each cell.

#include <algorithm>
#include <cmath>
#include <vector>

#include <gtest/gtest.h>
#include <polyrate/gtest.hpp>

namespace api = polyrate::api;

namespace {

api::Answer five_point(const api::Case& job, double source_factor) {
  const api::Region& data = job.problem.regions[0];
  const api::Box box = job.problem.domain;
  const int n = static_cast<int>(std::lround(std::sqrt(job.mesh.cells.size())));
  const double h = (box.x1 - box.x0) / n;

  std::vector<std::vector<double>> u(n + 1, std::vector<double>(n + 1));
  auto load = u;
  for (int i = 0; i <= n; ++i) {
    for (int j = 0; j <= n; ++j) {
      if (i % n == 0 || j % n == 0) u[i][j] = data.g(box.x0 + i * h, box.y0 + j * h);
      load[i][j] = source_factor * h * h * data.f(box.x0 + i * h, box.y0 + j * h);
    }
  }
  const double relaxation = 2 / (1 + std::sin(std::acos(-1) / n));
  for (int sweep = 0; sweep < 10 * n; ++sweep) {
    for (int i = 1; i < n; ++i) {
      for (int j = 1; j < n; ++j) {
        const double sum = u[i - 1][j] + u[i + 1][j] + u[i][j - 1] + u[i][j + 1] + load[i][j];
        u[i][j] += relaxation * (sum / 4 - u[i][j]);
      }
    }
  }

  api::Answer answer;
  answer.degree = 2;
  answer.u = [=](int /*cell*/, double x, double y) {
    const int i = std::min(static_cast<int>((x - box.x0) / h), n - 1);
    const int j = std::min(static_cast<int>((y - box.y0) / h), n - 1);
    const double s = (x - box.x0) / h - i;
    const double t = (y - box.y0) / h - j;
    return (1 - s) * ((1 - t) * u[i][j] + t * u[i][j + 1]) +
           s * ((1 - t) * u[i + 1][j] + t * u[i + 1][j + 1]);
  };
  return answer;
}

api::Report verify(double source_factor) {
  api::RunOptions options;
  options.solver = [=](const api::Case& job) { return five_point(job, source_factor); };
  return api::run_suite_text(
      "studies: {name: stencil, problem: sine, mesh: squares, levels: 2..5, k: 1, errors: [l2, "
      "h1]}",
      options);
}

TEST(FivePoint, ConvergesAtItsOrders) {
  EXPECT_TRUE(api::passes(verify(1)));
}

TEST(FivePoint, FailsWithASourceThatIsOnePercentOff) {
  EXPECT_EQ(verify(1.01).exit_status, 1);
}

TEST(CentralDifference, HasOrderTwo) {
  const std::vector<double> h{0.1, 0.05, 0.025};
  std::vector<double> errors;
  errors.reserve(h.size());
  for (const double step : h) errors.push_back(std::abs(std::sin(step) / step - 1));
  EXPECT_TRUE(api::has_order(h, errors, 2));
}

}  // namespace
