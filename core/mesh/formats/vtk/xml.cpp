// VTK's XML formats: every kind of data set, whole or as a list of pieces in other files.

#include <algorithm>
#include <set>

#include <fmt/format.h>

#include "core/mesh/formats/parsers.hpp"
#include "core/mesh/formats/vtk/datasets.hpp"
#include "core/mesh/formats/vtk/polyhedra.hpp"
#include "core/mesh/formats/vtk/xml_arrays.hpp"

namespace polyrate {
namespace {

constexpr std::array<std::string_view, 5> dataset_kinds{
    "UnstructuredGrid", "PolyData", "StructuredGrid", "RectilinearGrid", "ImageData"};

class VtkXmlReader {
 public:
  explicit VtkXmlReader(const MeshFile& file) : file_(file), arrays_(file) {}

  /// @param is_piece whether another file names this one, which may then name no more
  Grid read(bool is_piece) {
    for (const Node body : arrays_.xml().root().children()) {
      const std::string_view kind = body.name();
      for (const std::string_view known : dataset_kinds) {
        if (kind == known) return read_dataset(body);
        if (!is_piece && kind.starts_with('P') && kind.substr(1) == known) return read_files(body);
      }
    }
    throw InputError("there is no data set, such as an <UnstructuredGrid>, in a <VTKFile>");
  }

 private:
  using Node = pugi::xml_node;

  [[nodiscard]] InputError error(Node node, std::string_view message) const {
    return {arrays_.xml().place(node), message};
  }

  Grid read_files(Node body) {
    Grid grid;
    std::set<std::string> seen;
    for (const Node piece : body.children("Piece")) {
      if (attribute(piece, "Source").empty()) continue;
      const std::string path = file_.beside(attribute(piece, "Source"));
      if (!seen.insert(path).second) throw error(piece, fmt::format("'{}' is listed twice", path));
      const std::string bytes = file_.reading.open(path);
      try {
        append_piece(grid, VtkXmlReader({bytes, path, file_.reading}).read(true));
      } catch (const InputError& failure) {
        throw failure.at({path});
      }
    }
    return grid;
  }

  Grid read_dataset(Node body) {
    Grid grid;
    for (const Node piece : body.children("Piece")) append_piece(grid, read_piece(body, piece));
    for (const Node array : body.child("FieldData").children("DataArray")) {
      if (!attribute(array, "type").starts_with("Int")) continue;
      const std::vector<double> entry = arrays_.values(array);  // a group and its dimension
      if (entry.size() != 2 || !whole_number(entry[0]) || !whole_number(entry[1])) continue;
      grid.group_names[{static_cast<int>(entry[1]), static_cast<int>(entry[0])}] =
          attribute(array, "Name");
    }
    return grid;
  }

  Grid read_piece(Node body, Node piece) {
    Grid grid;
    const std::string_view kind = body.name();
    if (attribute(piece, "NumberOfPoints") == "0" || attribute(piece, "NumberOfCells") == "0") {
      return grid;
    }
    if (kind == "UnstructuredGrid" || kind == "PolyData") {
      read_points(piece, grid);
      check_count(piece, "NumberOfPoints", grid.cells.vertices.size());
      kind == "PolyData" ? read_poly_data(piece, grid) : read_unstructured(piece, grid);
    } else {
      read_structured(body, piece, grid);
    }
    if (grid.cells.size() == 0) return grid;
    grid.point_data = read_arrays(piece.child("PointData"), grid.cells.vertices.size(), false);
    grid.cell_data = read_arrays(piece.child("CellData"), grid.types.size(), true);
    return grid;
  }

  void check_count(Node piece, const char* name, std::size_t found) const {
    if (found == piece.attribute(name).as_ullong()) return;
    throw error(piece, fmt::format("{} is '{}', but the data holds {}", name,
                                   attribute(piece, name), found));
  }

  std::vector<double> coordinates(Node array, Grid& grid) {
    grid.single_precision |= attribute(array, "type") == "Float32";
    return arrays_.values(array);
  }

  void read_points(Node piece, Grid& grid) {
    const Node points = piece.child("Points").child("DataArray");
    if (!points) throw error(piece, "the piece has no <Points>");
    const int dimension = std::clamp(points.attribute("NumberOfComponents").as_int(3), 1, 3);
    const std::vector<double> values = coordinates(points, grid);
    if (values.size() % dimension != 0) throw error(points, "the last point is cut short");
    add_points(grid, values, dimension);
  }

  std::vector<int> indices(Node piece, const char* list, const char* name) {
    const Node array = piece.child(list).find_child_by_attribute("DataArray", "Name", name);
    if (array) return whole_numbers(arrays_.values(array), fmt::format("the array '{}'", name));
    throw error(piece, fmt::format("<{}> has no array '{}'", list, name));
  }

  VtkCells read_cells(Node piece, const char* list) {
    VtkCells cells{indices(piece, list, "offsets"), indices(piece, list, "connectivity")};
    const std::string count = fmt::format("NumberOf{}", list);
    // DOLFIN pads compressed offsets with zeros.
    const std::size_t declared = piece.attribute(count.c_str()).as_ullong();
    while (cells.ends.size() > declared && cells.ends.back() == 0) cells.ends.pop_back();
    check_count(piece, count.c_str(), cells.ends.size());
    return cells;
  }

  void read_unstructured(Node piece, Grid& grid) {
    add_cells(grid, read_cells(piece, "Cells"));
    grid.types = indices(piece, "Cells", "types");
    check_count(piece, "NumberOfCells", grid.types.size());
    if (std::ranges::count(grid.types, vtk::polyhedron) == 0) return;
    const auto array = [&](const char* name) { return indices(piece, "Cells", name); };
    if (piece.child("Cells").find_child_by_attribute("DataArray", "Name", "face_connectivity")) {
      add_listed_faces(grid, {array("face_offsets"), array("face_connectivity")},
                       {array("polyhedron_offsets"), array("polyhedron_to_faces")}, file_.reading);
    } else {
      add_streamed_faces(grid, {array("faceoffsets"), array("faces")});
    }
  }

  void read_poly_data(Node piece, Grid& grid) {
    constexpr std::array lists{"Verts", "Lines", "Polys", "Strips"};
    PolyData parts;
    for (std::size_t i = 0; i < lists.size(); ++i) {
      if (piece.attribute(fmt::format("NumberOf{}", lists[i]).c_str()).as_ullong() == 0) continue;
      parts[i] = read_cells(piece, lists[i]);
    }
    add_poly_data(grid, parts);
  }

  /// The numbers in an attribute, which must be as many as those that it has if absent.
  std::vector<double> numbers(Node node, const char* name, std::vector<double> usual) const {
    if (!node.attribute(name)) return usual;
    std::vector<double> found;
    append_reals(attribute(node, name), found);
    if (found.size() == usual.size()) return found;
    throw error(node, fmt::format("{} needs {} numbers", name, usual.size()));
  }

  void read_structured(Node body, Node piece, Grid& grid) {
    const std::vector<int> extent =
        whole_numbers(numbers(piece, "Extent", {0, -1, 0, -1, 0, -1}), "the Extent");
    Lattice lattice;
    for (std::size_t axis = 0; axis < 3; ++axis) {
      lattice[axis] = whole_number(1.0 + extent[2 * axis + 1] - extent[2 * axis]).value_or(-1);
      if (lattice[axis] == 0) return;  // an empty piece
    }
    claim_lattice(lattice, file_.reading);
    const std::string_view kind = body.name();
    if (kind == "StructuredGrid") {
      read_points(piece, grid);
    } else if (kind == "RectilinearGrid") {
      read_axes(piece, lattice, grid);
    } else {
      add_image_points(body, {extent[0], extent[2], extent[4]}, lattice, grid);
    }
    add_lattice_cells(grid, lattice);
  }

  void read_axes(Node piece, Lattice lattice, Grid& grid) {
    std::array<std::vector<double>, 3> axes;
    Node array = piece.child("Coordinates").child("DataArray");
    for (int axis = 0; axis < 3; ++axis, array = array.next_sibling("DataArray")) {
      if (array) axes[axis] = coordinates(array, grid);
      if (std::ssize(axes[axis]) != lattice[axis]) {
        throw error(piece, "the <Coordinates> do not match the Extent");
      }
    }
    add_product_points(grid, axes);
  }

  void add_image_points(Node body, std::array<int, 3> first, Lattice lattice, Grid& grid) const {
    const std::vector<double> spacing = numbers(body, "Spacing", {1, 1, 1});
    const std::vector<double> origin = numbers(body, "Origin", {0, 0, 0});
    const std::vector<double> turn = numbers(body, "Direction", {1, 0, 0, 0, 1, 0, 0, 0, 1});
    std::array<std::vector<double>, 3> axes;
    for (int i = 0; i < 3; ++i) axes[i] = even_steps(0, spacing[i], first[i], lattice[i]);
    Grid unturned;
    add_product_points(unturned, axes);
    for (int v = 0; v < unturned.point_count(); ++v) {
      std::array point{origin[0], origin[1], origin[2]};
      for (int i = 0; i < 9; ++i) point[i / 3] += turn[i] * unturned.point(v)[i % 3];
      grid.add_point(point);
    }
  }

  Grid::Arrays read_arrays(Node parent, std::size_t tuples, bool on_cells) {
    Grid::Arrays arrays;
    for (const Node node : parent.children("DataArray")) {
      const std::string name(attribute(node, "Name"));
      const int components = std::max(1, node.attribute("NumberOfComponents").as_int());
      if (!vtk_scalar(attribute(node, "type"), false) || arrays.contains(name) ||
          !is_needed(file_.reading, name, components, on_cells)) {
        continue;
      }
      const Grid::Array& array = arrays[name] = {components, arrays_.values(node)};
      if (array.values.size() == tuples * components) continue;
      throw error(node, fmt::format("the array '{}' has {} values, but needs {}", name,
                                    array.values.size(), tuples * components));
    }
    return arrays;
  }

  MeshFile file_;
  VtkXmlArrays arrays_;
};

}  // namespace

Grid parse_vtk_xml(const MeshFile& file) {
  return VtkXmlReader(file).read(false);
}

}  // namespace polyrate
