#include <gtest/gtest.h>

#include "core/linear/dense.hpp"
#include "core/methods/wg/gradient_degree.hpp"
#include "tests/support/expect_error.hpp"
#include "tests/support/polygons.hpp"

namespace polyrate {
namespace {

using Eigen::MatrixXd;

ChosenGradient choose(const std::vector<Point>& corners, const Scheme& scheme,
                      const std::vector<bool>& held = {}) {
  return choose_gradient({RoundCell(as_polytope(corners)), held}, scheme, "sample");
}

/// (0.3 + x - y / 2)^degree, or its derivative in x.
double power(Point p, int degree, bool derivative = false) {
  const double base = 0.3 + p.x - p.y / 2;
  if (!derivative) return std::pow(base, degree);
  return degree == 0 ? 0 : degree * std::pow(base, degree - 1);
}

/// Q_h of that power.
MatrixXd interpolate(const RoundCell& cell, const WeakGradient& gradient, int k, int degree) {
  const int interior = polynomial_count(k, 2);
  MatrixXd unknowns = MatrixXd::Zero(gradient.components[0].cols(), 1);
  const Quadrature rule = cell_quadrature(cell.polytope(), 2 * k);
  const MatrixXd basis = gradient.basis.values(rule.points());
  for (int i = 0; i < rule.size(); ++i) {
    const double value = rule.weights[i] * power({rule.x[i], rule.y[i]}, degree);
    for (int j = 0; j < interior; ++j) unknowns(j) += value * basis(i, j);
  }
  for (int e = 0; e < cell.face_count(); ++e) {
    const FaceRule edge = cell.face_rule(e, k, 2 * k);
    const MatrixXd& projection = edge.table().projection;
    for (int i = 0; i < projection.rows(); ++i) {
      const double value = power(edge.point(i), degree);
      for (int j = 0; j <= k; ++j) unknowns(interior + e * (k + 1) + j) += value * projection(i, j);
    }
  }
  return unknowns;
}

TEST(WeakGradient, OfAPolynomialIsItsGradient) {
  for (const auto& [name, polygon] : sample_polygons()) {
    const RoundCell cell(as_polytope(polygon));
    const Quadrature points = cell_quadrature(cell.polytope(), 3);
    for (int k = 0; k <= 8; ++k) {
      const WeakGradient gradient = weak_gradient(cell, k, k, k + 3);
      const MatrixXd basis = gradient.basis.values(points.points());
      for (int degree = 0; degree <= k; ++degree) {
        const MatrixXd unknowns = interpolate(cell, gradient, k, degree);
        const MatrixXd x = product(basis, product(gradient.components[0], unknowns));
        const MatrixXd y = product(basis, product(gradient.components[1], unknowns));
        for (int i = 0; i < points.size(); ++i) {
          const double slope = power({points.x[i], points.y[i]}, degree, true);
          ASSERT_NEAR(x(i), slope, 1e-10) << name << ", k = " << k;
          ASSERT_NEAR(y(i), -slope / 2, 1e-10) << name << ", k = " << k;
        }
      }
    }
  }
}

// Outside values: the kernels of the local stiffness matrices of an independent solver.
TEST(Stability, StartsAtTheKnownDegrees) {
  for (const int k : {1, 2, 3, 5}) {
    const auto least = [&](const char* name) {
      return least_stable_r({RoundCell(as_polytope(sample_polygons().at(name)))}, {k, k})
          .value_or(-1);
    };
    EXPECT_EQ(least("triangle"), k + 1);
    EXPECT_EQ(least("square"), k + 1);
    EXPECT_EQ(least("heptagon"), k + 2);
    // Two edges on one line have 2 (k + 1) unknowns, which P_r must tell apart there.
    EXPECT_EQ(least("hanging"), 2 * k + 1);
  }
}

TEST(Stability, DoesNotChangeUnderAffineMaps) {
  std::vector<Point> squashed = sample_polygons().at("heptagon");
  for (Point& p : squashed) p = {7 + p.x + p.y, p.x + 1.00001 * p.y};
  const Scheme scheme{2, 2};
  const auto constant = [&](const std::vector<Point>& corners) {
    const ChosenGradient chosen = choose(corners, scheme);
    return stability_constant({RoundCell(as_polytope(corners))}, chosen.gradient, scheme, chosen.r);
  };
  EXPECT_GE(constant(squashed), 0.99 * safe_constant);
  EXPECT_NEAR(constant(squashed) / constant(sample_polygons().at("heptagon")), 1, 0.02);
}

TEST(Stability, CollinearEdgesOnTheDirichletBoundaryDoNoHarm) {
  const std::vector<Point>& corners = sample_polygons().at("hanging");
  const Scheme scheme{3, 3, GradientRule::fixed, 5};
  EXPECT_NO_THROW(choose(corners, scheme, {true, true, false, false, false}));
  EXPECT_TRUE(refuses(
      [&] {
        choose(corners, scheme, {false, false, false, true, false});
      },
      {"Use r >= 7"}));
}

TEST(Stability, ASingularCellIsRefusedWithTheLeastRThatWorks) {
  const std::vector<Point>& corners = sample_polygons().at("heptagon");
  for (const int r : {0, 1, 2}) {
    EXPECT_TRUE(refuses(
        [&] {
          choose(corners, {1, 1, GradientRule::fixed, r});
        },
        {"too low for k = 1 on cell 0 of sample (7 edges)", "Use r >= 3"}));
  }
  EXPECT_NO_THROW(choose(corners, {1, 1, GradientRule::fixed, 3}));
  EXPECT_NO_THROW(choose(corners, {8, 8, GradientRule::theory}));
}

TEST(Stability, ManyCollinearEdgesNeedThePenalty) {
  std::vector<Point> corners{{1, 1}};
  for (int i = 0; i <= 24; ++i) corners.push_back({i / 24.0, 0});
  EXPECT_TRUE(refuses(
      [&] {
        choose(corners, {1, 1});
      },
      {"cell 0", "method: hho", "method: stabilized"}));
  EXPECT_NO_THROW(choose(corners, {1, 1, GradientRule::automatic, 0, methods[1]}));
}

TEST(Stability, ADegreeThatCannotBeComputedIsRefused) {
  std::vector<Point> corners;
  corners.reserve(45);
  for (int i = 0; i < 45; ++i) corners.push_back({std::cos(i * 0.139), std::sin(i * 0.139)});
  EXPECT_TRUE(refuses(
      [&] {
        choose(corners, {1, 1, GradientRule::theory});
      },
      {"r = 45 is too high", "r: auto"}));
}

}  // namespace
}  // namespace polyrate
