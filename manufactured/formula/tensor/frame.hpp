#pragma once

#include <map>
#include <string>
#include <vector>

#include "core/problem/system.hpp"
#include "manufactured/formula/derivative.hpp"
#include "manufactured/formula/tensor/tensor.hpp"

namespace polyrate {

/// The unit vectors of a coordinate system, and the calculus of tensors along them.
///
/// Direction i belongs to the coordinate `variable_x + i`. A curvilinear system that leaves out an
/// angle, as (r, z) does, keeps that angle's direction after the others: nothing varies along it,
/// but a vector's gradient has the hoop term there. So size() may be more than dimension().
///
/// Errors are InputErrors without a place.
class Frame {
 public:
  /// @param names of the one to three coordinates of space
  /// @throws InputError if the names leave it open which coordinate is which
  Frame(Graph& graph, CoordinateSystem system, const std::vector<std::string>& names);

  [[nodiscard]] Graph& graph() const { return *graph_; }
  [[nodiscard]] int dimension() const { return dimension_; }
  [[nodiscard]] int size() const { return size_; }

  /// What the user means by a list: one item for each coordinate is a vector in space.
  [[nodiscard]] TensorExpr list(std::vector<TensorExpr> items) const;

  /// The tensor as the user sees it: a vector loses the extra directions if it is zero along them.
  [[nodiscard]] TensorExpr visible(TensorExpr tensor) const;

  [[nodiscard]] TensorExpr normal() const;

  /// The derivative of each component.
  [[nodiscard]] TensorExpr partial(const TensorExpr& tensor, Variable variable);

  /// The rate of change along one direction, in which the unit vectors turn too.
  [[nodiscard]] TensorExpr along(const TensorExpr& tensor, int direction);

  /// The new index comes last, and is the one over which divergence() sums.
  [[nodiscard]] TensorExpr gradient(const TensorExpr& tensor);
  [[nodiscard]] TensorExpr divergence(const TensorExpr& tensor);

  /// In two dimensions, a scalar stands for a vector that is normal to the plane.
  [[nodiscard]] TensorExpr curl(const TensorExpr& tensor);
  [[nodiscard]] TensorExpr cross(const TensorExpr& a, const TensorExpr& b) const;

 private:
  /// The vector in three dimensions that a scalar or a vector stands for.
  [[nodiscard]] TensorExpr embedded(const TensorExpr& tensor, std::string_view function) const;

  /// The way back, for a result that is normal to the plane or lies in it.
  [[nodiscard]] TensorExpr projected(const TensorExpr& vector, bool is_normal) const;

  /// The cross product from `product(i, j)`, which is a_i b_j.
  [[nodiscard]] TensorExpr antisymmetric(const std::function<Expr(int, int)>& product) const;

  Graph* graph_;
  int dimension_;
  int size_;
  bool curvilinear_;
  bool left_handed_ = false;
  /// The length of a unit step in each coordinate.
  std::array<Expr, 3> scales_{Graph::one, Graph::one, Graph::one};
  /// How fast the unit vector j turns toward k on moving along k, at [k][j].
  std::array<std::array<Expr, 3>, 3> turning_{};
  std::map<Variable, Differentiator> differentiators_;
};

}  // namespace polyrate
