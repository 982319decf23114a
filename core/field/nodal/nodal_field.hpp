#pragma once

#include <vector>

#include "core/field/discrete_field.hpp"
#include "core/field/nodal/element.hpp"
#include "core/problem/system.hpp"

namespace polyrate {

/// One field of a system as an outside solver gives it, on cells of one to three dimensions.
class NodalField : public SampledField {
 public:
  /// Adds a cell. It has one element, but a polygon has one for each of its triangles.
  /// @pre each element has a map, and the dimension and components of those before
  void add_cell(std::vector<Element> pieces);

  /// Gives each cell the system's region at its middle.
  void locate(const System& system, double t);

  [[nodiscard]] std::span<const Element> elements() const { return elements_; }
  [[nodiscard]] int cell_count() const override { return static_cast<int>(starts_.size()) - 1; }
  [[nodiscard]] int region(int cell) const override { return regions_[cell]; }
  /// Cell data also defines `l2_projection`, its distance from the solution's means on the cells.
  [[nodiscard]] bool defines(Norm norm) const override;
  void sample(std::span<const Point> singular, bool with_gradients,
              const std::function<void(const FieldSamples&)>& visit) const override;
  [[nodiscard]] FieldScales scales(const SolutionSizes& sizes) const override;

  /// Its values or gradients at one point in each of up to some thousand cells, after a first
  /// number that tells those points from others. Two solutions on one mesh differ as these do.
  [[nodiscard]] std::vector<double> probe(bool gradients) const;

 private:
  std::vector<Element> elements_;
  std::vector<int> starts_{0};  ///< cell c has the elements starts_[c] to starts_[c + 1] - 1
  std::vector<int> regions_;
};

/// The scales of a field of whose solver nothing is known but its number of nodes.
/// @param width about that of the domain
[[nodiscard]] FieldScales outside_scales(std::span<const Element> elements, double width,
                                         const SolutionSizes& sizes);

}  // namespace polyrate
