#pragma once

#include "core/field/discrete_field.hpp"
#include "core/hybrid/discretization.hpp"

namespace polyrate {

/// The discrete solution {u_0, u_b}. As a field it is u_0, or the method's reconstruction.
struct HybridSolution : DiscreteField {
  explicit HybridSolution(Discretization discretization) : space(std::move(discretization)) {}

  [[nodiscard]] const Mesh& mesh() const override { return space.mesh; }
  [[nodiscard]] int region(int cell) const override { return space.regions[cell]; }
  [[nodiscard]] int degree() const override { return space.method.field_degree; }
  [[nodiscard]] bool defines(Norm /*norm*/) const override { return true; }
  void evaluate(std::span<const int> cells, Points at, std::span<double> out) const override;
  void evaluate_gradient(std::span<const int> cells, Points at,
                         std::span<double> out) const override;
  [[nodiscard]] double integral(int cell) const override {
    return space.measure(cell) * interior(0, cell);
  }
  void sample(std::span<const Point> singular, bool with_gradients,
              const std::function<void(const FieldSamples&)>& visit) const override;
  [[nodiscard]] EnergyOfError energy_of_error(std::span<const ExactSolution> exact,
                                              std::span<const Point> singular) const override;
  /// A floor has two parts: the rounding of the solution's own values, and the response of the
  /// global system to the rounding of its products, which carries the case's conditioning.
  [[nodiscard]] FieldScales scales(const SolutionSizes& sizes) const override;
  [[nodiscard]] NormScale point_scale(std::span<const int> cells,
                                      const SolutionScales& whole) const override;

  /// Of the field, in each shape's basis.
  [[nodiscard]] const Eigen::MatrixXd& coefficients() const {
    return reconstruction.size() > 0 ? reconstruction : interior;
  }

  Discretization space;
  Eigen::MatrixXd interior;        ///< u_0 in each shape's basis, with a column per cell
  Eigen::MatrixXd reconstruction;  ///< empty if the method has none
  Eigen::MatrixXd faces;           ///< u_b, with a column per slot
  /// The response of the face values to a load of the size of their round-off, and its energy.
  Eigen::MatrixXd noise;
  double noise_energy = 0;
};

}  // namespace polyrate
