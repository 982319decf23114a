#pragma once

#include <map>
#include <string>
#include <vector>

#include "core/mesh/formats/xdmf/hdf5.hpp"
#include "core/mesh/formats/xml_file.hpp"

namespace polyrate {

/// An XDMF file: its elements with their references followed, and the numbers that they stand for.
/// Each function throws an InputError that names the line.
class XdmfItems {
 public:
  using Node = pugi::xml_node;

  /// @pre the file outlives this
  explicit XdmfItems(const MeshFile& file) : file_(file), xml_(file.text(), file.name) {}

  [[nodiscard]] Node root() const { return xml_.root(); }
  [[nodiscard]] InputError error(Node node, std::string_view message) const {
    return {xml_.place(node), message};
  }

  /// The child of this name, be it there, included or referred to; null if there is none.
  [[nodiscard]] Node part(Node parent, const char* name);

  /// The numbers of an element's <DataItem>, which may be in the XML, in HDF5 or in a binary file.
  [[nodiscard]] Hdf5File::Dataset numbers(Node parent);

  /// The lengths that its <DataItem> declares.
  [[nodiscard]] std::vector<int> dimensions(Node parent);

 private:
  pugi::xpath_node_set select(Node from, std::string_view path);
  Hdf5File::Dataset read_item(Node item, double count);

  const MeshFile& file_;
  XmlFile xml_;
  std::map<std::string, Hdf5File> stores_;
};

}  // namespace polyrate
