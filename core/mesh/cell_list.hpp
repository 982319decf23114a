#pragma once

#include <functional>
#include <map>
#include <span>
#include <string>
#include <vector>

#include "core/geometry/polytope.hpp"

namespace polyrate {

/// A face in a physical group, as a line or a surface element of a file gives it. A face in two
/// groups is listed twice. These groups are numbered apart from those of the cells.
struct TaggedFace {
  std::vector<int> vertices;  ///< in any order; two in the plane
  int group = 0;

  friend bool operator==(const TaggedFace&, const TaggedFace&) = default;
};

/// Something that was changed or left out to make a mesh of a file.
struct Repair {
  std::string text;      ///< a sentence for the user, without the file's name
  bool warning = false;  ///< whether the file may have been meant as it was, as with a crack
};

/// Polygons or polyhedra as lists of vertices, as a file or a family gives them. Nothing is checked
/// yet.
struct CellList {
  std::vector<Point> vertices;
  std::vector<int> offsets{0};  ///< cell c has the corners offsets[c] to offsets[c + 1] - 1
  std::vector<int> corners;     ///< indices into `vertices`; a polygon's are in order
  std::vector<int> groups;      ///< each cell's smallest physical group; empty if there are none
  std::map<int, std::string> group_names;
  /// For each group, its cells that `groups` puts in a smaller one. See groups.hpp.
  std::map<int, std::vector<int>> more_groups;
  std::vector<std::string> unused_arrays;  ///< of a file without groups: those that may hold some
  std::vector<TaggedFace> tagged_faces;
  std::map<int, std::string> face_group_names;
  double precision = 0;  ///< how far a file's rounding may have moved a coordinate; 0 if no file
  std::vector<Repair> repairs;
  /// The faces of each polyhedron in turn, as places among that cell's own corners.
  IndexLists faces;
  std::vector<int> face_offsets{0};  ///< as `offsets`, into `faces`
  /// The curved edges, each from its lower vertex to its higher.
  std::map<std::pair<int, int>, Bulge> curves;

  [[nodiscard]] int dimension() const { return faces.size() > 0 ? 3 : 2; }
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
  /// The same with its faces or its curves.
  const Polytope& polytope(int c, Polytope& buffer, bool with_curves = true) const;

  void add_cell(std::span<const int> indices) {
    corners.insert(corners.end(), indices.begin(), indices.end());
    offsets.push_back(static_cast<int>(corners.size()));
  }
  /// @param own_faces as places among `indices`
  void add_polyhedron(std::span<const int> indices, const IndexLists& own_faces);
  /// @param own_faces as indices of vertices
  void add_polyhedron(IndexLists own_faces);

  /// Of the edge between two vertices, in this direction; empty if it is straight.
  [[nodiscard]] Bulge bulge(int from, int to) const;
  void set_bulge(int from, int to, Bulge side);
};

/// "cell 7 at (0.25, 0.5)", for messages. Cells count from 0; the point is the corners' mean.
[[nodiscard]] std::string cell_text(const CellList& cells, int c);

/// Removes the cells for which `unwanted` holds; the rest keep their order.
void drop_cells(CellList& cells, const std::function<bool(int)>& unwanted);

/// Tagged faces and curves that end at one of them go too.
void drop_unused_vertices(CellList& cells);

/// Puts vertex target[v] in the place of each v, and drops corners that then repeat the one before.
/// A polyhedron also loses the faces that shrink to an edge.
void redirect_corners(CellList& cells, const std::vector<int>& target);

}  // namespace polyrate
