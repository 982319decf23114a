#include "studies/solvers/command/returned_field.hpp"

#include <algorithm>
#include <cmath>

#include <fmt/format.h>

#include "core/diagnostics/errors.hpp"
#include "core/diagnostics/unknown_name.hpp"
#include "core/geometry/polygon.hpp"
#include "studies/solvers/command/coverage.hpp"

namespace polyrate {
namespace {

const std::vector<double>& scalars_of(const Grid& grid, const std::string& name) {
  const auto& arrays = grid.point_data.contains(name) ? grid.point_data : grid.cell_data;
  if (!arrays.contains(name)) {
    std::vector<std::string> known;
    for (const auto* data : {&grid.point_data, &grid.cell_data}) {
      for (const auto& array : *data) known.push_back(array.first);
    }
    throw InputError(known.empty() ? fmt::format("it holds no array named '{}'.", name)
                                   : unknown_name("array", name, known));
  }
  const Grid::Array& array = arrays.at(name);
  if (array.components != 1) {
    throw InputError(
        fmt::format("the array '{}' has {} components, not one.", name, array.components));
  }
  return array.values;
}

double finite(double value) {
  if (!std::isfinite(value)) throw InputError(fmt::format("the value {} is not finite.", value));
  return value;
}

Element nodal_element(const Grid& grid, int c, const std::vector<int>& corners,
                      const std::vector<double>& scalars) {
  if (corners.size() > 4) {
    throw InputError("point data defines no field on a polygon. Cut it into triangles.");
  }
  const std::span<const int> all = grid.cells.cell(c);
  std::vector<Point> nodes;
  std::vector<double> values;
  for (std::size_t n = 0; n < all.size(); ++n) {
    const int index = n < corners.size() ? corners[n] : all[n];
    nodes.push_back(grid.cells.vertices[index]);
    values.push_back(finite(scalars[index]));
  }
  return {static_cast<int>(corners.size()), nodes, values};
}

/// Gives the cell vertices of its own, counter-clockwise: a field need not be conforming.
void add_outline(const Grid& grid, const std::vector<int>& corners, CellList& outlines) {
  std::vector<Point> polygon(corners.size());
  std::transform(corners.begin(), corners.end(), polygon.begin(),
                 [&](int corner) { return grid.cells.vertices[corner]; });
  const double area = signed_area(polygon);
  if (!std::isnormal(area)) throw InputError(fmt::format("its area is {}.", std::abs(area)));
  if (area < 0) std::reverse(polygon.begin(), polygon.end());
  std::vector<int> indices;
  for (const Point corner : polygon) {
    indices.push_back(static_cast<int>(outlines.vertices.size()));
    outlines.vertices.push_back(corner);
  }
  outlines.add_cell(indices);
}

}  // namespace

LagrangeField field_of(const Grid& grid, const std::string& name, const Mesh& mesh,
                       std::span<const int> regions) {
  const std::vector<double>& scalars = scalars_of(grid, name);
  const bool nodal = grid.point_data.contains(name);
  CellList outlines;
  std::vector<Element> elements;
  for (int c = 0; c < grid.cells.size(); ++c) {
    try {
      const std::vector<int> corners = corners_of(grid, c);
      if (corners.empty()) continue;
      add_outline(grid, corners, outlines);
      elements.push_back(nodal ? nodal_element(grid, c, corners, scalars)
                               : Element(finite(scalars[c])));
    } catch (const InputError& error) {
      throw InputError(fmt::format("cell {}: {}", c, error.what()));
    }
  }
  if (elements.empty()) throw InputError("it holds no cell with an area.");
  Mesh own(std::move(outlines), "the returned field");
  std::vector<int> hosts = host_cells(own, mesh, regions);
  return {std::move(own), std::move(elements), std::move(hosts), regions};
}

}  // namespace polyrate
