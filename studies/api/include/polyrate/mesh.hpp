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

}  // namespace polyrate::api
