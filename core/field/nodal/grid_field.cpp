#include "core/field/nodal/grid_field.hpp"

#include <algorithm>
#include <cmath>

#include <fmt/format.h>

#include "core/diagnostics/errors.hpp"
#include "core/diagnostics/unknown_name.hpp"
#include "core/geometry/polygon.hpp"

namespace polyrate {
namespace {

const Grid::Array& array_named(const Grid& grid, const std::string& name) {
  std::vector<std::string> known;
  for (const auto* arrays : {&grid.point_data, &grid.cell_data}) {
    if (arrays->contains(name)) return arrays->at(name);
    for (const auto& array : *arrays) known.push_back(array.first);
  }
  throw InputError(known.empty() ? fmt::format("it holds no array named '{}'.", name)
                                 : unknown_name("array", name, known));
}

/// The nodes of a cell with its corners in the order of the reference cell.
std::vector<int> ordered_nodes(const Grid& grid, int c) {
  const auto cell = grid.cells.cell(c);
  std::vector<int> nodes(cell.begin(), cell.end());
  const int type = grid.types[c];
  if (std::ssize(nodes) < vtk::corner_count(type)) throw InputError("it has too few nodes.");
  if (type == vtk::pixel || type == vtk::voxel) std::swap(nodes[2], nodes[3]);
  if (type == vtk::voxel) std::swap(nodes[6], nodes[7]);
  return nodes;
}

/// Empty for a polygon of more than four corners.
std::optional<CellShape> shape_of(int type, std::size_t nodes) {
  switch (vtk::linear_type(type)) {
    case vtk::line:
      return CellShape::line;
    case vtk::triangle:
      return CellShape::triangle;
    case vtk::pixel:
    case vtk::quad:
      return CellShape::quadrilateral;
    case vtk::tetrahedron:
      return CellShape::tetrahedron;
    case vtk::voxel:
    case vtk::hexahedron:
      return CellShape::hexahedron;
    default:
      break;
  }
  if (type == vtk::polygon && nodes >= 3) {
    if (nodes > 4) return std::nullopt;
    return nodes == 3 ? CellShape::triangle : CellShape::quadrilateral;
  }
  throw InputError(fmt::format(
      "its VTK type is {}. Fields are read on lines, triangles, quadrilaterals, polygons, "
      "tetrahedra and hexahedra. Cut any other solid into tetrahedra.",
      type));
}

}  // namespace

GridArray::GridArray(const Grid& grid, const std::string& name, int dimension, int components)
    : grid_(grid),
      dimension_(dimension),
      nodal_(grid.point_data.contains(name)),
      array_(&array_named(grid, name)) {
  const int given = array_->components;
  const bool padded_vector = components > 1 && components == dimension && given == 3;
  const bool padded_tensor = components > 1 && components == dimension * dimension && given == 9;
  if (given != components && !padded_vector && !padded_tensor) {
    throw InputError(
        fmt::format("the array '{}' has {} components, not {}.", name, given, components));
  }
  for (int c = 0; c < components; ++c) {
    slots_.push_back(padded_tensor ? c / dimension * 3 + c % dimension : c);
  }
}

void GridArray::append_values(int index, std::vector<double>& values) const {
  for (int slot = 0; slot < array_->components; ++slot) {
    const double value = array_->values[std::size_t{1} * index * array_->components + slot];
    if (!std::isfinite(value)) throw InputError(fmt::format("the value {} is not finite.", value));
    if (std::find(slots_.begin(), slots_.end(), slot) != slots_.end()) {
      values.push_back(value);
    } else if (value != 0) {
      throw InputError(
          fmt::format("a component that the field does not have is {}, not 0.", value));
    }
  }
}

std::vector<Element> GridArray::elements(int c) const {
  std::vector<Position> nodes;
  std::vector<double> values;
  for (const int node : ordered_nodes(grid_, c)) {
    Position& point = nodes.emplace_back(grid_.point(node));
    std::fill(point.begin() + dimension_, point.end(), 0);
    if (nodal_) append_values(node, values);
  }
  const auto shape = shape_of(grid_.types[c], nodes.size());
  if (nodal_) {
    if (shape) return {Element(*shape, nodes, values)};
    throw InputError("point data defines no field on a polygon. Cut it into triangles.");
  }
  append_values(c, values);
  const auto constant_on = [&](CellShape own, std::span<const Position> corners) {
    return Element(CellMap(own, corners), LagrangeBasis::of(own, 0), values);
  };
  if (shape) nodes.resize(reference_corners(*shape).size());
  if (dimension_ != 2) return {constant_on(shape.value_or(CellShape::line), nodes)};

  std::vector<Point> polygon(nodes.size());
  std::transform(nodes.begin(), nodes.end(), polygon.begin(), [](const Position& node) {
    return Point{node[0], node[1]};
  });
  if (signed_area(polygon) < 0) {
    std::reverse(polygon.begin(), polygon.end());
    std::reverse(nodes.begin(), nodes.end());
  }
  std::vector<Element> triangles;
  for (const auto [i, j, k] : triangulate(polygon)) {
    triangles.push_back(constant_on(CellShape::triangle, std::array{nodes[i], nodes[j], nodes[k]}));
  }
  if (triangles.empty()) throw InputError("it has no area.");
  return triangles;
}

NodalField GridArray::field() const {
  NodalField result;
  for (int c = 0; c < grid_.cells.size(); ++c) {
    const int own = grid_.dimension(c);
    if (own >= 0 && own < dimension_) continue;
    try {
      if (own > dimension_) {
        throw InputError(fmt::format("it has {} dimensions, and the problem {}.", own, dimension_));
      }
      result.add_cell(elements(c));
    } catch (const InputError& error) {
      throw InputError(fmt::format("cell {}: {}", c, error.what()));
    }
  }
  if (result.cell_count() == 0) {
    throw InputError(fmt::format("it holds no cell of {} dimensions.", dimension_));
  }
  return result;
}

}  // namespace polyrate
