#pragma once

#include <functional>
#include <memory>
#include <string>

namespace polyrate {

class ShapeMethod;
struct UsedShape;

/// A method with polynomial unknowns in cells and on faces: whatever gives each cell a symmetric
/// matrix on them with only constants in its kernel. All else is shared.
struct LocalMethod {
  int cell_degree = 0;
  int face_degree = 0;
  int field_degree = 0;  ///< of the solution: higher than the cells' if the method reconstructs it
  /// Sets the method up for the cells of one shape. The result refers to the shape. Thread-safe.
  /// @param variable whether any of those cells has a coefficient that varies
  /// @throws InputError naming the cell and the remedy, if the method cannot serve it
  std::function<std::unique_ptr<ShapeMethod>(const UsedShape& shape, const std::string& mesh_name,
                                             bool variable)>
      on_shape;
};

}  // namespace polyrate
