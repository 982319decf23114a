#pragma once

#include <memory>
#include <span>
#include <vector>

#include "core/geometry/point.hpp"
#include "manufactured/formula/singular/probed_graph.hpp"
#include "manufactured/problems/model.hpp"

namespace polyrate {

/// A model with a value for each parameter.
class Instance {
 public:
  /// @throws InputError if the domain or a singular point makes no sense with these values
  Instance(std::shared_ptr<const Model> model, const Parameters& parameters);

  [[nodiscard]] const Model& model() const { return *model_; }
  [[nodiscard]] int dimension() const { return model_->dimension; }
  [[nodiscard]] std::span<const double> values() const { return values_; }
  [[nodiscard]] const std::vector<Point>& corners() const { return corners_; }
  [[nodiscard]] const Box& box() const { return box_; }
  [[nodiscard]] const std::vector<Point>& singular_points() const { return singular_points_; }

  /// The largest coordinate in the box, to which the round-off in a point is relative.
  [[nodiscard]] double reach() const;

  /// The parameters' values and the box.
  [[nodiscard]] FormulaDomain domain() const;

  /// Builds a formula in `target` with the parameters' values in place.
  Expr bind(Expr formula, Graph& target) const;

  /// The value of a formula that does not vary; in an order, with this k.
  /// @throws InputError if it is not finite
  [[nodiscard]] double number(const Formula& formula, int k = 0) const;

  /// "(x, y) = (0.5, 0.25)"
  [[nodiscard]] std::string text_of(Point point) const;

  /// An error at the formula's place: its label, `complaint` and the parameters' values.
  [[nodiscard]] InputError error(const Formula& formula, std::string_view complaint,
                                 std::string_view advice) const;

 private:
  std::shared_ptr<const Model> model_;
  std::vector<double> values_;
  std::vector<Point> corners_;
  Box box_;
  std::vector<Point> singular_points_;
};

/// The order that the problem declares for a norm, else the theory's, capped by the regularity.
[[nodiscard]] double expected_order(const Instance& instance, Norm norm, int k);

}  // namespace polyrate
