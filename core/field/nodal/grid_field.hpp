#pragma once

#include <string>

#include "core/field/nodal/nodal_field.hpp"
#include "core/mesh/formats/grid.hpp"

namespace polyrate {

/// One array of a grid, read cell by cell as a field. It refers to the grid.
class GridArray {
 public:
  /// VTK pads a vector to three components and a tensor to nine; that padding must be zero.
  /// @param dimension of space. Cells of a lower one are passed over.
  /// @throws InputError, with no place, if there is no such array or it has other components
  GridArray(const Grid& grid, const std::string& name, int dimension, int components);

  [[nodiscard]] bool is_nodal() const { return nodal_; }

  /// The field on cell c: one element, or for cell data on a polygon one for each triangle.
  /// @throws InputError, with no place, if a value is not finite or the cell holds no field
  [[nodiscard]] std::vector<Element> elements(int c) const;

  /// The values at one point or cell.
  /// @throws InputError, with no place, if one is not finite
  void append_values(int index, std::vector<double>& values) const;

  /// @throws InputError, with no place, naming a cell
  [[nodiscard]] NodalField field() const;

 private:
  const Grid& grid_;
  int dimension_;
  bool nodal_;
  const Grid::Array* array_;
  std::vector<int> slots_;  ///< where each of the field's components is among the array's
};

}  // namespace polyrate
