#pragma once

#include <memory>
#include <span>
#include <vector>

#include "core/hybrid/cell_operator.hpp"
#include "core/hybrid/local_method.hpp"
#include "core/mesh/shapes.hpp"

namespace polyrate {

/// A method on a mesh with a problem's coefficient: the local operators, and where each cell finds
/// its edge values.
///
/// Edge values are a matrix with a column per slot. Slot e holds edge e as its first cell sees it;
/// an edge between two regions has a later slot too, for its second cell.
struct Discretization {
  const Mesh& mesh;
  LocalMethod method;
  std::shared_ptr<const ShapeClasses> classes;
  std::vector<int> regions;  ///< of each cell
  std::vector<Shape> shapes;
  std::vector<CellOperator> operators;
  std::vector<int> operator_index;  ///< of each cell
  /// Every cell, in runs of one shape and one region.
  std::vector<std::vector<int>> runs;
  std::vector<int> second_slot;  ///< of each edge; the edge itself inside a region
  int slot_count = 0;

  [[nodiscard]] int modes() const { return method.edge_degree + 1; }
  /// Data and errors are integrated exactly up to this degree.
  [[nodiscard]] int rule_degree() const { return 2 * method.cell_degree + 6; }
  [[nodiscard]] const Shape& shape(int c) const { return shapes[classes->of_cell[c]]; }
  [[nodiscard]] const CellOperator& cell_operator(int c) const {
    return operators[operator_index[c]];
  }
  [[nodiscard]] Point corner(int c) const { return mesh.vertex(mesh.cells().cell(c)[0]); }
  [[nodiscard]] double scale(int c) const { return classes->scale[c]; }
  [[nodiscard]] double area(int c) const { return scale(c) * scale(c); }
  /// Whether edge e runs clockwise around cell c, which flips its odd Legendre modes.
  [[nodiscard]] bool reversed(int e, int c) const { return mesh.edge(e).cells[0] != c; }

  /// The edge unknowns of cell c less a constant, which is returned. Constants have no energy, and
  /// leaving them out keeps their round-off out of every product with the cell's operator.
  double gather(const Eigen::MatrixXd& slots, int c, Eigen::VectorXd& local) const;
};

/// @throws InputError naming a cell that the method cannot serve
[[nodiscard]] Discretization discretize(const Mesh& mesh, const LocalMethod& method,
                                        std::shared_ptr<const ShapeClasses> classes,
                                        const Problem& problem, std::span<const int> regions,
                                        const std::vector<bool>& dirichlet);

}  // namespace polyrate
