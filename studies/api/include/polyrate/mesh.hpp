#pragma once

#include <functional>
#include <optional>
#include <string>
#include <vector>

#include <polyrate/problem.hpp>

namespace polyrate::api {

/// An edge under one of a problem's `boundaries`.
struct BoundaryEdge {
  int from = 0;  ///< an index into the vertices; ours run with the mesh on their left
  int to = 0;
  int boundary = 0;  ///< an index into the boundaries
};

/// Simple polygons. Ours run counter-clockwise; yours are checked and repaired like a mesh file.
struct Mesh {
  std::vector<Point> vertices{};
  std::vector<std::vector<int>> cells{};  ///< the corners of each, as indices into `vertices`
  std::vector<int> regions{};             ///< of each cell; if empty, the problem's `where` decides
  std::vector<BoundaryEdge> boundary_edges{};  ///< if empty, the `where` of each boundary decides
};

/// The mesh of a family with base * 2^(level - 1) squares a side. The base defaults to the least
/// from 2 that fits the problem's interfaces.
[[nodiscard]] Mesh make_mesh(const std::string& family, const Problem& problem, int level,
                             std::optional<int> base = std::nullopt);

/// The mesh in a file of any format that a suite may name, with the problem's regions and
/// boundaries.
[[nodiscard]] Mesh read_mesh(const std::string& path, const Problem& problem);

/// Lets make_mesh() and the suites that this process runs name the family. `generate` fills the
/// box with cells about 1/n of its size, and must be thread-safe. Their regions come from the
/// problem.
void register_mesh_family(const std::string& name,
                          const std::function<Mesh(const Box& box, int n)>& generate);

namespace three_d {

/// A face under one of a problem's `boundaries`.
struct BoundaryFace {
  std::vector<int> corners{};  ///< indices into the vertices; ours have their normal outward
  int boundary = 0;
};

/// Polyhedra with flat faces, which need not be convex. Ours have both `cells` and `faces`; yours
/// need one of the two, and are checked and repaired like a mesh file.
struct Mesh {
  std::vector<Point> vertices{};
  /// The corners of each, as indices into `vertices`. If there are no `faces`, they must be
  /// those of tetrahedra, pyramids, wedges or hexahedra in VTK's order.
  std::vector<std::vector<int>> cells{};
  /// The faces of each cell, each with its vertices in turn. Ours run counter-clockwise as they are
  /// seen from outside.
  std::vector<std::vector<std::vector<int>>> faces{};
  std::vector<int> regions{};
  std::vector<BoundaryFace> boundary_faces{};
};

/// It has base * 2^(level - 1) cubes a side. A family of polygons gives prisms.
[[nodiscard]] Mesh make_mesh(const std::string& family, const Problem& problem, int level,
                             std::optional<int> base = std::nullopt);

[[nodiscard]] Mesh read_mesh(const std::string& path, const Problem& problem);

/// The family serves only problems in space.
void register_mesh_family(const std::string& name,
                          const std::function<Mesh(const Box& box, int n)>& generate);

}  // namespace three_d
}  // namespace polyrate::api
