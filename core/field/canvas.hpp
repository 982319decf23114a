#pragma once

#include <span>
#include <vector>

#include "core/field/error_norms.hpp"
#include "core/results/pictures.hpp"

namespace polyrate {

/// A grid of pixels over a mesh, or over each of a few slices of a solid, to sample any field on
/// that mesh.
class Canvas {
 public:
  explicit Canvas(const Mesh& mesh);

  /// @param cell_errors one for each cell, or none
  [[nodiscard]] SolutionPicture paint(const DiscreteField& field,
                                      std::span<const CellError> cell_errors) const;

 private:
  void add_slice(const Mesh& mesh, double z);

  SolutionPicture blank_;
  std::vector<int> pixels_;  ///< those inside the mesh
  std::vector<int> cells_;
  PointList centres_;
};

}  // namespace polyrate
