#pragma once

#include <span>
#include <vector>

#include "core/field/nodal/lagrange_basis.hpp"
#include "core/geometry/point.hpp"

namespace polyrate {

/// An outside solver's field on one cell with straight edges: a constant or a Lagrange polynomial,
/// with any number of components.
class Element {
 public:
  /// Of one component.
  struct Reading {
    double value = 0;
    Point gradient;
  };

  /// A scalar constant on a cell of any shape, which has no map.
  explicit Element(double constant) : values_{constant} {}

  /// @param values at the nodes of `basis`, with the components of a node side by side
  Element(CellMap map, const LagrangeBasis& basis, std::vector<double> values)
      : map_(std::move(map)), basis_(&basis), values_(std::move(values)) {}

  /// The polynomial that takes the values at the nodes. The corners come first, in VTK's order. The
  /// other nodes are known by where they lie, so their order and their spacing are free. With 8 or
  /// 20 nodes, a quadrilateral or a hexahedron is the serendipity element.
  /// @param values with the components of a node side by side
  /// @throws InputError, with no place, if the cell is curved or the nodes make no element
  Element(CellShape shape, std::span<const Position> nodes, std::span<const double> values);

  [[nodiscard]] int degree() const { return basis_ != nullptr ? basis_->degree() : 0; }
  [[nodiscard]] int node_count() const { return basis_ != nullptr ? basis_->size() : 1; }
  [[nodiscard]] int components() const { return static_cast<int>(values_.size()) / node_count(); }
  /// @pre it has a map
  [[nodiscard]] const CellMap& map() const { return map_; }
  [[nodiscard]] const LagrangeBasis& basis() const { return *basis_; }

  /// One component and its gradient in reference coordinates, from what the basis gave at a point.
  [[nodiscard]] std::pair<double, Position> combine(int component, std::span<const double> values,
                                                    std::span<const Position> gradients) const;

  /// @pre a scalar
  [[nodiscard]] Reading at(Point point) const;

 private:
  CellMap map_;
  const LagrangeBasis* basis_ = nullptr;
  std::vector<double> values_;
};

}  // namespace polyrate
