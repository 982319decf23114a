#include "core/hybrid/edge_projection.hpp"

#include <algorithm>

#include "core/linear/dense.hpp"
#include "core/parallel/parallel_for.hpp"
#include "core/polynomial/quadrature.hpp"

namespace polyrate {
namespace {

using Eigen::MatrixXd;
using Segment = std::array<Point, 2>;

/// The field at the points of `rule`, with a column per segment.
MatrixXd sample(std::span<const Segment> segments, const LineRule& rule, const EdgeField& field) {
  const auto count = static_cast<Eigen::Index>(rule.points.size());
  MatrixXd values(count, segments.size());
  MatrixXd x(count, segments.size());
  MatrixXd y(count, segments.size());
  MatrixXd normal_x(count, segments.size());
  MatrixXd normal_y(count, segments.size());
  for (Eigen::Index s = 0; s < values.cols(); ++s) {
    const Point from = segments[s][0];
    const Point along = segments[s][1] - from;
    const Point tangent = (1 / length(along)) * along;
    for (Eigen::Index i = 0; i < count; ++i) {
      x(i, s) = from.x + rule.points[i] * along.x;
      y(i, s) = from.y + rule.points[i] * along.y;
      normal_x(i, s) = tangent.y;
      normal_y(i, s) = -tangent.x;
    }
  }
  field({as_span(x), as_span(y)}, {as_span(normal_x), as_span(normal_y)}, as_span(values));
  return values;
}

/// Q_b on a segment that touches a singular point.
MatrixXd project_graded(Segment segment, Point singular, const EdgeField& field, int q,
                        int rule_degree) {
  const Point along = segment[1] - segment[0];
  const double size = length(along);
  const double position = std::clamp(dot(singular - segment[0], along) / (size * size), 0.0, 1.0);
  // Points are measured from the singular one, where they keep their precision.
  const LineRule graded = graded_rule(rule_degree + 8, closest_approach(singular, size));
  LineRule from_singular;
  LineRule from_start;
  for (const double reach : {-position, 1 - position}) {
    if (std::abs(reach) < 1e-9) continue;
    for (std::size_t i = 0; i < graded.points.size(); ++i) {
      from_singular.points.push_back(reach * graded.points[i]);
      from_start.points.push_back(position + reach * graded.points[i]);
      from_start.weights.push_back(std::abs(reach) * graded.weights[i]);
    }
  }
  const Segment shifted{singular, singular + along};
  return inner_products(legendre_projection(from_start, q),
                        sample({&shifted, 1}, from_singular, field));
}

}  // namespace

MatrixXd legendre_projection(const LineRule& rule, int q) {
  MatrixXd projection(rule.points.size(), q + 1);
  std::vector<double> values(q + 1);
  for (Eigen::Index i = 0; i < projection.rows(); ++i) {
    legendre(rule.points[i], values);
    for (int j = 0; j <= q; ++j) projection(i, j) = rule.weights[i] * values[j];
  }
  return projection;
}

MatrixXd project_on_edges(const Mesh& mesh, std::span<const int> edges, const EdgeField& field,
                          int q, int rule_degree, std::span<const Point> singular) {
  constexpr int batch = 256;
  const auto count = static_cast<int>(edges.size());
  const LineRule& rule = gauss_rule(rule_degree);
  const MatrixXd projection = legendre_projection(rule, q);
  MatrixXd result(q + 1, count);
  parallel_for((count + batch - 1) / batch, [&](int b) {
    std::vector<Segment> segments;
    std::vector<int> columns;
    for (int i = b * batch; i < std::min(count, (b + 1) * batch); ++i) {
      const auto [from, to] = mesh.edge(edges[i]).vertices;
      const Segment segment{mesh.vertex(from), mesh.vertex(to)};
      if (const auto point = touched_point(segment, singular)) {
        result.col(i) = project_graded(segment, *point, field, q, rule_degree);
      } else {
        segments.push_back(segment);
        columns.push_back(i);
      }
    }
    if (segments.empty()) return;
    const MatrixXd coefficients = inner_products(projection, sample(segments, rule, field));
    for (int i = 0; i < coefficients.cols(); ++i) {
      std::copy_n(&coefficients(0, i), q + 1, &result(0, columns[i]));
    }
  });
  return result;
}

EdgeField on_edges(const Field& field) {
  return [&field](Points at, Points /*normals*/, std::span<double> out) { field(at, out); };
}

}  // namespace polyrate
