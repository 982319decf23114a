#include "core/mesh/formats/vtk/datasets.hpp"

#include <algorithm>

#include <fmt/format.h>
#include <fmt/ranges.h>

#include "core/diagnostics/errors.hpp"

namespace polyrate {

void add_points(Grid& grid, const std::vector<double>& coordinates, int dimension) {
  for (std::size_t i = 0; i + dimension <= coordinates.size(); i += dimension) {
    std::array<double, 3> point{};
    std::copy_n(&coordinates[i], dimension, point.begin());
    grid.add_point(point);
  }
}

void add_cells(Grid& grid, const VtkCells& cells) {
  const auto& [ends, nodes] = cells;
  if (!std::is_sorted(ends.begin(), ends.end()) || (!ends.empty() && ends[0] < 0) ||
      static_cast<std::size_t>(ends.empty() ? 0 : ends.back()) != nodes.size()) {
    throw InputError("the offsets of the cells do not rise to the length of their connectivity");
  }
  int next = 0;
  for (const int end : ends) {
    for (; next < end; ++next) {
      if (nodes[next] < 0 || nodes[next] >= grid.point_count()) {
        throw InputError(fmt::format("cell {} names point {}, but there are {}, counted from 0",
                                     grid.cells.size(), nodes[next], grid.point_count()));
      }
      grid.cells.corners.push_back(nodes[next]);
    }
    grid.cells.offsets.push_back(static_cast<int>(grid.cells.corners.size()));
  }
}

void add_poly_data(Grid& grid, const PolyData& parts) {
  constexpr std::array types{vtk::poly_vertex, vtk::poly_line, vtk::polygon, vtk::triangle_strip};
  for (std::size_t part = 0; part < parts.size(); ++part) {
    add_cells(grid, parts[part]);
    for (auto c = static_cast<int>(grid.types.size()); c < grid.cells.size(); ++c) {
      const std::size_t nodes = grid.cells.cell(c).size();
      int type = types[part];
      if (type == vtk::poly_line && nodes == 2) type = vtk::line;
      if (type == vtk::polygon && nodes == 3) type = vtk::triangle;
      if (type == vtk::polygon && nodes == 4) type = vtk::quad;
      grid.types.push_back(type);
    }
  }
}

std::size_t claim_lattice(Lattice lattice, MeshReading& reading) {
  if (*std::min_element(lattice.begin(), lattice.end()) < 1) {
    throw InputError(fmt::format("a grid cannot have {} points", fmt::join(lattice, " by ")));
  }
  const double count = 1.0 * lattice[0] * lattice[1] * lattice[2];
  reading.expand(count * 3 * sizeof(double));
  return static_cast<std::size_t>(count);
}

void add_product_points(Grid& grid, const std::array<std::vector<double>, 3>& axes) {
  for (const double z : axes[2]) {
    for (const double y : axes[1]) {
      for (const double x : axes[0]) grid.add_point({x, y, z});
    }
  }
}

std::vector<double> even_steps(double origin, double spacing, int first, int count) {
  std::vector<double> steps(count);
  for (int i = 0; i < count; ++i) steps[i] = origin + spacing * (static_cast<double>(first) + i);
  return steps;
}

void add_lattice_cells(Grid& grid, Lattice lattice) {
  if (1.0 * lattice[0] * lattice[1] * lattice[2] != grid.point_count()) {
    throw InputError(fmt::format("the grid has {} points, but {} are given",
                                 fmt::join(lattice, " by "), grid.point_count()));
  }
  // Each axis that has a length doubles the corners of the first cell.
  std::vector<int> corners{0};
  int stride = 1;
  int dimension = 0;
  for (const int count : lattice) {
    if (count > 1) {
      std::vector<int> far = corners;
      if (++dimension == 2) std::swap(far[0], far[1]);
      for (const int v : far) corners.push_back(v + stride);
    }
    stride *= count;
  }
  const int type = std::array{vtk::vertex, vtk::line, vtk::quad, vtk::hexahedron}[dimension];
  std::vector<int> nodes(corners.size());
  for (int first = 0; first < grid.point_count(); ++first) {
    bool inside = true;
    int rest = first;
    for (const int count : lattice) {
      inside = inside && (count == 1 || rest % count < count - 1);
      rest /= count;
    }
    for (std::size_t i = 0; i < nodes.size(); ++i) nodes[i] = first + corners[i];
    if (inside) grid.add_cell(type, nodes);
  }
}

bool is_needed(const MeshReading& reading, std::string_view name, int components, bool on_cells) {
  return reading.fields() || (components == 1 && (on_cells || name == "vtkGhostType"));
}

}  // namespace polyrate
