#include "core/mesh/quality.hpp"

#include <numbers>
#include <numeric>

#include "core/geometry/polygon.hpp"

namespace polyrate {
namespace {

/// The connected parts of a graph with `count` nodes, whose links are the `ends` of the edges.
int count_parts(const Mesh& mesh, int count, std::array<int, 2> Edge::*ends) {
  std::vector<int> parent(count);
  std::iota(parent.begin(), parent.end(), 0);
  const auto root = [&](int node) {
    for (; parent[node] != node; node = parent[node]) parent[node] = parent[parent[node]];
    return node;
  };
  for (int e = 0; e < mesh.face_count(); ++e) {
    const auto [a, b] = mesh.edge(e).*ends;
    if (b == Face::no_cell || root(a) == root(b)) continue;
    parent[root(b)] = root(a);
    --count;
  }
  return count;
}

void add_cell(MeshQuality& quality, Polygon polygon, int c) {
  const std::size_t n = polygon.size();
  const double size = diameter(polygon);
  ++quality.cells_by_corners[static_cast<int>(n)];
  quality.nonconvex_cells += static_cast<int>(!is_convex(polygon));
  quality.diameter.add(size, c);
  quality.aspect.add(size * size / (2 * signed_area(polygon)), c);
  for (std::size_t i = 0; i < n; ++i) {
    const Point in = polygon[(i + 1) % n] - polygon[i];
    const Point out = polygon[(i + 2) % n] - polygon[(i + 1) % n];
    quality.edge_ratio.add(length(in) / size, c);
    quality.angle.add(180 * (1 - std::atan2(cross(in, out), dot(in, out)) / std::numbers::pi), c);
  }
}

}  // namespace

void Extremes::add(double value, int cell) {
  if (value < least) {
    least = value;
    least_cell = cell;
  }
  if (value > largest) {
    largest = value;
    largest_cell = cell;
  }
}

MeshQuality quality_of(const Mesh& mesh) {
  MeshQuality quality;
  std::vector<Point> buffer;
  for (int c = 0; c < mesh.cell_count(); ++c) add_cell(quality, mesh.polygon(c, buffer), c);
  for (int e = 0; e < mesh.face_count(); ++e) {
    quality.boundary_edges += static_cast<int>(mesh.edge(e).on_boundary());
  }
  const int vertices = static_cast<int>(mesh.cells().vertices.size());
  quality.pieces = count_parts(mesh, mesh.cell_count(), &Edge::cells);
  // By Euler's formula.
  quality.holes = count_parts(mesh, vertices, &Edge::vertices) -
                  (vertices - mesh.face_count() + mesh.cell_count());
  return quality;
}

}  // namespace polyrate
