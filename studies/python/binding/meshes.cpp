#include "studies/python/binding/meshes.hpp"

#include "core/mesh/standard_solids.hpp"
#include "core/problem/boundary_faces.hpp"
#include "studies/python/binding/module.hpp"

namespace polyrate::python {
namespace {

py::tuple lists_of(const IndexLists& lists) {
  return py::make_tuple(bytes_of(lists.items), bytes_of(lists.ends));
}

py::dict arrays_of(const BoundMesh& bound) {
  const Mesh& mesh = *bound.on.mesh;
  IndexLists cells;
  IndexLists cell_faces;
  for (int c = 0; c < mesh.cell_count(); ++c) {
    const auto solid = mesh.dimension() == 3 ? as_standard(mesh.cells(), c) : std::nullopt;
    cells.add(solid ? std::span<const int>(solid->corners) : mesh.cells().cell(c));
    cell_faces.add(mesh.cell_faces(c));
  }
  IndexLists faces;
  std::vector<std::array<int, 2>> face_cells(mesh.face_count());
  std::vector<char> curved(mesh.face_count());
  for (int f = 0; f < mesh.face_count(); ++f) {
    faces.add(mesh.face_corners(f));
    face_cells[f] = mesh.face(f).cells;
    curved[f] = static_cast<char>(mesh.is_curved(f));
  }
  std::vector<int> boundaries(mesh.face_count(), no_boundary);
  if (!bound.problem->boundaries.empty()) boundaries = assign_boundaries(mesh, *bound.problem);

  py::dict arrays;
  arrays["dimension"] = mesh.dimension();
  arrays["points"] = bytes_of(mesh.cells().vertices);
  arrays["cells"] = lists_of(cells);
  arrays["faces"] = lists_of(faces);
  arrays["cell_faces"] = lists_of(cell_faces);
  arrays["face_cells"] = bytes_of(face_cells);
  arrays["regions"] = bytes_of(bound.on.regions);
  arrays["boundaries"] = bytes_of(boundaries);
  arrays["curved"] = bytes_of(curved);
  return arrays;
}

py::bytearray edge_points(const BoundMesh& bound, const std::vector<double>& along) {
  const Mesh& mesh = *bound.on.mesh;
  if (mesh.dimension() != 2) throw InputError("only a mesh in the plane has edges as its faces");
  std::vector<Point> points;
  points.reserve(mesh.face_count() * along.size());
  Facet buffer;
  for (int f = 0; f < mesh.face_count(); ++f) {
    const Curve curve = mesh.facet(f, buffer).curve();
    for (const double t : along) points.push_back(curve.at(t));
  }
  return bytes_of(points);
}

}  // namespace

Grid grid_of_arrays(const py::dict& arrays) {
  Grid grid;
  for (const Point point : numbers_of<Point>(arrays["points"])) {
    grid.add_point({point.x, point.y, point.z});
  }
  IndexLists cells;
  cells.items = numbers_of<int>(arrays["nodes"]);
  cells.ends = numbers_of<int>(arrays["ends"]);
  const std::vector<int> types = numbers_of<int>(arrays["types"]);
  for (int c = 0; c < cells.size(); ++c) grid.add_cell(types[c], cells[c]);
  return grid;
}

void bind_meshes(py::module_& module) {
  py::class_<BoundMesh>(module, "Mesh", py::module_local())
      .def("arrays", arrays_of)
      .def("edge_points", edge_points);
  module.def("vtu_text", [](const py::dict& arrays) { return to_vtu(grid_of_arrays(arrays)); });
}

}  // namespace polyrate::python
