#include "studies/solvers/command/returned_field.hpp"

#include <algorithm>
#include <cmath>

#include <fmt/format.h>

#include "core/diagnostics/errors.hpp"
#include "core/field/nodal/grid_field.hpp"
#include "core/geometry/polygon.hpp"
#include "core/mesh/cell_faces.hpp"
#include "core/mesh/repair/solids/warps.hpp"
#include "studies/solvers/command/coverage.hpp"

namespace polyrate {
namespace {

/// Gives the cell vertices of its own, counter-clockwise: a field need not be conforming.
void add_outline(const Grid& grid, const std::vector<int>& corners, CellList& outlines) {
  std::vector<Point> polygon(corners.size());
  std::transform(corners.begin(), corners.end(), polygon.begin(),
                 [&](int corner) { return grid.cells.vertices[corner]; });
  const double area = signed_area(polygon);
  if (!std::isnormal(area)) throw InputError(fmt::format("its area is {}.", std::abs(area)));
  if (area < 0) std::reverse(polygon.begin(), polygon.end());
  std::vector<int> indices;
  for (const Point corner : polygon) {
    indices.push_back(static_cast<int>(outlines.vertices.size()));
    outlines.vertices.push_back(corner);
  }
  outlines.add_cell(indices);
}

/// The same for a solid, whose warped faces become triangles.
void add_shell(Polytope solid, CellList& outlines) {
  IndexLists& faces = solid.faces;
  for (int& v : faces.items) v += static_cast<int>(outlines.vertices.size());
  outlines.vertices.insert(outlines.vertices.end(), solid.corners.begin(), solid.corners.end());
  IndexLists flat;
  for (int f = 0; f < faces.size(); ++f) {
    if (warp_of(points_at(outlines, faces[f])) <= harmless_warp) {
      flat.add(faces[f]);
      continue;
    }
    const IndexLists triangles = face_triangles(outlines, faces[f]);
    for (int t = 0; t < triangles.size(); ++t) flat.add(triangles[t]);
  }
  outlines.add_polyhedron(std::move(flat));
}

}  // namespace

LagrangeField field_of(const Grid& grid, const std::string& name, const Mesh& mesh,
                       std::span<const int> regions) {
  const GridArray array(grid, name, mesh.dimension(), 1);
  if (mesh_dimension(grid) != mesh.dimension()) {
    throw InputError(mesh.dimension() == 3 ? "it holds no cell with a volume."
                                           : "it holds solids, but the problem lies in the plane.");
  }
  CellList outlines;
  std::vector<Element> elements;
  for (int c = 0; c < grid.cells.size(); ++c) {
    try {
      if (grid.dimension(c) >= 0 && grid.dimension(c) < mesh.dimension()) continue;
      if (mesh.dimension() == 3) {
        add_shell(solid_of(grid, c), outlines);
      } else {
        add_outline(grid, corners_of(grid, c), outlines);
      }
      std::vector<double> constant;
      if (!array.is_nodal()) array.append_values(c, constant);
      elements.push_back(array.is_nodal() ? array.elements(c).front() : Element(constant[0]));
    } catch (const InputError& error) {
      throw InputError(fmt::format("cell {}: {}", c, error.what()));
    }
  }
  if (elements.empty()) throw InputError("it holds no cell with an area.");
  Mesh own(std::move(outlines), "the returned field");
  std::vector<int> hosts = host_cells(own, mesh, regions);
  return {std::move(own), std::move(elements), std::move(hosts), regions};
}

}  // namespace polyrate
