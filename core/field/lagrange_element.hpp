#pragma once

#include <array>
#include <span>
#include <vector>

#include "core/geometry/point.hpp"

namespace polyrate {

/// An outside solver's field on one cell: a constant, or a Lagrange polynomial on a triangle or a
/// quadrilateral with straight sides.
class Element {
 public:
  struct Reading {
    double value = 0;
    Point gradient;
  };

  static constexpr int largest_degree = 12;

  explicit Element(double constant) : nodes_{{0, 0, constant}} {}

  /// The corners come first, in order around the cell. The other nodes are known by where they
  /// lie, so their order is free. A quadrilateral with 8 nodes is the serendipity element.
  /// @pre `corners` is 3 or 4, and there is a value for each node
  /// @throws InputError unless the nodes are those of an evenly spaced element
  Element(int corners, std::span<const Point> nodes, std::span<const double> values);

  [[nodiscard]] int degree() const { return degree_; }
  [[nodiscard]] int node_count() const { return static_cast<int>(nodes_.size()); }
  [[nodiscard]] Reading at(Point point) const;

 private:
  /// The value at (i, j) / degree in the reference cell.
  struct Node {
    int i = 0;
    int j = 0;
    double value = 0;
  };

  /// The derivatives of the map from the reference cell.
  [[nodiscard]] std::array<Point, 2> tangents(Point reference) const;
  [[nodiscard]] Point to_reference(Point point) const;
  void place_nodes(std::span<const Point> nodes, std::span<const double> values);

  bool triangle_ = true;
  int degree_ = 0;
  /// The map is origin + s along_s + t along_t + s t twist.
  Point origin_, along_s_, along_t_, twist_;
  std::vector<Node> nodes_;
};

}  // namespace polyrate
