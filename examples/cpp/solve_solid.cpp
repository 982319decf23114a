// Solves a problem in space with a full tensor on nonconvex polyhedra, and checks its order.

#include <cmath>
#include <cstdio>
#include <exception>
#include <vector>

#include <polyrate/polyrate.hpp>

namespace api = polyrate::api;
namespace space = polyrate::api::three_d;

int main() try {
  space::Region all;
  all.a = space::Tensor(1, 0.5, 0, 1, 0.5, 1);  // the upper triangle, row by row
  all.u = [](double x, double y, double z) { return std::sin(x + y + z); };
  all.f = [](double x, double y, double z) { return 5 * std::sin(x + y + z); };
  const space::Problem problem{{0, 1, 0, 1, 0, 1}, {all}};

  std::vector<double> h;
  std::vector<double> errors;
  for (int level = 1; level <= 3; ++level) {
    const space::Solution u = space::solve(problem, space::make_mesh("dented", problem, level));
    h.push_back(u.h());
    errors.push_back(u.error("l2"));
    std::printf("h = %.4f  error = %.3e  u(0.4, 0.3, 0.2) = %.6f\n", u.h(), errors.back(),
                u(0.4, 0.3, 0.2));
  }
  const api::OrderCheck check = api::check_order(h, errors, 2);
  std::printf("%s: %s\n", check.verdict.c_str(), check.reason.c_str());
  return check.passed ? 0 : 1;
} catch (const std::exception& error) {
  std::fprintf(stderr, "%s\n", error.what());
  return 2;
}
