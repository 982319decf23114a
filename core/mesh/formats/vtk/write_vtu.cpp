#include <sstream>

#include <fmt/format.h>
#include <fmt/ranges.h>
#include <pugixml.hpp>

#include "core/mesh/formats/grid.hpp"

namespace polyrate {
namespace {

using Node = pugi::xml_node;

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

Node add_arrays(Node parent, const Grid::Arrays& arrays) {
  for (const auto& [name, array] : arrays) {
    add_array<double>(parent, name, array.values, array.components);
  }
  return parent;
}

/// In the layout that every release of VTK reads.
void add_face_streams(Node lists, const Grid& grid) {
  std::vector<int> streams;
  std::vector<int> ends(grid.types.size(), -1);
  for (const auto& [c, faces] : grid.polyhedra) {
    streams.push_back(faces.size());
    for (int f = 0; f < faces.size(); ++f) {
      streams.push_back(static_cast<int>(faces[f].size()));
      streams.insert(streams.end(), faces[f].begin(), faces[f].end());
    }
    ends[c] = static_cast<int>(streams.size());
  }
  add_array<int>(lists, "faces", streams).attribute("type") = "Int64";
  add_array<int>(lists, "faceoffsets", ends).attribute("type") = "Int64";
}

}  // namespace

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
  if (!grid.polyhedra.empty()) add_face_streams(lists, grid);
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
