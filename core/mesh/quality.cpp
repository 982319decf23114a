#include "core/mesh/quality.hpp"

#include <algorithm>
#include <numbers>

#include "core/geometry/flat_face.hpp"
#include "core/mesh/cell_faces.hpp"
#include "core/mesh/linked_sets.hpp"

namespace polyrate {
namespace {

int count_pieces(const Mesh& mesh) {
  LinkedSets sets(mesh.cell_count());
  for (int f = 0; f < mesh.face_count(); ++f) {
    if (!mesh.face(f).on_boundary()) sets.link(mesh.face(f).cells[0], mesh.face(f).cells[1]);
  }
  return sets.count();
}

/// By Euler's formula.
int count_holes(const Mesh& mesh) {
  const int vertices = static_cast<int>(mesh.cells().vertices.size());
  LinkedSets bodies(vertices);
  LinkedSets surfaces(vertices);
  std::vector<bool> inner(vertices, true);
  std::vector<std::pair<int, int>> edges;
  for (int f = 0; f < mesh.face_count(); ++f) {
    for_each_edge(mesh.face_corners(f), [&](int from, int to) {
      bodies.link(from, to);
      if (mesh.dimension() == 2) return;
      edges.emplace_back(std::minmax(from, to));
      if (!mesh.face(f).on_boundary()) return;
      surfaces.link(from, to);
      inner[from] = false;
    });
  }
  if (mesh.dimension() == 2) {
    return bodies.count() - (vertices - mesh.face_count() + mesh.cell_count());
  }
  std::ranges::sort(edges);
  const auto edge_count = std::unique(edges.begin(), edges.end()) - edges.begin();
  // Cavities less tunnels. A cavity that touches the outer surface shows only in this.
  const auto excess =
      vertices - edge_count + mesh.face_count() - mesh.cell_count() - bodies.count();
  const auto shells = surfaces.count() - std::count(inner.begin(), inner.end(), true);
  return static_cast<int>(2 * std::max(shells - bodies.count(), excess) - excess);
}

double inner_angle(double sine, double cosine) {
  return 180 * (1 - std::atan2(sine, cosine) / std::numbers::pi);
}

void add_polygon_shape(MeshQuality& quality, Polygon polygon, double size, int c) {
  const std::size_t n = polygon.size();
  quality.aspect.add(size * size / (2 * signed_area(polygon)), c);
  for (std::size_t i = 0; i < n; ++i) {
    const Point in = polygon[(i + 1) % n] - polygon[i];
    const Point out = polygon[(i + 2) % n] - polygon[(i + 1) % n];
    quality.edge_ratio.add(length(in) / size, c);
    quality.angle.add(inner_angle(cross(in, out), dot(in, out)), c);
  }
}

void add_solid_shape(MeshQuality& quality, const Polytope& solid, double size, int c) {
  double surface = 0;
  std::vector<std::pair<std::pair<int, int>, Point>> normals;  // of the face along each edge
  normals.reserve(solid.faces.items.size());
  for (int f = 0; f < solid.face_count(); ++f) {
    const Point area = vector_area(solid.facet(f).corners);
    surface += length(area);
    for_each_edge(solid.faces[f], [&](int from, int to) {
      normals.push_back({{from, to}, normalized(area)});
    });
  }
  quality.aspect.add(size * surface / (6 * std::numbers::sqrt3 * measure_of(solid)), c);
  for (const auto& [ends, normal] : normals) {
    if (ends.first > ends.second) continue;
    const Point along = solid.corners[ends.second] - solid.corners[ends.first];
    quality.edge_ratio.add(length(along) / size, c);
    for (const auto& [back, other] : normals) {
      if (back.first != ends.second || back.second != ends.first) continue;
      const double sine = dot(vector_product(normal, other), normalized(along));
      quality.angle.add(inner_angle(sine, dot(normal, other)), c);
    }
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
  Polytope cell;
  for (int c = 0; c < mesh.cell_count(); ++c) {
    const double size = diameter(mesh.cells().polytope(c, cell, false));
    ++quality.cells_by_corners[static_cast<int>(cell.corners.size())];
    quality.nonconvex_cells += static_cast<int>(!is_convex(cell));
    quality.diameter.add(size, c);
    if (mesh.dimension() == 3) {
      add_solid_shape(quality, cell, size, c);
    } else {
      add_polygon_shape(quality, cell.corners, size, c);
    }
  }
  for (int f = 0; f < mesh.face_count(); ++f) {
    quality.boundary_faces += static_cast<int>(mesh.face(f).on_boundary());
  }
  quality.pieces = count_pieces(mesh);
  quality.holes = count_holes(mesh);
  return quality;
}

}  // namespace polyrate
