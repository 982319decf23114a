// Solves an interface problem given as lambdas, and checks its order.

#include <cmath>
#include <cstdio>
#include <exception>
#include <vector>

#include <polyrate/polyrate.hpp>

namespace api = polyrate::api;

/// u = sin(x) cos(y) / a, so that the flux is continuous and f is the same on both sides.
api::Region material(double a) {
  api::Region region;
  region.a = a;
  region.f = [](double x, double y) { return 2 * std::sin(x) * std::cos(y); };
  region.u = [a](double x, double y) { return std::sin(x) * std::cos(y) / a; };
  region.gradient = [a](double x, double y) {
    return api::Point{std::cos(x) * std::cos(y) / a, -std::sin(x) * std::sin(y) / a};
  };
  return region;
}

int main() try {
  api::Problem problem{{-1, 1, -1, 1}, {material(1000), material(1)}};
  problem.regions[0].where = [](double x, double) { return x < 0; };

  std::vector<double> h;
  std::vector<double> errors;
  for (int level = 1; level <= 4; ++level) {
    const api::Solution u = api::solve(problem, api::make_mesh("heptagons", problem, level), {2});
    h.push_back(u.h());
    errors.push_back(u.error("l2"));
    std::printf("h = %.4f  error = %.3e  u(0.4, 0.3) = %.8f\n", u.h(), errors.back(), u(0.4, 0.3));
  }
  const api::OrderCheck check = api::check_order(h, errors, 3);
  std::printf("%s: %s\n", check.verdict.c_str(), check.reason.c_str());
  return check.passed ? 0 : 1;
} catch (const std::exception& error) {
  std::fprintf(stderr, "%s\n", error.what());
  return 2;
}
