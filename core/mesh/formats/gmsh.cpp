#include <algorithm>
#include <unordered_map>

#include <fmt/core.h>

#include "core/io/input_file.hpp"
#include "core/mesh/formats/parsers.hpp"
#include "core/mesh/formats/scanner.hpp"
#include "core/mesh/groups.hpp"

namespace polyrate {
namespace {

struct ElementType {
  int nodes = 0;
  int corners = 0;  ///< zero for points
};

/// Points, and lines, triangles and quadrangles up to order five, by Gmsh's numbers.
const std::map<int, ElementType>& element_types() {
  static const std::map<int, ElementType> types{
      {15, {1, 0}},  {1, {2, 2}},   {8, {3, 2}},   {26, {4, 2}},  {27, {5, 2}},  {28, {6, 2}},
      {2, {3, 3}},   {9, {6, 3}},   {20, {9, 3}},  {21, {10, 3}}, {22, {12, 3}}, {23, {15, 3}},
      {24, {15, 3}}, {25, {21, 3}}, {3, {4, 4}},   {10, {9, 4}},  {16, {8, 4}},  {36, {16, 4}},
      {37, {25, 4}}, {38, {36, 4}}, {39, {12, 4}}, {40, {16, 4}}, {41, {20, 4}}};
  return types;
}

class GmshReader {
 public:
  GmshReader(std::string_view bytes, const std::string& name) : in_(bytes, name), name_(name) {}

  Grid read() && {
    while (!in_.peek().empty()) {
      const std::string section(in_.word());
      if (!section.starts_with('$')) throw in_.expected("a Gmsh section such as '$MeshFormat'");
      const std::string end = "$End" + section.substr(1);
      if (read_section(section)) {
        in_.expect(end);
      } else {
        in_.skip_past(end);
      }
    }
    set_groups(cells_, std::move(members_));
    Grid grid = grid_of(std::move(cells_));
    grid.heights = std::move(heights_);
    return grid;
  }

 private:
  bool read_section(const std::string& section) {
    if (section == "$PartitionedEntities") {
      throw in_.error("the mesh is partitioned. Save it in one piece.");
    }
    if (section == "$MeshFormat") {
      read_format();
    } else if (section == "$PhysicalNames") {
      read_names();
    } else if (section == "$Entities") {
      read_entities();
    } else if (section == "$Nodes" || section == "$ParametricNodes") {
      old_ ? read_old_nodes(section != "$Nodes") : read_nodes();
    } else if (section == "$Elements") {
      old_ ? read_old_elements() : read_elements();
    } else {
      return false;
    }
    return true;
  }

  void read_format() {
    const double version = in_.real("the format's version");
    old_ = version >= 2 && version < 3;
    if (!old_ && version != 4.1) {
      throw in_.error(fmt::format(
          "format {} is not read. Save the mesh with -format msh41 or -format msh22.", version));
    }
    const bool binary = in_.integer("0 for text or 1 for binary") != 0;
    const int size = in_.integer("the size of a number");
    if (!binary) return;
    if (size != 4 && size != 8) throw in_.expected("a size of 4 or 8");
    in_.line();
    const bool big_endian = in_.real("the number 1", Scalar{Scalar::Kind::integer, 4}) != 1;
    int_ = {Scalar::Kind::integer, 4, big_endian};
    size_ = {Scalar::Kind::natural, old_ ? 4U : size, big_endian};
    real_ = {Scalar::Kind::real, old_ ? size : 8U, big_endian};
  }

  void read_names() {
    for (int left = in_.count("the number of names"); left > 0; --left) {
      const int dimension = in_.integer("a dimension");
      const int tag = in_.integer("a physical tag");
      std::string_view name = in_.line();
      if (name.size() >= 2 && name[0] == '"') name = name.substr(1, name.size() - 2);
      if (dimension == 1) cells_.edge_group_names[tag] = decode_text(name, name_);
      if (dimension == 2) cells_.group_names[tag] = decode_text(name, name_);
    }
  }

  std::vector<int> read_tags(int count) {
    std::vector<int> tags;
    while (count-- > 0) tags.push_back(in_.integer("a tag", int_));
    return tags;
  }

  void skip_reals(int count) {
    while (count-- > 0) in_.real("a coordinate", real_);
  }

  void read_entities() {
    in_.line();
    std::array<int, 4> counts{};
    for (int& count : counts) count = in_.count("the number of entities", size_);
    for (int dimension = 0; dimension < 4; ++dimension) {
      for (int left = counts[dimension]; left > 0; --left) {
        const int tag = in_.integer("an entity's tag", int_);
        skip_reals(dimension == 0 ? 3 : 6);
        std::vector<int> groups = read_tags(in_.count("the number of physical tags", size_));
        if (groups.size() > most_groups) throw in_.error("an entity is in more than 64 groups");
        entity_groups_[{dimension, tag}] = std::move(groups);
        if (dimension > 0) read_tags(in_.count("the number of bounding entities", size_));
      }
    }
  }

  void read_node_tag() {
    const int tag = in_.integer("a node's tag", size_);
    if (!nodes_.emplace(tag, nodes_.size()).second) {
      throw in_.error(fmt::format("node {} is defined twice", tag));
    }
  }

  void read_coordinates() {
    cells_.vertices.push_back({in_.real("a coordinate", real_), in_.real("a coordinate", real_)});
    heights_.push_back(in_.real("a coordinate", real_));
  }

  void read_old_nodes(bool parametric) {
    const int count = in_.count("the number of nodes");
    in_.line();
    for (int i = 0; i < count; ++i) {
      read_node_tag();
      read_coordinates();
      if (!parametric) continue;
      const int dimension = read_tags(2)[0];
      skip_reals(dimension % 3);
    }
  }

  /// The head of $Nodes or $Elements in format 4.1.
  int read_block_count() {
    in_.line();
    const int blocks = in_.count("the number of blocks", size_);
    for (int i = 0; i < 3; ++i) in_.real("a count or a tag", size_);
    return blocks;
  }

  void read_nodes() {
    for (int left = read_block_count(); left > 0; --left) {
      const std::vector<int> head = read_tags(3);  // dimension, entity, parametric
      const int count = in_.count("the number of nodes", size_);
      for (int i = 0; i < count; ++i) read_node_tag();
      for (int i = 0; i < count; ++i) {
        read_coordinates();
        if (head[2] != 0) skip_reals(head[0]);
      }
    }
  }

  ElementType read_type() {
    const int type = in_.integer("an element type", int_);
    if (element_types().contains(type)) return element_types().at(type);
    throw in_.error(
        fmt::format("element type {} is no triangle or quadrangle of order 1 to 5. Mesh in two "
                    "dimensions, with gmsh -2.",
                    type));
  }

  void read_element(ElementType type, std::span<const int> groups) {
    corners_.clear();
    for (int i = 0; i < type.nodes; ++i) {
      const int tag = in_.integer("a node's tag", size_);
      const auto found = nodes_.find(tag);
      if (found == nodes_.end()) throw in_.error(fmt::format("there is no node {}", tag));
      if (i < type.corners) corners_.push_back(found->second);
    }
    if (corners_.size() < 3) {
      for (const int group : groups) {
        if (group == 0 || corners_.empty()) continue;
        cells_.tagged_edges.push_back({{corners_[0], corners_[1]}, std::abs(group)});
      }
      return;
    }
    // Format 2 repeats an element for each group that it is in.
    const auto last = cells_.size() > 0 ? cells_.cell(cells_.size() - 1) : std::span<const int>();
    const bool repeated = old_ && !groups.empty() &&
                          std::equal(last.begin(), last.end(), corners_.begin(), corners_.end());
    if (!repeated) cells_.add_cell(corners_);
    for (const int group : groups) {
      if (group != 0) members_[std::abs(group)].push_back(cells_.size() - 1);
    }
  }

  void read_old_elements() {
    int left = in_.count("the number of elements");
    in_.line();
    const bool binary = int_.has_value();
    while (left > 0) {
      if (!binary) in_.integer("an element's tag");
      const ElementType type = read_type();
      const int run = binary ? in_.count("the number of elements", int_) : 1;
      const int tag_count = in_.count("the number of tags", int_);
      for (int i = 0; i < run; ++i, --left) {
        if (binary) in_.integer("an element's tag", int_);
        const std::vector<int> tags = read_tags(tag_count);
        read_element(type, std::span(tags).first(std::min(tag_count, 1)));
      }
    }
  }

  void read_elements() {
    for (int left = read_block_count(); left > 0; --left) {
      const std::vector<int> entity = read_tags(2);
      const ElementType type = read_type();
      for (int count = in_.count("the number of elements", size_); count > 0; --count) {
        in_.real("an element's tag", size_);
        read_element(type, entity_groups_[{entity[0], entity[1]}]);
      }
    }
  }

  static constexpr std::size_t most_groups = 64;

  Scanner in_;
  std::string name_;
  bool old_ = true;                          ///< format 2
  std::optional<Scalar> int_, size_, real_;  ///< empty in a text file
  CellList cells_;
  std::vector<double> heights_;
  std::unordered_map<int, int> nodes_;                             ///< the vertex of each tag
  std::map<std::pair<int, int>, std::vector<int>> entity_groups_;  ///< by dimension and tag
  GroupMembers members_;
  std::vector<int> corners_;
};

bool is_binary(std::string_view bytes, const std::string& name) {
  Scanner in(bytes, name);
  if (in.word() != "$MeshFormat") return false;
  in.word();
  return in.word() == "1";
}

}  // namespace

Grid parse_gmsh(std::string_view bytes, const std::string& name) {
  if (is_binary(bytes, name)) return GmshReader(bytes, name).read();
  return GmshReader(decode_text(bytes, name), name).read();
}

}  // namespace polyrate
