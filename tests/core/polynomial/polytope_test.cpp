#include "core/geometry/polytope.hpp"

#include <numbers>
#include <random>

#include <gtest/gtest.h>

#include "core/polynomial/face_rule.hpp"
#include "core/polynomial/gauss.hpp"
#include "core/polynomial/graded.hpp"
#include "tests/support/voxels.hpp"

namespace polyrate {
namespace {

constexpr double pi = std::numbers::pi;

template <class Function>
double integral_by(const Quadrature& rule, const Function& function) {
  double sum = 0;
  for (int i = 0; i < rule.size(); ++i) sum += rule.weights[i] * function(rule[i]);
  return sum;
}

/// A rule is exact if it obeys the divergence theorem, which needs no pieces of the cell.
void expect_exact_inside(const Polytope& cell, int degree) {
  const Point slope{0.7, -0.4, 0.5};
  const auto power = [&](Point p, int n) { return std::pow(0.3 + dot(slope, p), n); };
  const Quadrature rule = cell_quadrature(cell, degree);
  for (int i = 0; i < rule.size(); i += 7) {
    ASSERT_GE(rule.weights[i], 0);
    ASSERT_LE(distance_to(cell, rule[i]), 1e-12);
  }
  double flux = 0;
  for (int f = 0; f < cell.face_count(); ++f) {
    const FaceRule face(cell.facet(f), 0, degree + 1);
    for (int i = 0; i < face.size(); ++i) {
      flux +=
          face.table().rule.weights[i] * face.scaled_normal(i).x * power(face.point(i), degree + 1);
    }
  }
  EXPECT_NEAR(integral_by(rule, [&](Point p) { return power(p, degree); }),
              flux / (slope.x * (degree + 1)), 1e-13);
  EXPECT_TRUE(contains(cell, inner_point(cell)));
}

Curve arc(double radius, double first, double last) {
  const auto at = [&](double t) {
    return radius *
           Point{std::cos(first + t * (last - first)), std::sin(first + t * (last - first))};
  };
  return fit_curve(at(0), at(1), at).value();
}

/// Between two arcs about the origin.
Polytope ring_sector(double inner, double angle) {
  const Curve outside = arc(1, 0, angle);
  const Curve inside = arc(inner, angle, 0);
  return {{outside.from, outside.to, inside.from, inside.to},
          {},
          {outside.bulge, {}, inside.bulge, {}}};
}

TEST(RadialRule, IsExactUpToItsDegree) {
  for (const int power : {1, 2}) {
    for (int degree = 0; degree <= largest_rule_degree; ++degree) {
      const LineRule& rule = radial_rule(degree, power);
      double sum = 0;
      for (std::size_t i = 0; i < rule.points.size(); ++i) {
        sum += rule.weights[i] * std::pow(rule.points[i], degree + power);
      }
      EXPECT_NEAR(sum * (degree + power + 1), 1, 1e-14) << degree;
    }
  }
}

TEST(Curve, FollowsAnArcToRoundOff) {
  const Curve whole = arc(2, 0.3, 1.3);
  EXPECT_NEAR(whole.arc_length(), 2, 1e-14);
  EXPECT_NEAR(whole.segment_area(), 2 * (1 - std::sin(1.0)), 1e-14);
  const Curve part = whole.part(0.2, 0.7);
  for (const double t : {0.0, 0.37, 1.0}) {
    EXPECT_NEAR(length(part.at(t)), 2, 1e-14);
    EXPECT_NEAR(dot(part.at(t), part.tangent(t)), 0, 1e-12);
    EXPECT_NEAR(whole.nearest(1.1 * whole.at(t)), t, 1e-12);
    EXPECT_LT(length(Curve{whole.to, whole.from, reversed(whole.bulge)}.at(1 - t) - whole.at(t)),
              1e-15);
  }
  EXPECT_FALSE(fit_curve({0, 0}, {1, 0}, [](double t) { return Point{t, std::min(t, 1 - t)}; }));
}

TEST(Curve, PassesThroughTheNodesOfAnElement) {
  const std::vector<Point> nodes{{0, 0}, {0.3, 0.2}, {0.7, 0.1}, {1, 0}};
  const Curve curve = curve_through(nodes);
  for (int i = 0; i < 4; ++i) EXPECT_LT(length(curve.at(i / 3.0) - nodes[i]), 1e-15);
  EXPECT_TRUE(curve_through(std::vector<Point>{{0.1, 0.1}, {0.2, 0.3}, {0.3, 0.5}}).straight());
}

TEST(Quadrature, IsExactInsideCurvedCells) {
  for (const double inner : {0.3, 0.95}) {
    for (const double angle : {0.01, 0.5, pi / 2, 2.5}) {
      SCOPED_TRACE(testing::Message() << inner << " " << angle);
      const Polytope cell = ring_sector(inner, angle);
      EXPECT_NEAR(measure_of(cell), angle / 2 * (1 - inner * inner), 1e-14);
      EXPECT_FALSE(
          contains(cell, (inner - 1e-9) * Point{std::cos(angle / 3), std::sin(angle / 3)}));
      EXPECT_TRUE(contains(cell, (1 - 1e-9) * Point{std::cos(angle / 3), std::sin(angle / 3)}));
      for (const int degree : {0, 3, 14}) expect_exact_inside(cell, degree);
    }
  }
}

TEST(Quadrature, IsExactInsideAnyPolyhedron) {
  Polytope cell;
  for (const double perspective : {0.0, 0.1}) {
    const CellList hook = voxel_cells(3, hook_label, perspective);
    for (const int degree : {0, 1, 4, 9}) {
      for (const int c : {0, 1}) expect_exact_inside(hook.polytope(c, cell), degree);
    }
    // Random sets of voxels have holes, handles and separate parts.
    for (unsigned seed = 0; seed < 10; ++seed) {
      std::mt19937 random(seed);
      std::array<int, 27> labels{};
      for (int& label : labels) label = static_cast<int>(random() % 2);
      const auto label = [&](int i, int j, int k) { return labels[i + 3 * j + 9 * k]; };
      expect_exact_inside(voxel_cells(3, label, perspective).polytope(0, cell), 2);
    }
  }
}

TEST(Quadrature, IsAccurateAtASingularPointInSpace) {
  // The potential of a unit cube at its centre; at a corner it is half of that.
  const double at_centre = 3 * std::log(2 + std::sqrt(3.0)) - pi / 2;
  Polytope cube;
  voxel_cells(1, hook_label).polytope(0, cube);
  for (const double place : {0.0, 0.5, 1.0}) {
    const Point p{place, place, place};
    EXPECT_NEAR(integral_by(graded_quadrature(cube, 9, {&p, 1}),
                            [&](Point x) { return 1 / length(x - p); }),
                place == 0.5 ? at_centre : at_centre / 2, 1e-7);
  }
}

TEST(FaceRule, HasOrthonormalModesThatFollowAnAffineMap) {
  const Facet face{{{0, 0, 0}, {2, 0, 0}, {2, 1, 0}, {1, 0.4, 0}, {0, 1.5, 0}}};
  const auto map = [](Point p) { return Point{3 + p.x + 5 * p.y, 0.1 * p.y, p.x - p.y}; };
  Facet image = face;
  for (Point& corner : image.corners) corner = map(corner);
  const FaceRule first(face, 6, 12);
  const FaceRule second(image, 6, 15);
  const auto moments = [](const FaceRule& rule, const auto& place) {
    Eigen::VectorXd sum = Eigen::VectorXd::Zero(rule.table().modes.cols());
    for (int i = 0; i < rule.size(); ++i) {
      const Point p = place(rule.point(i));
      sum += std::pow((p.x - 2 * p.z) / 20, 6) * rule.table().projection.row(i);
    }
    return sum;
  };
  EXPECT_LT((moments(first, map) - moments(second, std::identity())).norm(), 1e-12);
  const Eigen::MatrixXd gram =
      second.table().projection.transpose().lazyProduct(second.table().modes);
  EXPECT_TRUE(gram.isIdentity(1e-11));
}

}  // namespace
}  // namespace polyrate
