// XDMF 2 and 3, as FEniCS and meshio write it: a grid, and perhaps further grids on its points
// that tag some of its cells or facets.

#include <algorithm>
#include <limits>

#include <fmt/format.h>

#include "core/io/text.hpp"
#include "core/mesh/formats/parsers.hpp"
#include "core/mesh/formats/scalar.hpp"
#include "core/mesh/formats/vtk/datasets.hpp"
#include "core/mesh/formats/vtk/polyhedra.hpp"
#include "core/mesh/formats/xdmf/items.hpp"

namespace polyrate {
namespace {

struct Topology {
  std::string_view name;  ///< in lower case
  int code = 0;           ///< in a mixed topology
  int type = 0;
  int nodes = 0;  ///< 0 if the file says
};

constexpr std::array<Topology, 25> topologies{{{"polyvertex", 1, vtk::poly_vertex, 0},
                                               {"polyline", 2, vtk::poly_line, 0},
                                               {"polygon", 3, vtk::polygon, 0},
                                               {"triangle", 4, vtk::triangle, 3},
                                               {"quadrilateral", 5, vtk::quad, 4},
                                               {"tetrahedron", 6, vtk::tetrahedron, 4},
                                               {"pyramid", 7, vtk::pyramid, 5},
                                               {"wedge", 8, vtk::wedge, 6},
                                               {"hexahedron", 9, vtk::hexahedron, 8},
                                               {"polyhedron", 16, vtk::polyhedron, 0},
                                               {"edge_3", 34, vtk::line, 3},
                                               {"quadrilateral_9", 35, vtk::quad, 9},
                                               {"triangle_6", 36, vtk::triangle, 6},
                                               {"quadrilateral_8", 37, vtk::quad, 8},
                                               {"tetrahedron_10", 38, vtk::tetrahedron, 10},
                                               {"pyramid_13", 39, vtk::pyramid, 13},
                                               {"wedge_15", 40, vtk::wedge, 15},
                                               {"wedge_18", 41, vtk::wedge, 18},
                                               {"hexahedron_24", 49, vtk::hexahedron, 24},
                                               {"hexahedron_20", 48, vtk::hexahedron, 20},
                                               {"hexahedron_27", 50, vtk::hexahedron, 27},
                                               {"tri_6", 36, vtk::triangle, 6},
                                               {"quad_8", 37, vtk::quad, 8},
                                               {"tet_10", 38, vtk::tetrahedron, 10},
                                               {"hex_20", 48, vtk::hexahedron, 20}}};

class XdmfReader {
 public:
  explicit XdmfReader(const MeshFile& file) : items_(file), reading_(file.reading) {}

  Grid read() && {
    Grid grid;
    Node geometry;
    int others = 0;
    for (const Node node : items_.root().child("Domain").children("Grid")) {
      const bool collection = node.child("Grid");
      if (grid.cells.size() == 0) {
        grid = read_grid(node, 0);
        geometry = items_.part(node, "Geometry");
      } else if (!collection && items_.part(node, "Topology")) {
        if (is_same(items_.part(node, "Geometry"), geometry)) {
          add_tags(node, grid);
        } else {
          ++others;
        }
      }
    }
    if (grid.cells.size() == 0) throw InputError("there is no <Grid> with cells in a <Domain>");
    if (others > 0) {
      grid.cells.repairs.push_back(
          {fmt::format("read only the first of the file's {} meshes.", others + 1), true});
    }
    return grid;
  }

 private:
  using Node = pugi::xml_node;

  bool is_same(Node a, Node b) {
    return a == b || (a && b &&
                      std::string_view(items_.part(a, "DataItem").text().get()) ==
                          items_.part(b, "DataItem").text().get());
  }

  Grid read_grid(Node node, int depth) {
    if (depth > 8) throw items_.error(node, "the grids lie more than 8 deep");
    Grid grid;
    if (attribute(node, "CollectionType") == "Temporal") {
      const Node first = node.child("Grid");
      grid = read_grid(first, depth + 1);
      if (first.next_sibling("Grid")) grid.cell_data.clear();  // they are of one step in time
    } else if (node.child("Grid")) {
      for (const Node piece : node.children("Grid"))
        append_piece(grid, read_grid(piece, depth + 1));
    } else if (const Node topology = items_.part(node, "Topology")) {
      read_points(items_.part(node, "Geometry"), node, grid);
      read_cells(topology, grid.point_count(), grid);
      grid.cell_data = read_arrays(node, grid.types.size());
    }
    return grid;
  }

  void read_points(Node geometry, Node parent, Grid& grid) {
    if (!geometry) throw items_.error(parent, "the grid has no <Geometry>");
    const std::string_view kind =
        attribute(geometry, geometry.attribute("Type") ? "Type" : "GeometryType");
    if (!kind.empty() && kind != "X" && kind != "XY" && kind != "XYZ") {
      throw items_.error(geometry,
                         fmt::format("the geometry '{}' is not read. Save it as XY or XYZ.", kind));
    }
    const auto data = items_.numbers(geometry);
    const int dimension = kind.empty() ? 3 : static_cast<int>(kind.size());
    const std::vector<int> lengths = items_.dimensions(geometry);
    if (data.values.size() % dimension != 0 || (lengths.size() == 2 && lengths[1] != dimension)) {
      throw items_.error(geometry, fmt::format("each point needs {} coordinates", dimension));
    }
    reading_.expand(24.0 * data.values.size() / dimension);
    grid.single_precision = data.single_precision;
    add_points(grid, data.values, dimension);
  }

  template <class Test>
  Topology find_topology(Node node, const std::string& name, const Test& test) const {
    const auto found = std::find_if(topologies.begin(), topologies.end(), test);
    if (found != topologies.end()) return *found;
    throw items_.error(node, fmt::format("the topology '{}' is not read. Save the mesh as .vtu, "
                                         "which ParaView can do.",
                                         name));
  }

  /// That of all cells; empty if each has its own.
  std::optional<Topology> common_topology(Node node) {
    const std::string name(attribute(node, node.attribute("Type") ? "Type" : "TopologyType"));
    if (lower_case(name) == "mixed") return std::nullopt;
    Topology kind =
        find_topology(node, name, [&](const Topology& t) { return t.name == lower_case(name); });
    if (kind.type == vtk::polyhedron) return kind;
    const std::vector<int> lengths = items_.dimensions(node);
    const int given =
        node.attribute("NodesPerElement").as_int(lengths.size() == 2 ? lengths[1] : 0);
    if (kind.nodes == 0) kind.nodes = given;
    if (kind.nodes > 0 && (given == 0 || given == kind.nodes)) return kind;
    throw items_.error(node, fmt::format("a {} cannot have {} nodes", name, given));
  }

  void read_cells(Node node, int points, Grid& grid) {
    const std::optional<Topology> common = common_topology(node);
    const std::vector<int> list = whole_numbers(items_.numbers(node).values, "the topology");
    const int first = node.attribute("BaseOffset").as_int();
    std::vector<int> nodes;
    for (auto next = list.begin(); next != list.end();) {
      const int code = common ? common->code : *next++;
      Topology kind = common ? *common : find_topology(node, std::to_string(code), [&](auto& t) {
        return t.code == code;
      });
      if (kind.type == vtk::polyhedron) {
        std::span<const int> rest(next, list.end());
        grid.add_polyhedron(take_face_stream(rest, grid.cells.size(), points, first));
        next = list.end() - std::ssize(rest);
        continue;
      }
      if (kind.nodes == 0 && next != list.end()) kind.nodes = *next++;
      if (kind.nodes <= 0 || kind.nodes > list.end() - next) {
        throw items_.error(node, fmt::format("cell {} is cut short", grid.cells.size()));
      }
      const int corners = vtk::corner_count(kind.type);
      nodes.assign(next, next + kind.nodes);
      next += kind.nodes;
      for (int& v : nodes) {
        if (v < first || 1.0 * v - first >= points) {
          throw items_.error(node, fmt::format("cell {} names point {}, but there are {}",
                                               grid.cells.size(), v, points));
        }
        v -= first;
      }
      grid.note_further_nodes(kind.type, nodes);
      if (corners > 0) nodes.resize(corners);
      grid.add_cell(kind.type, nodes);
    }
  }

  /// Those with a number for each cell.
  Grid::Arrays read_arrays(Node parent, std::size_t cells) {
    Grid::Arrays arrays;
    for (const Node node : parent.children("Attribute")) {
      const std::string_view kind = attribute(node, "AttributeType");
      if (attribute(node, "Center") != "Cell" || !(kind.empty() || kind == "Scalar")) continue;
      std::vector<double> values = items_.numbers(node).values;
      if (values.size() != cells) continue;
      arrays[std::string(attribute(node, "Name"))] = {1, std::move(values), true};
    }
    return arrays;
  }

  /// The cells that the mesh does not have yet are added, and NaN fills the gaps in the arrays.
  void add_tags(Node node, Grid& grid) {
    const auto key = [](std::span<const int> nodes) {
      std::vector<int> sorted(nodes.begin(), nodes.end());
      std::sort(sorted.begin(), sorted.end());
      return sorted;
    };
    Grid tagged;
    read_cells(items_.part(node, "Topology"), grid.point_count(), tagged);
    while (indexed_ < grid.cells.size()) {
      cells_.emplace(key(grid.cells.cell(indexed_)), indexed_);
      ++indexed_;
    }
    std::vector<int> places;
    for (int c = 0; c < tagged.cells.size(); ++c) {
      const auto [entry, is_new] = cells_.emplace(key(tagged.cells.cell(c)), grid.cells.size());
      if (is_new) grid.add_cell(tagged.types[c], tagged.cells.cell(c));
      places.push_back(entry->second);
    }
    const Grid::Arrays arrays = read_arrays(node, places.size());
    for (const auto& entry : arrays) grid.cell_data[entry.first].tags = true;
    for (auto& [name, array] : grid.cell_data) {
      reading_.expand(8.0 * (grid.types.size() - array.values.size()));
      array.values.resize(grid.types.size(), std::numeric_limits<double>::quiet_NaN());
      for (std::size_t i = 0; arrays.contains(name) && i < places.size(); ++i) {
        double& value = array.values[places[i]];
        if (!std::isnan(value) && value != arrays.at(name).values[i]) {
          throw items_.error(node, fmt::format("two sets of tags are called '{}'", name));
        }
        value = arrays.at(name).values[i];
      }
    }
  }

  XdmfItems items_;
  MeshReading& reading_;
  std::map<std::vector<int>, int> cells_;  ///< by their sorted corners
  int indexed_ = 0;
};

}  // namespace

Grid parse_xdmf(const MeshFile& file) {
  return XdmfReader(file).read();
}

}  // namespace polyrate
