// Gmsh's formats 1, 2, 4.0 and 4.1, as text or binary, whole or partitioned.

#include <algorithm>
#include <set>
#include <unordered_map>

#include <fmt/format.h>

#include "core/io/input_file.hpp"
#include "core/mesh/formats/gmsh/element_types.hpp"
#include "core/mesh/formats/parsers.hpp"
#include "core/mesh/formats/scanner.hpp"
#include "core/mesh/groups.hpp"

namespace polyrate {
namespace {

class GmshReader {
 public:
  GmshReader(std::string_view bytes, const MeshFile& file) : in_(bytes, file.name), file_(file) {}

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
    set_groups(grid_.cells, std::move(members_));
    grid_.zero_is_no_group = true;
    if (std::ssize(held_partitions_) < partitions_) {
      grid_.cells.repairs.push_back(
          {fmt::format("the file holds only {} of the mesh's {} partitions. For the whole mesh, "
                       "save it without -part_split.",
                       held_partitions_.size(), partitions_),
           true});
    }
    return std::move(grid_);
  }

 private:
  enum class Version { v1, v2, v40, v41 };
  using Entity = std::pair<int, int>;  ///< a dimension and a tag

  bool read_section(const std::string& section) {
    if (section == "$NOD" || section == "$ELM") version_ = Version::v1;
    const bool old = version_ < Version::v40;
    if (section == "$MeshFormat") {
      read_format();
    } else if (section == "$PhysicalNames") {
      read_names();
    } else if (!old && (section == "$Entities" || section == "$PartitionedEntities")) {
      read_entities(section != "$Entities");
    } else if (section == "$Nodes" || section == "$ParametricNodes" || section == "$NOD") {
      old ? read_old_nodes(section == "$ParametricNodes") : read_nodes();
    } else if (section == "$Elements" || section == "$ELM") {
      old ? read_old_elements() : read_elements();
    } else {
      return false;
    }
    return true;
  }

  void read_format() {
    const double version = in_.real("the format's version");
    if (version == 4 || version == 4.1) {
      version_ = version == 4 ? Version::v40 : Version::v41;
    } else if (!(version >= 2 && version < 3)) {
      throw in_.error(fmt::format(
          "format {} is not read. Save the mesh with -format msh41 or -format msh22.", version));
    }
    const bool binary = in_.integer("0 for text or 1 for binary") != 0;
    const int size = in_.integer("the size of a number");
    if (!binary) return;
    if (size != 4 && size != 8) throw in_.expected("a size of 4 or 8");
    in_.line();
    const bool big_endian = in_.real("the number 1", Scalar{Scalar::Kind::integer, 4}) != 1;
    const bool old = version_ < Version::v40;
    int_ = {Scalar::Kind::integer, 4, big_endian};
    size_ = {Scalar::Kind::natural, old ? 4U : size, big_endian};
    tag_ = version_ == Version::v41 ? size_ : int_;
    real_ = {Scalar::Kind::real, old ? size : 8U, big_endian};
    grid_.single_precision = real_->is_single();
  }

  void read_names() {
    for (int left = in_.count("the number of names"); left > 0; --left) {
      const int first = in_.integer("a dimension");
      // Format 2.0 gives no dimension.
      const bool bare = in_.peek().starts_with('"');
      const int tag = bare ? first : in_.integer("a physical tag");
      std::string_view name = in_.line();
      if (name.size() >= 2 && name[0] == '"') name = name.substr(1, name.size() - 2);
      for (int dimension = 0; dimension < 4; ++dimension) {
        if (!bare && dimension != first) continue;
        grid_.group_names[{dimension, tag}] = decode_text(name, file_.name);
      }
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

  void read_entity(int dimension, bool partitioned) {
    const int tag = in_.integer("an entity's tag", int_);
    const int parent_dimension = partitioned ? read_tags(2)[0] : dimension;
    if (partitioned) {
      const std::vector<int> owners = read_tags(in_.count("the number of partitions", tag_));
      if (owners.size() == 1) held_partitions_.insert(owners[0]);
    }
    skip_reals(dimension == 0 && version_ == Version::v41 ? 3 : 6);
    std::vector<int> groups = read_tags(in_.count("the number of physical tags", size_));
    if (groups.size() > most_groups) throw in_.error("an entity is in more than 64 groups");
    // The seam between two partitions of a surface is given the surface's groups.
    if (parent_dimension == dimension) entity_groups_[{dimension, tag}] = std::move(groups);
    if (dimension > 0) read_tags(in_.count("the number of bounding entities", size_));
  }

  void read_entities(bool partitioned) {
    in_.line();
    if (partitioned) {
      partitions_ = in_.integer("the number of partitions", tag_);
      for (int left = in_.count("the number of ghost entities", tag_); left > 0; --left) {
        ghosts_.insert(read_tags(2)[0]);
      }
    }
    std::array<int, 4> counts{};
    for (int& count : counts) count = in_.count("the number of entities", size_);
    for (int dimension = 0; dimension < 4; ++dimension) {
      for (int left = counts[dimension]; left > 0; --left) read_entity(dimension, partitioned);
    }
  }

  void read_node_tag() {
    const int tag = in_.integer("a node's tag", tag_);
    if (!nodes_.emplace(tag, nodes_.size()).second) {
      throw in_.error(fmt::format("node {} is defined twice", tag));
    }
  }

  void read_coordinates() {
    std::array<double, 3> point{};
    for (double& value : point) value = in_.real("a coordinate", real_);
    grid_.add_point(point);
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

  /// The head of $Nodes or $Elements in format 4.
  int read_block_count() {
    in_.line();
    const int blocks = in_.count("the number of blocks", size_);
    for (int i = version_ == Version::v41 ? 3 : 1; i > 0; --i) in_.real("a count or a tag", size_);
    return blocks;
  }

  Entity read_block_entity() {
    const std::vector<int> head = read_tags(2);
    return version_ == Version::v41 ? Entity{head[0], head[1]} : Entity{head[1], head[0]};
  }

  void read_nodes() {
    const bool tags_first = version_ == Version::v41;
    for (int left = read_block_count(); left > 0; --left) {
      const int dimension = read_block_entity().first;
      const bool parametric = in_.integer("0 or 1", int_) != 0;
      const int count = in_.count("the number of nodes", size_);
      for (int i = 0; tags_first && i < count; ++i) read_node_tag();
      for (int i = 0; i < count; ++i) {
        if (!tags_first) read_node_tag();
        read_coordinates();
        if (parametric) skip_reals(dimension);
      }
    }
  }

  GmshElement read_type() {
    const int type = in_.integer("an element type", int_);
    if (const auto element = gmsh_element(type)) return *element;
    throw in_.error(fmt::format("element type {} is none of Gmsh's standard elements", type));
  }

  void read_corners(GmshElement type) {
    corners_.clear();
    all_nodes_.clear();
    for (int i = 0; i < type.nodes; ++i) {
      const int tag = in_.integer("a node's tag", tag_);
      const auto found = nodes_.find(tag);
      if (found == nodes_.end()) throw in_.error(fmt::format("there is no node {}", tag));
      if (i < vtk::corner_count(type.shape)) corners_.push_back(found->second);
      all_nodes_.push_back(found->second);
    }
  }

  void add_element(GmshElement type) {
    grid_.add_cell(type.shape, corners_);
    grid_.note_further_nodes(type.shape, all_nodes_);
  }

  void add_to_group(int group) {
    if (group != 0) members_[std::abs(group)].push_back(grid_.cells.size() - 1);
  }

  void read_old_elements() {
    int left = in_.count("the number of elements");
    in_.line();
    const bool binary = int_.has_value();
    int last_group = 0;
    while (left > 0) {
      if (!binary) in_.integer("an element's tag");
      const GmshElement type = read_type();
      const int run = binary ? in_.count("the number of elements", int_) : 1;
      // Format 1 always has a group, an entity and the number of nodes.
      const int tag_count = version_ == Version::v1 ? 3 : in_.count("the number of tags", int_);
      for (int i = 0; i < run; ++i, --left) {
        if (binary) in_.integer("an element's tag", int_);
        const int group = tag_count > 0 ? read_tags(tag_count)[0] : 0;
        read_corners(type);
        // An element is repeated for each group that it is in.
        const int last = grid_.cells.size() - 1;
        if (last < 0 || group == last_group ||
            !std::ranges::equal(grid_.cells.cell(last), corners_)) {
          add_element(type);
        }
        add_to_group(last_group = group);
      }
    }
  }

  void read_elements() {
    for (int left = read_block_count(); left > 0; --left) {
      const Entity entity = read_block_entity();
      const bool ghost = ghosts_.contains(entity.second) && !entity_groups_.contains(entity);
      const GmshElement type = read_type();
      for (int count = in_.count("the number of elements", size_); count > 0; --count) {
        in_.real("an element's tag", tag_);
        read_corners(type);
        if (ghost) continue;
        add_element(type);
        for (const int group : entity_groups_[entity]) add_to_group(group);
      }
    }
  }

  static constexpr std::size_t most_groups = 64;

  Scanner in_;
  const MeshFile& file_;
  Version version_ = Version::v2;
  std::optional<Scalar> int_, size_, tag_, real_;  ///< empty in a text file
  Grid grid_;
  std::unordered_map<int, int> nodes_;  ///< the point of each tag
  std::map<Entity, std::vector<int>> entity_groups_;
  GroupMembers members_;
  int partitions_ = 0;
  std::set<int> held_partitions_;
  std::set<int> ghosts_;  ///< the tags of entities that copy another partition's elements
  std::vector<int> corners_;
  std::vector<int> all_nodes_;
};

bool is_binary(const MeshFile& file) {
  Scanner in(file.bytes, file.name);
  if (in.peek() == "$Comments") in.skip_past("$EndComments");
  if (in.word() != "$MeshFormat") return false;
  in.word();
  return in.word() == "1";
}

}  // namespace

Grid parse_gmsh(const MeshFile& file) {
  if (is_binary(file)) return GmshReader(file.bytes, file).read();
  return GmshReader(file.text(), file).read();
}

}  // namespace polyrate
