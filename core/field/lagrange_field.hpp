#pragma once

#include <vector>

#include "core/field/discrete_field.hpp"
#include "core/field/nodal/element.hpp"

namespace polyrate {

/// An outside solver's solution, as an Element on each cell of its own choice.
class LagrangeField : public DiscreteField {
 public:
  /// @param hosts for each cell of `cells`, the one of the solved mesh in which it lies
  /// @param regions of each cell of the solved mesh
  LagrangeField(Mesh cells, std::vector<Element> elements, std::vector<int> hosts,
                std::span<const int> regions);

  /// Zero on a mesh. Its errors are the solution's norms, which give a floor and a scale to numbers
  /// that a solver computed itself.
  LagrangeField(const Mesh& mesh, std::span<const int> regions);

  [[nodiscard]] const Mesh& mesh() const override { return mesh_; }
  [[nodiscard]] int region(int cell) const override { return regions_[host(cell)]; }
  [[nodiscard]] int host(int cell) const override { return hosts_.empty() ? cell : hosts_[cell]; }
  [[nodiscard]] int degree() const override { return elements_.front().degree(); }
  [[nodiscard]] bool defines(Norm norm) const override {
    // Cell data stands for the means over the cells, as in a finite volume method.
    return norm == Norm::l2_projection ? degree() == 0 : norm != Norm::energy;
  }
  void evaluate(std::span<const int> cells, Points at, std::span<double> out) const override;
  void evaluate_gradient(std::span<const int> cells, Points at,
                         std::span<double> out) const override;
  [[nodiscard]] double integral(int cell) const override;
  void sample(std::span<const Point> singular, bool with_gradients,
              const std::function<void(const FieldSamples&)>& visit) const override;
  [[nodiscard]] FieldScales scales(const SolutionSizes& sizes) const override;

 private:
  void sample_cell(int cell, std::span<const Point> singular,
                   const std::function<void(const FieldSamples&)>& visit) const;

  Mesh mesh_;
  std::vector<Element> elements_;
  std::vector<int> hosts_;
  std::vector<int> regions_;
};

}  // namespace polyrate
