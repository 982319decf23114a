#pragma once

#include <memory>
#include <optional>
#include <span>

#include <Eigen/Core>

#include "core/polynomial/quadrature.hpp"

namespace polyrate {

/// A rule in a face's own coordinates, with the face's modes. Matrices have a row per point.
///
/// On an edge the modes are the Legendre polynomials of its parameter. On a polygon they are
/// orthonormal polynomials that its corners fix, in their order, and that follow it under affine
/// maps. Either way they are ordered by degree, and the first is 1.
struct FaceTable {
  Quadrature rule;             ///< its weights sum to 1
  Eigen::MatrixXd modes;       ///< a column per mode
  Eigen::MatrixXd projection;  ///< the weights times the modes
};

/// A quadrature rule on a face of a cell, with the polynomials that live there.
class FaceRule {
 public:
  /// @param degree of the modes
  /// @param rule_degree polynomials of x, y and z are integrated exactly up to this degree
  /// @param singular the rule is graded toward the first of these that the face touches
  /// @pre 2 * degree <= rule_degree, unless the face is curved
  FaceRule(const Facet& face, int degree, int rule_degree, std::span<const Point> singular = {});

  /// Straight edges share theirs, and so do triangles and parallelograms.
  [[nodiscard]] const FaceTable& table() const { return *table_; }
  [[nodiscard]] int size() const { return table_->rule.size(); }
  [[nodiscard]] bool curved() const { return curve_.has_value(); }

  [[nodiscard]] Point point(int i) const {
    if (curve_) return curve_->at(start_ + table_->rule.x[i]);
    return origin_ + table_->rule.x[i] * first_ + table_->rule.y[i] * second_;
  }
  /// The normal, times the measure that a weight of 1 stands for there.
  [[nodiscard]] Point scaled_normal(int i) const;
  /// Makes the normals point the other way.
  void turn() { normal_ = -1 * normal_; }

 private:
  void on_edge(const Facet& face, int degree, int rule_degree, std::optional<Point> singular);
  void on_polygon(Polygon face, int degree, int rule_degree, std::optional<Point> singular);

  const FaceTable* table_ = nullptr;
  std::shared_ptr<const FaceTable> own_table_;
  Point origin_;
  Point first_;
  Point second_;
  Point normal_;  ///< of a curve, the axis that its tangent is crossed with
  std::optional<Curve> curve_;
  double start_ = 0;  ///< the parameter from which a graded rule's points are measured
};

/// The degree of a face's unknowns, in a method whose degree on flat faces is q.
///
/// Along a curve, a polynomial of x and y times the normal is no polynomial of the same degree in
/// the parameter. So a curved edge takes further blocks of q + 1 modes, until they hold all of
/// those to round-off. Unlike those functions themselves, the modes stay orthonormal as the curve
/// straightens.
[[nodiscard]] int face_degree(const Curve& edge, int q);

}  // namespace polyrate
