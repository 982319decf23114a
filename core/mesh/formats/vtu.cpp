#include <algorithm>
#include <set>
#include <sstream>

#include <fmt/format.h>
#include <pugixml.hpp>

#include "core/io/input_file.hpp"
#include "core/mesh/formats/base64.hpp"
#include "core/mesh/formats/parsers.hpp"
#include "core/mesh/formats/scanner.hpp"
#include "core/mesh/formats/vtu_data.hpp"

namespace polyrate {
namespace {

using Node = pugi::xml_node;
using Arrays = std::map<std::string, Grid::Array>;

std::string_view attribute(Node node, const char* name) {
  return node.attribute(name).value();
}

class VtuReader {
 public:
  VtuReader(std::string_view bytes, std::string name) : name_(std::move(name)) {
    // Appended data may be raw bytes, which are no XML.
    const std::size_t mark = bytes.find('_', bytes.find("<AppendedData"));
    if (mark == std::string_view::npos) {
      text_ = decode_text(bytes, name_);
    } else {
      text_ = decode_text(bytes.substr(0, mark), name_) + "</AppendedData></VTKFile>";
      appended_ = bytes.substr(mark + 1);
    }
    const auto parsed =
        document_.load_buffer(text_.data(), text_.size(), pugi::parse_default, pugi::encoding_utf8);
    if (!parsed) {
      throw InputError(place(parsed.offset), fmt::format("bad XML: {}", parsed.description()));
    }
    read_encoding(document_.child("VTKFile"), bytes.size());
  }

  Grid read() && {
    const Node body = document_.child("VTKFile").child("UnstructuredGrid");
    if (!body) throw InputError("there is no <UnstructuredGrid> in a <VTKFile>");
    for (const Node piece : body.children("Piece")) read_piece(piece);
    for (const Node array : body.child("FieldData").children("DataArray")) {
      if (!attribute(array, "type").starts_with("Int")) continue;
      const std::vector<double> entry = values(array);  // a group and its dimension
      if (entry.size() != 2 || !whole_number(entry[0]) || !whole_number(entry[1])) continue;
      grid_.group_names[{static_cast<int>(entry[1]), static_cast<int>(entry[0])}] =
          attribute(array, "Name");
    }
    return std::move(grid_);
  }

 private:
  [[nodiscard]] Location place(std::ptrdiff_t offset) const {
    const auto end = text_.begin() + std::clamp<std::ptrdiff_t>(offset, 0, std::ssize(text_));
    return {name_, 1 + static_cast<int>(std::count(text_.begin(), end, '\n'))};
  }

  void read_encoding(Node root, std::size_t file_size) {
    big_endian_ = attribute(root, "byte_order") == "BigEndian";
    const std::string_view compressor = attribute(root, "compressor");
    if (!compressor.empty() && compressor != "vtkZLibDataCompressor") {
      throw InputError(
          fmt::format("{} is not read. Save with zlib or no compression.", compressor));
    }
    const std::size_t size = attribute(root, "header_type") == "UInt64" ? 8 : 4;
    data_.emplace(Scalar{Scalar::Kind::natural, size, big_endian_}, !compressor.empty(), file_size);
    raw_ = attribute(root.child("AppendedData"), "encoding") == "raw";
    if (raw_) return;
    appended_ = appended_.substr(0, appended_.find('<'));
    for (const auto& found : root.select_nodes(".//DataArray/@offset")) {
      starts_.insert(found.attribute().as_ullong());
    }
  }

  std::vector<double> appended_values(std::size_t offset, Scalar type) {
    if (offset >= appended_.size()) throw InputError("its offset lies past the appended data");
    if (!used_.insert(offset).second) throw InputError("another array has the same offset");
    if (raw_) return data_->unpack(appended_.substr(offset), type);
    const auto next = starts_.upper_bound(offset);
    const std::size_t end = next == starts_.end() ? appended_.size() : *next;
    return data_->unpack(decode_base64(appended_.substr(offset, end - offset)), type);
  }

  std::vector<double> decode(Node array) {
    const auto type = vtk_scalar(attribute(array, "type"), big_endian_);
    if (!type) throw InputError(fmt::format("'{}' is no type of number", attribute(array, "type")));
    const std::string_view format = attribute(array, "format");
    if (format == "appended") return appended_values(array.attribute("offset").as_ullong(), *type);
    if (format == "binary") return data_->unpack(decode_base64(array.text().get()), *type);
    std::vector<double> numbers;
    for (const Node text : array.children()) {
      Scanner in(text.value(), name_);
      for (std::string_view word = in.word(); !word.empty(); word = in.word()) {
        const auto number = parse_real(word);
        if (!number) throw InputError(fmt::format("{:?} is no number", word.substr(0, 40)));
        numbers.push_back(*number);
      }
    }
    return numbers;
  }

  std::vector<double> values(Node array) {
    try {
      return decode(array);
    } catch (const InputError& error) {
      throw InputError(place(array.offset_debug()),
                       fmt::format("array '{}': {}", attribute(array, "Name"), error.what()));
    }
  }

  std::vector<int> indices(Node piece, const char* name) {
    const Node array = piece.child("Cells").find_child_by_attribute("DataArray", "Name", name);
    if (array) return whole_numbers(values(array), fmt::format("the array '{}'", name));
    throw InputError(place(piece.offset_debug()), fmt::format("<Cells> has no array '{}'", name));
  }

  void check_count(Node piece, const char* name, std::size_t found, std::size_t each) const {
    if (found % each == 0 && found / each == piece.attribute(name).as_ullong()) return;
    throw InputError(place(piece.offset_debug()),
                     fmt::format("{} is '{}', but the data holds {:g}", name,
                                 attribute(piece, name), static_cast<double>(found) / each));
  }

  void read_arrays(Node parent, Arrays& arrays) {
    std::set<std::string> seen;
    for (const Node node : parent.children("DataArray")) {
      const std::string name(attribute(node, "Name"));
      if (!vtk_scalar(attribute(node, "type"), false) || !seen.insert(name).second) continue;
      Grid::Array& array = arrays[name];
      array.components = std::max(1, node.attribute("NumberOfComponents").as_int());
      const std::vector<double> more = values(node);
      array.values.insert(array.values.end(), more.begin(), more.end());
    }
  }

  void read_piece(Node piece) {
    if (attribute(piece, "NumberOfCells") == "0") return;
    const auto first_point = static_cast<int>(grid_.cells.vertices.size());
    const Node points = piece.child("Points").child("DataArray");
    if (!points) throw InputError(place(piece.offset_debug()), "the piece has no <Points>");
    const std::vector<double> coordinates = values(points);
    check_count(piece, "NumberOfPoints", coordinates.size(), 3);
    add_points(grid_, coordinates);
    grid_.single_precision |= attribute(points, "type") == "Float32";
    const std::vector<int> ends = indices(piece, "offsets");
    check_count(piece, "NumberOfCells", ends.size(), 1);
    add_cells(grid_, ends, indices(piece, "connectivity"), first_point);
    const std::vector<int> types = indices(piece, "types");
    grid_.types.insert(grid_.types.end(), types.begin(), types.end());
    read_arrays(piece.child("PointData"), grid_.point_data);
    read_arrays(piece.child("CellData"), grid_.cell_data);
  }

  std::string name_;
  std::string text_;
  pugi::xml_document document_;
  std::string_view appended_;
  std::set<std::size_t> starts_;  ///< of the arrays in appended base64
  std::set<std::size_t> used_;
  bool raw_ = false;
  bool big_endian_ = false;
  std::optional<VtuData> data_;
  Grid grid_;
};

template <class Number>
Node add_array(Node parent, const std::string& name, std::span<const Number> values,
               int components = 1) {
  Node array = parent.append_child("DataArray");
  array.append_attribute("type") = std::is_same_v<Number, int> ? "Int32" : "Float64";
  array.append_attribute("Name") = name.c_str();
  if (components > 1) array.append_attribute("NumberOfComponents") = components;
  array.append_attribute("format") = "ascii";
  array.text() = fmt::format("{}", fmt::join(values, " ")).c_str();
  return array;
}

Node add_arrays(Node parent, const Arrays& arrays) {
  for (const auto& [name, array] : arrays) {
    add_array<double>(parent, name, array.values, array.components);
  }
  return parent;
}

}  // namespace

Grid parse_vtu(std::string_view bytes, const std::string& name) {
  return VtuReader(bytes, name).read();
}

std::string to_vtu(const Grid& grid) {
  const CellList& cells = grid.cells;
  pugi::xml_document document;
  Node root = document.append_child("VTKFile");
  root.append_attribute("type") = "UnstructuredGrid";
  root.append_attribute("version") = "1.0";
  root.append_attribute("byte_order") = "LittleEndian";
  Node body = root.append_child("UnstructuredGrid");
  const Node names = grid.group_names.empty() ? Node() : body.append_child("FieldData");
  for (const auto& [group, name] : grid.group_names) {
    add_array<int>(names, name, std::array{group.second, group.first})
        .append_attribute("NumberOfTuples") = 2;
  }
  Node piece = body.append_child("Piece");
  piece.append_attribute("NumberOfPoints") = cells.vertices.size();
  piece.append_attribute("NumberOfCells") = cells.size();
  std::vector<double> coordinates;
  for (std::size_t v = 0; v < cells.vertices.size(); ++v) {
    const double z = grid.heights.empty() ? 0 : grid.heights[v];
    coordinates.insert(coordinates.end(), {cells.vertices[v].x, cells.vertices[v].y, z});
  }
  add_array<double>(piece.append_child("Points"), "Points", coordinates, 3);
  const Node lists = piece.append_child("Cells");
  add_array<int>(lists, "connectivity", cells.corners);
  add_array<int>(lists, "offsets", std::span(cells.offsets).subspan(1));
  add_array<int>(lists, "types", grid.types).attribute("type") = "UInt8";
  add_arrays(piece.append_child("PointData"), grid.point_data);
  const Node cell_data = add_arrays(piece.append_child("CellData"), grid.cell_data);
  if (!cells.groups.empty() && !grid.cell_data.contains("group")) {
    add_array<int>(cell_data, "group", cells.groups);
    for (const auto& [group, members] : cells.more_groups) {
      std::vector<int> marks(cells.size());
      for (const int c : members) marks[c] = 1;
      add_array<int>(cell_data, fmt::format("group:{}", group), marks);
    }
  }
  std::ostringstream text;
  document.save(text, "  ");
  return std::move(text).str();
}

}  // namespace polyrate
