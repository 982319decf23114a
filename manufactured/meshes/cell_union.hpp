#pragma once

#include <span>
#include <vector>

#include "core/mesh/mesh.hpp"

namespace polyrate {

/// The corners of the union of two cells; empty unless it is one simple polygon.
[[nodiscard]] std::vector<int> joined(std::span<const int> a, std::span<const int> b);

/// Merges cells of a mesh into their neighbours. A merged cell keeps the number and the group of
/// the one that took the other in.
class CellUnion {
 public:
  explicit CellUnion(CellList cells);

  /// The mesh before any merge.
  [[nodiscard]] const Mesh& original() const { return mesh_; }
  /// The cell that c is now part of.
  [[nodiscard]] int owner(int c) const;
  /// Whether the cell has neither grown nor been taken in.
  [[nodiscard]] bool is_untouched(int c) const { return owners_[c] == c && grown_[c].empty(); }
  /// The corners of an owner, with all that it has taken in.
  [[nodiscard]] std::span<const int> corners(int c) const;
  /// The owner of the cell across an edge of the original cell c, or Face::no_cell.
  [[nodiscard]] int across(int c, int edge) const;

  /// Makes `taken` part of `into`.
  /// @pre both are owners, and `corners` is what joined() gives for them
  void merge(int into, int taken, std::vector<int> corners);

  /// The owners, in their original order.
  [[nodiscard]] CellList result() const;

 private:
  Mesh mesh_;
  std::vector<int> owners_;
  std::vector<std::vector<int>> grown_;
};

}  // namespace polyrate
