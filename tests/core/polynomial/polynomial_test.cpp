#include <gtest/gtest.h>

#include "core/hybrid/local/round_cell.hpp"
#include "core/linear/dense.hpp"
#include "core/polynomial/basis.hpp"
#include "core/polynomial/gauss.hpp"
#include "core/polynomial/graded.hpp"
#include "tests/support/polygons.hpp"

namespace polyrate {
namespace {

template <class Function>
double integrate(const Quadrature& rule, const Function& function) {
  double sum = 0;
  for (int i = 0; i < rule.size(); ++i) sum += rule.weights[i] * function(rule.x[i], rule.y[i]);
  return sum;
}

/// The integral of x^a y^b by Green's theorem, which needs no triangles.
double moment_from_boundary(Polygon polygon, int a, int b) {
  const LineRule& rule = gauss_rule(a + b + 1);
  double sum = 0;
  Point from = polygon.back();
  for (const Point to : polygon) {
    for (std::size_t i = 0; i < rule.points.size(); ++i) {
      const Point p = from + rule.points[i] * (to - from);
      sum += rule.weights[i] * std::pow(p.x, a + 1) / (a + 1) * std::pow(p.y, b) * (to.y - from.y);
    }
    from = to;
  }
  return sum;
}

void expect_exact_inside(Polygon polygon, int degree) {
  const Quadrature rule = polygon_quadrature(polygon, degree);
  for (int i = 0; i < rule.size(); ++i) {
    ASSERT_GT(rule.weights[i], 0);
    ASSERT_TRUE(contains(polygon, {rule.x[i], rule.y[i]}));
  }
  for (int a = 0; a <= degree; ++a) {
    const auto monomial = [&](double x, double y) {
      return std::pow(x, a) * std::pow(y, degree - a);
    };
    const double size =
        integrate(rule, [&](double x, double y) { return std::abs(monomial(x, y)); });
    ASSERT_NEAR(integrate(rule, monomial), moment_from_boundary(polygon, a, degree - a),
                1e-10 * size + 1e-15);
  }
}

TEST(Gauss, IsExactUpToItsDegree) {
  for (int degree = 0; degree < 128; ++degree) {
    const LineRule& rule = gauss_rule(degree);
    double sum = 0;
    for (std::size_t i = 0; i < rule.points.size(); ++i) {
      sum += rule.weights[i] * std::pow(rule.points[i], degree);
    }
    EXPECT_NEAR(sum * (degree + 1), 1, 1e-14) << degree;
  }
}

TEST(Quadrature, IsExactWithPositiveWeightsInsideAnyPolygon) {
  for (const auto& [name, polygon] : sample_polygons()) {
    for (const int degree : {0, 1, 2, 5, 8, 17}) {
      SCOPED_TRACE(name + " " + std::to_string(degree));
      expect_exact_inside(polygon, degree);
    }
  }
  for (unsigned seed = 0; seed < 100; ++seed) {
    SCOPED_TRACE(seed);
    expect_exact_inside(random_star(seed), 4);
  }
}

TEST(Quadrature, IsAccurateAtSingularPoints) {
  // The integral of 1 / distance over an a x b rectangle, from one of its corners.
  const auto from_corner = [](double a, double b) {
    return a * b == 0 ? 0 : a * std::asinh(b / a) + b * std::asinh(a / b);
  };
  const std::vector<Point> points{{0, 0}, {1, 1}, {0.5, 0}, {0.7, 0.4}};
  for (const Point p : points) {
    const double exact = from_corner(p.x, p.y) + from_corner(1 - p.x, p.y) +
                         from_corner(p.x, 1 - p.y) + from_corner(1 - p.x, 1 - p.y);
    const auto pole = [&](double x, double y) { return 1 / length(Point{x, y} - p); };
    const Polytope square{sample_polygons().at("square")};
    EXPECT_NEAR(integrate(graded_quadrature(square, 14, {&p, 1}), pole), exact, 1e-8);
    EXPECT_NEAR(integrate(graded_quadrature(square, 14, points), pole), exact, 1e-8);
  }
}

TEST(Quadrature, IntegratesTheEnergyOfAVeryRoughSolution) {
  // x^-1.8 on the triangle 0 < y < x < 1 is as singular as the gradient of r^0.1, squared.
  const Point origin;
  const Quadrature rule = graded_quadrature({sample_polygons().at("triangle")}, 8, {&origin, 1});
  EXPECT_NEAR(integrate(rule, [](double x, double) { return std::pow(x, -1.8); }), 5, 1e-4);
}

TEST(Basis, IsOrthonormalUnderAnotherRuleAtTheTheorysDegrees) {
  for (const auto& [name, polygon] : sample_polygons()) {
    const RoundCell cell(as_polytope(polygon));
    for (const int degree : {0, 1, 3, 8, 21}) {
      const OrthonormalBasis basis(cell_quadrature(cell.polytope(), 2 * degree), degree);
      const Quadrature finer = cell_quadrature(cell.polytope(), 2 * degree + 4);
      Eigen::MatrixXd values = basis.values(finer.points());
      for (int i = 0; i < finer.size(); ++i) values.row(i) *= std::sqrt(finer.weights[i]);
      Eigen::MatrixXd gram = inner_products(values, values);
      gram.diagonal().array() -= 1;
      EXPECT_LT(gram.cwiseAbs().maxCoeff(), degree <= 8 ? 1e-11 : 1e-8) << name << " " << degree;
    }
  }
}

}  // namespace
}  // namespace polyrate
