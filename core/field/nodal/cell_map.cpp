#include "core/field/nodal/cell_map.hpp"

#include <cmath>

#include "core/diagnostics/errors.hpp"
#include "core/polynomial/gauss.hpp"

namespace polyrate {
namespace {

Position cross_product(const Position& a, const Position& b) {
  return {a[1] * b[2] - a[2] * b[1], a[2] * b[0] - a[0] * b[2], a[0] * b[1] - a[1] * b[0]};
}

double dot_product(const Position& a, const Position& b) {
  return a[0] * b[0] + a[1] * b[1] + a[2] * b[2];
}

Jacobian inverted(const std::array<Position, 3>& tangents) {
  Jacobian result;
  for (int i = 0; i < 3; ++i) {
    result.inverse[i] = cross_product(tangents[(i + 1) % 3], tangents[(i + 2) % 3]);
  }
  result.determinant = dot_product(tangents[0], result.inverse[0]);
  for (Position& row : result.inverse) {
    for (double& entry : row) entry /= result.determinant;
  }
  return result;
}

}  // namespace

std::span<const Position> reference_corners(CellShape shape) {
  static constexpr std::array<Position, 4> simplex{{{0, 0, 0}, {1, 0, 0}, {0, 1, 0}, {0, 0, 1}}};
  static constexpr std::array<Position, 8> cube{
      {{0, 0, 0}, {1, 0, 0}, {1, 1, 0}, {0, 1, 0}, {0, 0, 1}, {1, 0, 1}, {1, 1, 1}, {0, 1, 1}}};
  const int dimension = dimension_of(shape);
  return is_simplex(shape) ? std::span<const Position>(simplex).first(dimension + 1)
                           : std::span<const Position>(cube).first(1U << dimension);
}

Position inner_point(CellShape shape) {
  const int dimension = dimension_of(shape);
  return {0.2817, dimension > 1 ? 0.3679 : 0, dimension > 2 ? 0.1931 : 0};
}

ReferenceRule reference_rule(CellShape shape, int degree) {
  // A simplex is a cone over the one of a dimension less, which shrinks toward the apex.
  ReferenceRule rule{{Position{}}, {1}};
  for (int axis = 0; axis < dimension_of(shape); ++axis) {
    const LineRule& line = gauss_rule(degree + (is_simplex(shape) ? axis : 0));
    ReferenceRule next;
    for (std::size_t i = 0; i < line.points.size(); ++i) {
      const double shrink = is_simplex(shape) ? 1 - line.points[i] : 1;
      for (std::size_t j = 0; j < rule.points.size(); ++j) {
        Position& point = next.points.emplace_back(rule.points[j]);
        for (double& coordinate : point) coordinate *= shrink;
        point[axis] = line.points[i];
        next.weights.push_back(rule.weights[j] * line.weights[i] * std::pow(shrink, axis));
      }
    }
    rule = std::move(next);
  }
  return rule;
}

Position Jacobian::to_space(const Position& gradient) const {
  Position result{};
  for (int i = 0; i < 3; ++i) {
    for (int j = 0; j < 3; ++j) result[j] += gradient[i] * inverse[i][j];
  }
  return result;
}

CellMap::CellMap(CellShape shape, std::span<const Position> corners)
    : shape_(shape), corners_(corners.begin(), corners.end()) {
  const double first = jacobian({}).determinant;
  for (const Position& corner : reference_corners(shape)) {
    if (!(jacobian(corner).determinant / first > 0)) {
      throw InputError("it is flat or not convex, so its nodes define no field.");
    }
  }
}

Position CellMap::offset(const Position& reference, std::array<Position, 3>& tangents) const {
  const int dimension = dimension_of(shape_);
  const auto places = reference_corners(shape_);
  tangents = {};
  for (int i = dimension; i < 3; ++i) tangents[i][i] = 1;
  Position sum{};
  for (std::size_t c = 1; c < corners_.size(); ++c) {
    double weight = is_simplex(shape_) ? reference[c - 1] : 1;
    Position slope = is_simplex(shape_) ? places[c] : Position{};
    for (int i = 0; i < dimension && !is_simplex(shape_); ++i) {
      const double sign = 2 * places[c][i] - 1;
      const double factor = sign > 0 ? reference[i] : 1 - reference[i];
      for (double& entry : slope) entry *= factor;
      slope[i] += weight * sign;
      weight *= factor;
    }
    for (int j = 0; j < dimension; ++j) {
      const double along = corners_[c][j] - corners_[0][j];
      sum[j] += weight * along;
      for (int i = 0; i < dimension; ++i) tangents[i][j] += slope[i] * along;
    }
  }
  return sum;
}

Position CellMap::at(const Position& reference) const {
  std::array<Position, 3> tangents{};
  Position point = offset(reference, tangents);
  for (int j = 0; j < 3; ++j) point[j] += corners_[0][j];
  return point;
}

Jacobian CellMap::jacobian(const Position& reference) const {
  std::array<Position, 3> tangents{};
  static_cast<void>(offset(reference, tangents));
  return inverted(tangents);
}

Position CellMap::to_reference(const Position& point) const {
  const int dimension = dimension_of(shape_);
  Position reference{};
  for (int i = 0; i < dimension; ++i) reference[i] = 0.5;
  for (int step = 0; step < 30; ++step) {
    std::array<Position, 3> tangents{};
    Position miss = offset(reference, tangents);
    for (int j = 0; j < dimension; ++j) miss[j] = (point[j] - corners_[0][j]) - miss[j];
    const Jacobian slope = inverted(tangents);
    double moved = 0;
    for (int i = 0; i < dimension; ++i) {
      const double move = dot_product(slope.inverse[i], miss);
      reference[i] += move;
      moved += std::abs(move);
    }
    if (is_simplex(shape_) || moved < 1e-10) break;
  }
  return reference;
}

}  // namespace polyrate
