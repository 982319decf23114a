#pragma once

#include <set>
#include <vector>

#include "core/mesh/formats/mesh_file.hpp"
#include "core/mesh/formats/vtk/blocks.hpp"
#include "core/mesh/formats/xml_file.hpp"

namespace polyrate {

/// A VTK XML file, and the numbers of its arrays: as text, in base64 or appended.
class VtkXmlArrays {
 public:
  /// @pre the file's bytes outlive this
  explicit VtkXmlArrays(const MeshFile& file);

  [[nodiscard]] const XmlFile& xml() const { return xml_; }

  /// @throws InputError naming the array and its line
  [[nodiscard]] std::vector<double> values(pugi::xml_node array);

 private:
  VtkXmlArrays(const MeshFile& file, std::size_t mark);
  std::vector<double> decode(pugi::xml_node array);
  std::vector<double> appended_values(std::size_t offset, Scalar type);

  XmlFile xml_;
  bool big_endian_;
  bool raw_;
  VtkBlocks blocks_;
  std::string_view appended_;
  std::set<std::size_t> starts_;  ///< of the arrays in appended base64
  std::set<std::size_t> used_;
};

}  // namespace polyrate
