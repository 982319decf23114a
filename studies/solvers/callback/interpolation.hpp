#pragma once

#include <functional>
#include <string>
#include <vector>

#include "core/field/lagrange_field.hpp"
#include "core/field/nodal/nodal_field.hpp"
#include "studies/plan/mesh_level.hpp"

namespace polyrate {

/// A callback's solution at points of one cell, its boundary included. The components of a point
/// lie side by side.
using CellFunction = std::function<std::vector<double>(int cell, const std::vector<Position>&)>;

/// Makes elements of a callback's function, which is called from this thread alone.
class Interpolator {
 public:
  /// @param name of the field, for messages
  /// @throws SolveError if the degree is out of range
  Interpolator(std::string name, CellFunction function, int degree, int components);

  /// The element that equals the function on a cell, or on a piece of it.
  /// @throws SolveError if the function's values are not finite, or too many or too few
  [[nodiscard]] Element on(int cell, const CellMap& piece);

  /// @throws SolveError if an element has missed the function at a point that is no node
  void require_polynomial() const;

 private:
  std::string name_;
  CellFunction function_;
  int degree_;
  int components_;
  double largest_gap_ = 0;
  double largest_value_ = 0;
};

/// The triangles or tetrahedra that tile one cell.
[[nodiscard]] std::vector<CellMap> simplices_of(const Mesh& mesh, int cell);

/// A function as one of a system's fields.
/// @param pieces those that tile each cell
/// @throws SolveError as Interpolator does
[[nodiscard]] NodalField interpolated_field(CellFunction function, int degree,
                                            const SystemField& exact,
                                            std::span<const std::vector<CellMap>> pieces);

/// A scalar function as a field on the simplices of each cell.
/// @throws SolveError as Interpolator does
[[nodiscard]] LagrangeField interpolated_field(CellFunction u, int degree, const CaseMesh& on);

}  // namespace polyrate
