#pragma once

#include <memory>
#include <span>
#include <vector>

#include "core/hybrid/local/cell_operator.hpp"
#include "core/hybrid/local/local_method.hpp"
#include "core/hybrid/skeleton.hpp"
#include "core/mesh/shapes.hpp"

namespace polyrate {

/// A method on a mesh with a problem's coefficient: the local operators, and where each cell finds
/// its face values.
///
/// Face values are a matrix with a column per slot. Slot b holds block b of the skeleton as its
/// first cell sees it; a block between two regions has a later slot too, for its second cell.
struct Discretization {
  const Mesh& mesh;
  LocalMethod method;
  std::shared_ptr<const ShapeClasses> classes;
  std::shared_ptr<const Skeleton> skeleton;
  std::vector<int> regions;  ///< of each cell
  std::vector<Shape> shapes;
  std::vector<CellOperator> operators;
  std::vector<int> operator_index;  ///< of each cell
  /// Every cell but the ghosts, which have no operators, in runs of one shape and one region.
  std::vector<std::vector<int>> runs;
  std::vector<int> second_slot;  ///< of each block; the block itself inside a region
  int slot_count = 0;

  [[nodiscard]] int dimension() const { return mesh.dimension(); }
  [[nodiscard]] int modes() const { return skeleton->modes(); }
  [[nodiscard]] int cell_unknowns() const {
    return polynomial_count(method.cell_degree, dimension());
  }
  /// Data and errors are integrated exactly up to this degree. In space, where a point more along
  /// each axis costs half as much again, that is the least that holds the square of the error.
  [[nodiscard]] int rule_degree() const {
    return 2 * method.cell_degree + (dimension() == 3 ? 5 : 6);
  }
  [[nodiscard]] const Shape& shape(int c) const { return shapes[classes->of_cell[c]]; }
  [[nodiscard]] const CellOperator& cell_operator(int c) const {
    return operators[operator_index[c]];
  }
  [[nodiscard]] Point corner(int c) const { return mesh.vertex(mesh.cells().cell(c)[0]); }
  [[nodiscard]] double scale(int c) const { return classes->scale[c]; }
  [[nodiscard]] double measure(int c) const { return scale(c) * scale(c) * stiffness(c); }
  /// The cell's matrix is its operator times this.
  [[nodiscard]] double stiffness(int c) const { return dimension() == 3 ? scale(c) : 1; }

  /// The face unknowns of cell c less a constant, which is returned. Constants have no energy, and
  /// leaving them out keeps their round-off out of every product with the cell's operator.
  double gather(const Eigen::MatrixXd& slots, int c, Eigen::VectorXd& local) const;
};

/// @throws InputError naming a cell that the method cannot serve
[[nodiscard]] Discretization discretize(const Mesh& mesh, const LocalMethod& method,
                                        std::shared_ptr<const ShapeClasses> classes,
                                        std::shared_ptr<const Skeleton> skeleton,
                                        const Problem& problem, std::span<const int> regions,
                                        const std::vector<bool>& dirichlet);

}  // namespace polyrate
