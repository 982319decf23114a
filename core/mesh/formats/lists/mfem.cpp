// MFEM's .mesh: straight, curved, periodic and locally refined meshes, with named attribute sets.

#include <algorithm>
#include <utility>

#include <fmt/format.h>

#include "core/mesh/formats/lists/mfem_nodes.hpp"
#include "core/mesh/formats/lists/records.hpp"
#include "core/mesh/formats/parsers.hpp"
#include "core/mesh/groups.hpp"

namespace polyrate {
namespace {

struct MfemElement {
  int attribute = 0;
  int type = 0;
  std::vector<int> vertices;
};

/// Where the corners of an element lie among its nodes in a discontinuous space, which run along
/// x, then y, then z. The last corner is the last node only for a simplex.
std::vector<int> corner_nodes(int type, int p, int& count) {
  const int square = (p + 1) * (p + 1);
  const int triangle = (p + 1) * (p + 2) / 2;
  std::vector<int> corners{0, p};
  if (type == vtk::triangle || type == vtk::tetrahedron) corners.push_back(triangle - 1);
  if (type == vtk::tetrahedron) corners.push_back(triangle * (p + 3) / 3 - 1);
  if (type == vtk::quad || type == vtk::hexahedron) corners = {0, p, square - 1, square - 1 - p};
  for (int i = 0; type == vtk::hexahedron && i < 4; ++i) corners.push_back(corners[i] + p * square);
  count = 1 + *std::max_element(corners.begin(), corners.end());
  return corners;
}

class MfemReader {
 public:
  MfemReader(std::string_view text, const MeshFile& file)
      : in_(text, file.name, true), reading_(file.reading) {}

  Grid read() && {
    in_.word();
    const std::string_view kind = in_.word();
    tree_ = kind == "NC";
    if (kind != "mesh" && !tree_) {
      throw in_.error(
          fmt::format("MFEM's {:?} meshes are not read. Save it from MFEM as an ordinary one: "
                      "mesh.SetCurvature(1), and then mesh.Print().",
                      kind.substr(0, 40)));
    }
    in_.line();
    for (std::string_view key = in_.word(); !key.empty() && !key.ends_with("mesh_end");
         key = in_.word()) {
      read_section(key);
    }
    if (in_.peek() == "communication_groups") {
      grid_.cells.repairs.push_back({"the file holds one rank's part of a parallel mesh.", true});
    }
    if (tree_) place_children();
    add_elements();
    if (dimension_ == 2) add_mfem_edge_nodes(grid_, space_, vertex_count_);
    return std::move(grid_);
  }

 private:
  void read_section(std::string_view key) {
    if (key == "dimension") {
      dimension_ = read_dimension(in_);
    } else if (key == "elements" || key == "boundary") {
      for (int left = in_.count("the number of elements"); left > 0; --left) {
        read_element(key == "elements" ? elements_ : boundary_, tree_ && key == "elements");
      }
    } else if (key == "attribute_sets" || key == "bdr_attribute_sets") {
      read_sets(key == "attribute_sets" ? dimension_ : dimension_ - 1);
    } else if (key == "vertex_parents" && tree_) {
      read_parents();
    } else if (key == "vertices" || key == "coordinates") {
      const int count = in_.count("the number of vertices");
      if (in_.peek() == "nodes") return read_curved(count);
      const int dimension = read_dimension(in_);
      for (int v = 0; v < count; ++v) grid_.add_point(read_point(in_, dimension));
    } else if (key == "nodes") {
      throw in_.error("a refined mesh with curved cells is not read. Save it with PrintVTU().");
    } else if (parse_real(key)) {
      throw in_.error("the section goes on after the records that it announces");
    } else {
      while (parse_real(in_.peek())) in_.word();
    }
  }

  /// @param in_tree whether it has a rank, and may have children in place of vertices
  void read_element(std::vector<MfemElement>& list, bool in_tree) {
    constexpr std::array types{vtk::vertex,      vtk::line,       vtk::triangle, vtk::quad,
                               vtk::tetrahedron, vtk::hexahedron, vtk::wedge,    vtk::pyramid};
    if (in_tree) in_.integer("a rank");
    const int attribute = in_.integer("an attribute");
    const int geometry = in_.integer("a geometry");
    if (in_tree && (geometry == -1 || in_.integer("a kind of refinement") != 0)) {
      in_.line();
      return;
    }
    if (geometry < 0 || geometry >= std::ssize(types)) throw in_.expected("a geometry from 0 to 7");
    MfemElement& element = list.emplace_back(MfemElement{attribute, types[geometry]});
    element.vertices.resize(vtk::corner_count(element.type));
    for (int& v : element.vertices) v = in_.integer("a vertex number");
  }

  void read_sets(int dimension) {
    for (int left = in_.count("the number of sets"); left > 0; --left) {
      in_.skip_past("\"");
      const std::string_view rest = in_.rest();
      in_.skip_past("\"");
      std::vector<int>& attributes =
          sets_[{dimension, std::string(rest.substr(0, rest.find('"')))}];
      attributes.resize(in_.count("the number of attributes"));
      for (int& attribute : attributes) attribute = in_.integer("an attribute");
    }
  }

  void read_parents() {
    for (int left = in_.count("the number of vertices"); left > 0; --left) {
      Parents& parents = parents_[in_.integer("a vertex number")];
      for (int& v : parents.ends) v = in_.integer("a vertex number");
      if (!in_.at_line_end()) parents.share = in_.real("a position between two vertices");
    }
  }

  /// The point of a vertex, which the refinement tree may put between two others.
  int point_of(int v, int depth = 0) {
    const auto found = parents_.find(v);
    if (found == parents_.end() && v >= 0 && v < given_points_) return v;
    if (found == parents_.end() || depth > 200) {
      throw InputError(fmt::format("an element names vertex {}, which has no coordinates", v));
    }
    Parents& parents = found->second;
    if (parents.point >= 0) return parents.point;
    std::array point = grid_.point(point_of(parents.ends[0], depth + 1));
    const std::array other = grid_.point(point_of(parents.ends[1], depth + 1));
    for (int i = 0; i < 3; ++i) point[i] += parents.share * (other[i] - point[i]);
    grid_.add_point(point);
    return parents.point = grid_.point_count() - 1;
  }

  void place_children() {
    given_points_ = grid_.point_count();
    for (auto* list : {&elements_, &boundary_}) {
      for (MfemElement& element : *list) {
        for (int& v : element.vertices) v = point_of(v);
      }
    }
  }

  /// The coordinates are those of a finite element function.
  void read_curved(int vertices) {
    in_.word();
    in_.expect("FiniteElementSpace");
    in_.expect("FiniteElementCollection:");
    const std::string_view space = in_.word();
    space_ = space;
    vertex_count_ = vertices;
    const bool apart = space.starts_with("L2_T1_");
    const auto order = whole_number(parse_real(space.substr(space.rfind('P') + 1)).value_or(0));
    if (!(apart && order >= 1 && order <= 100) && !space.starts_with("H1") && space != "Linear" &&
        space != "Quadratic" && space != "QuadraticPos" && space != "Cubic") {
      throw in_.expected("a space with nodes at the vertices, such as H1_2D_P2");
    }
    in_.expect("VDim:");
    const int dimension = read_dimension(in_);
    in_.expect("Ordering:");
    const bool side_by_side = in_.integer("an ordering") == 1;
    std::vector<double> values;
    while (parse_real(in_.peek())) values.push_back(in_.real("a coordinate"));
    const std::size_t count = values.size() / dimension;
    if (values.size() % dimension != 0 || std::cmp_less(count, vertices)) {
      throw in_.error("the coordinates of the nodes are cut short");
    }
    for (std::size_t v = 0; v < count; ++v) {
      std::array<double, 3> point{};
      for (int i = 0; i < dimension; ++i) {
        point[i] = values[side_by_side ? v * dimension + i : i * count + v];
      }
      grid_.add_point(point);
    }
    if (apart ? order > 1 : std::cmp_greater(count, vertices)) {
      grid_.straightened = static_cast<int>(elements_.size());
    }
    if (apart) use_own_nodes(order.value_or(1));
  }

  /// Each element has nodes of its own, which is how a periodic mesh is stored.
  void use_own_nodes(int order) {
    std::multimap<int, MfemElement*> starting;
    for (MfemElement& side : boundary_) starting.emplace(side.vertices[0], &side);
    std::vector<MfemElement> sides;
    int first = 0;
    for (MfemElement& element : elements_) {
      int count = 0;
      std::vector<int> nodes = corner_nodes(element.type, order, count);
      if (nodes.size() != element.vertices.size() || count > grid_.point_count() - first) {
        throw in_.error("the nodes do not match the elements");
      }
      for (int& node : nodes) node += first;
      first += count;
      for (const int v : element.vertices) {
        for (auto [next, end] = starting.equal_range(v); next != end; ++next) {
          reading_.expand(sizeof(MfemElement));
          if (auto side = renamed(*next->second, element.vertices, nodes)) sides.push_back(*side);
        }
      }
      element.vertices = std::move(nodes);
    }
    if (first != grid_.point_count()) throw in_.error("the nodes do not match the elements");
    boundary_ = std::move(sides);
    grid_.pieces = static_cast<int>(elements_.size());
  }

  /// Empty unless all of its vertices are among `before`.
  static std::optional<MfemElement> renamed(MfemElement side, const std::vector<int>& before,
                                            const std::vector<int>& after) {
    for (int& v : side.vertices) {
      const auto found = std::find(before.begin(), before.end(), v);
      if (found == before.end()) return std::nullopt;
      v = after[found - before.begin()];
    }
    return side;
  }

  void add_elements() {
    given_points_ = grid_.point_count();
    parents_.clear();
    for (auto* list : {&elements_, &boundary_}) {
      for (MfemElement& element : *list) {
        for (int& v : element.vertices) v = point_of(v);
        add_element(grid_, element.type, element.vertices, element.attribute);
      }
    }
    if (!sets_.empty()) name_groups();
  }

  /// A set of one attribute names it. Any other becomes a further group, with a number of its own.
  void name_groups() {
    const GroupMembers plain = cells_by_group(grid_.cells);
    GroupMembers members = plain;
    int spare = 0;
    for (const auto& [key, attributes] : sets_) {
      const auto& [dimension, name] = key;
      if (attributes.size() == 1 &&
          grid_.group_names.try_emplace({dimension, attributes[0]}, name).second) {
        continue;
      }
      do ++spare;
      while (plain.contains(spare) || grid_.group_names.contains({dimension, spare}));
      grid_.group_names[{dimension, spare}] = name;
      for (const int attribute : attributes) {
        if (!plain.contains(attribute)) continue;
        reading_.expand(8.0 * plain.at(attribute).size());
        for (const int c : plain.at(attribute)) {
          if (grid_.dimension(c) == dimension) members[spare].push_back(c);
        }
      }
    }
    set_groups(grid_.cells, std::move(members));
  }

  struct Parents {
    std::array<int, 2> ends{};
    double share = 0.5;
    int point = -1;  ///< once it has been placed
  };

  Scanner in_;
  MeshReading& reading_;
  bool tree_ = false;  ///< whether the file gives a tree of refinements
  int dimension_ = 0;
  int given_points_ = 0;
  std::string space_;  ///< that of the nodes, if the mesh is curved
  int vertex_count_ = 0;
  Grid grid_;
  std::vector<MfemElement> elements_;
  std::vector<MfemElement> boundary_;
  std::map<int, Parents> parents_;
  std::map<std::pair<int, std::string>, std::vector<int>> sets_;  ///< by dimension and name
};

}  // namespace

Grid parse_mfem(const MeshFile& file) {
  return MfemReader(file.text(), file).read();
}

}  // namespace polyrate
