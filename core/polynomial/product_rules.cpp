#include "core/polynomial/product_rules.hpp"

#include <algorithm>

#include "core/geometry/flat_face.hpp"

namespace polyrate {

void add_piece(Quadrature& rule, const Quadrilateral& piece, const LineRule& along,
               const LineRule& across) {
  Point normal{0, 0, 1};
  if (rule.dimension == 3) {
    if (length(vector_area(piece)) == 0) return;
    normal = normalized(vector_area(piece));
  }
  for (std::size_t j = 0; j < across.points.size(); ++j) {
    const Point from = piece[0] + across.points[j] * (piece[3] - piece[0]);
    const Point to = piece[1] + across.points[j] * (piece[2] - piece[1]);
    const double first = dot(normal, vector_product(to - from, piece[3] - piece[0]));
    const double last = dot(normal, vector_product(to - from, piece[2] - piece[1]));
    for (std::size_t i = 0; i < along.points.size(); ++i) {
      const double s = along.points[i];
      const double jacobian = std::max((1 - s) * first + s * last, 0.0);
      rule.add(from + s * (to - from), along.weights[i] * across.weights[j] * jacobian);
    }
  }
}

void add_piece(Quadrature& rule, const Quadrilateral& piece, int degree) {
  if (is_triangle(piece)) return add_piece(rule, piece, radial_rule(degree, 1), gauss_rule(degree));
  const LineRule& gauss = gauss_rule(is_parallelogram(piece, 1e-14) ? degree : degree + 1);
  add_piece(rule, piece, gauss, gauss);
}

void add_fan(Quadrature& rule, const Fan& fan, const LineRule& radial, int degree) {
  const int along = degree + fan.side.extra_degree(degree + 2, 1e-16);
  const LineRule& gauss = gauss_rule(std::min(along, largest_rule_degree));
  for (std::size_t j = 0; j < gauss.points.size(); ++j) {
    const Point ray = fan.side.at(gauss.points[j]) - fan.apex;
    const double sweep = std::max(cross(ray, fan.side.tangent(gauss.points[j])), 0.0);
    for (std::size_t i = 0; i < radial.points.size(); ++i) {
      const double s = radial.points[i];
      rule.add(fan.apex + s * ray, radial.weights[i] * gauss.weights[j] * s * sweep);
    }
  }
}

void add_solid(Quadrature& rule, const SolidPiece& piece, const LineRule& radial, int degree) {
  Quadrature base(3);
  add_piece(base, piece.base, degree);
  if (base.size() == 0) return;
  const double height =
      std::max(piece.volume(), 0.0) / length(vector_area(piece.base)) * (piece.swept ? 1 : 3);
  const std::size_t count = base.weights.size();
  std::size_t next = rule.weights.size();
  rule.resize(next + count * radial.points.size());
  rule.weights.resize(rule.x.size());
  for (std::size_t i = 0; i < radial.points.size(); ++i) {
    const double t = radial.points[i];
    const double weight = radial.weights[i] * height * (piece.swept ? 1 : t * t);
    for (std::size_t j = 0; j < count; ++j, ++next) {
      rule.set(next, piece.at({base.x[j], base.y[j], base.z[j]}, t));
      rule.weights[next] = weight * base.weights[j];
    }
  }
}

}  // namespace polyrate
