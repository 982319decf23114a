#pragma once

#include <array>
#include <map>
#include <span>
#include <string>
#include <vector>

#include "core/geometry/point.hpp"

namespace polyrate {

/// An edge in a physical group, as a line element of a file gives it. An edge in two groups is
/// listed twice. These groups are numbered apart from those of the cells.
struct TaggedEdge {
  std::array<int, 2> vertices;  ///< in either order
  int group = 0;

  friend bool operator==(const TaggedEdge&, const TaggedEdge&) = default;
};

/// Something that was changed or left out to make a mesh of a file.
struct Repair {
  std::string text;      ///< a sentence for the user, without the file's name
  bool warning = false;  ///< whether the file may have been meant as it was, as with a crack
};

/// Cells as lists of vertices, as a file or a family gives them. Nothing is checked yet.
struct CellList {
  std::vector<Point> vertices;
  std::vector<int> offsets{0};  ///< cell c has the corners offsets[c] to offsets[c + 1] - 1
  std::vector<int> corners;     ///< indices into `vertices`
  std::vector<int> groups;      ///< each cell's smallest physical group; empty if there are none
  std::map<int, std::string> group_names;
  /// For each group, its cells that `groups` puts in a smaller one. See groups.hpp.
  std::map<int, std::vector<int>> more_groups;
  std::vector<std::string> unused_arrays;  ///< of a file without groups: those that may hold some
  std::vector<TaggedEdge> tagged_edges;
  std::map<int, std::string> edge_group_names;
  double precision = 0;  ///< how far a file's rounding may have moved a coordinate; 0 if no file
  std::vector<Repair> repairs;

  [[nodiscard]] int size() const { return static_cast<int>(offsets.size()) - 1; }
  [[nodiscard]] std::span<const int> cell(int c) const {
    return {corners.data() + offsets[c], corners.data() + offsets[c + 1]};
  }
  /// The corners of a cell, valid until the next call with the same `buffer`.
  std::span<const Point> polygon(int c, std::vector<Point>& buffer) const {
    const auto indices = cell(c);
    buffer.resize(indices.size());
    for (std::size_t i = 0; i < indices.size(); ++i) buffer[i] = vertices[indices[i]];
    return buffer;
  }
  void add_cell(std::span<const int> indices) {
    corners.insert(corners.end(), indices.begin(), indices.end());
    offsets.push_back(static_cast<int>(corners.size()));
  }
};

/// A straight edge. cells[0] lies to its left, so it runs counter-clockwise around that cell.
struct Edge {
  static constexpr int no_cell = -1;

  std::array<int, 2> vertices;
  std::array<int, 2> cells;  ///< cells[1] is no_cell on the boundary

  [[nodiscard]] bool on_boundary() const { return cells[1] == no_cell; }
};

/// A conforming mesh of simple polygons, with its edges.
class Mesh {
 public:
  /// @pre cells are simple and counter-clockwise, and neighbours list the same vertices
  /// @param name the family or the file, for messages
  /// @throws InputError if two cells lie on the same side of an edge
  Mesh(CellList cells, std::string name);

  [[nodiscard]] const std::string& name() const { return name_; }
  [[nodiscard]] const CellList& cells() const { return cells_; }
  [[nodiscard]] int cell_count() const { return cells_.size(); }
  [[nodiscard]] int edge_count() const { return static_cast<int>(edges_.size()); }
  [[nodiscard]] Point vertex(int v) const { return cells_.vertices[v]; }
  [[nodiscard]] const Edge& edge(int e) const { return edges_[e]; }

  /// Edge i of a cell runs from its corner i to its corner i + 1.
  [[nodiscard]] std::span<const int> cell_edges(int c) const {
    return {cell_edges_.data() + cells_.offsets[c], cell_edges_.data() + cells_.offsets[c + 1]};
  }

  std::span<const Point> polygon(int c, std::vector<Point>& buffer) const {
    return cells_.polygon(c, buffer);
  }

  /// The largest cell diameter.
  [[nodiscard]] double largest_diameter() const;
  [[nodiscard]] double area() const;

 private:
  CellList cells_;
  std::string name_;
  std::vector<Edge> edges_;
  std::vector<int> cell_edges_;
};

}  // namespace polyrate
