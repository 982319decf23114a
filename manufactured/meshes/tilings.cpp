// Families that put a copy of one template into each square of the grid.

#include <algorithm>

#include <fmt/format.h>

#include "core/diagnostics/errors.hpp"
#include "core/geometry/coordinates_text.hpp"
#include "core/geometry/polygon.hpp"
#include "core/mesh/repair/checked_mesh.hpp"
#include "manufactured/meshes/builtin.hpp"
#include "manufactured/meshes/lattice.hpp"

namespace polyrate {
namespace {

using Template = std::vector<std::vector<Point>>;

constexpr double same_point = 1e-9;
constexpr std::size_t most_template_corners = 2000;

/// The copies of a template's vertex form a lattice, which has one more column or row if the
/// vertex lies on a side of the square.
struct VertexLattice {
  Point origin;
  int first = 0;
  int columns = 0;
  int rows = 0;

  void add_to(std::vector<Point>& vertices, Box box, int n) const {
    std::vector<double> x(columns);
    for (int i = 0; i < columns; ++i) x[i] = to_box({i + origin.x, 0}, box, n).x;
    for (int j = 0; j < rows; ++j) {
      const double y = to_box({0, j + origin.y}, box, n).y;
      for (int i = 0; i < columns; ++i) vertices.push_back({x[i], y});
    }
  }
};

/// @pre opposite sides of the template have matching vertices
CellList tile(const Template& shapes, Box box, int n) {
  struct Corner {
    int first;  ///< its vertex in the first square
    int row_step;
  };
  CellList cells;
  std::vector<VertexLattice> lattices;
  std::vector<Corner> corners;
  int vertex_count = 0;
  for (const std::vector<Point>& shape : shapes) {
    for (const Point corner : shape) {
      const int right = static_cast<int>(corner.x);
      const int up = static_cast<int>(corner.y);
      const Point origin{corner.x - right, corner.y - up};
      auto found = std::find_if(lattices.begin(), lattices.end(), [&](const VertexLattice& known) {
        return length(known.origin - origin) <= 2 * same_point;
      });
      if (found == lattices.end()) {
        found = lattices.insert(
            found, {origin, vertex_count, origin.x == 0 ? n + 1 : n, origin.y == 0 ? n + 1 : n});
        vertex_count += found->columns * found->rows;
      }
      corners.push_back({found->first + up * found->columns + right, found->columns});
    }
  }
  cells.vertices.reserve(vertex_count);
  for (const VertexLattice& lattice : lattices) lattice.add_to(cells.vertices, box, n);
  cells.corners.reserve(corners.size() * n * n);
  cells.offsets.reserve(shapes.size() * n * n + 1);
  for (int j = 0; j < n; ++j) {
    for (int i = 0; i < n; ++i) {
      for (const Corner c : corners) cells.corners.push_back(c.first + j * c.row_step + i);
      for (const std::vector<Point>& shape : shapes) {
        cells.offsets.push_back(cells.offsets.back() + static_cast<int>(shape.size()));
      }
    }
  }
  return cells;
}

Point onto_sides(Point p) {
  const auto snap = [](double t) { return is_whole(t, 1) ? std::abs(std::round(t)) : t; };
  return {snap(p.x), snap(p.y)};
}

/// The template as a mesh of the unit square.
Mesh checked_template(const Template& shapes) {
  if (shapes.empty()) {
    throw InputError(
        "the family 'tiling' needs 'cells': polygons that fill the unit square, as in "
        "cells: [[[0, 0], [1, 0], [0, 1]], [[1, 0], [1, 1], [0, 1]]]");
  }
  CellList cells;
  for (const std::vector<Point>& shape : shapes) {
    for (const Point corner : shape) {
      const Point p = onto_sides(corner);
      if (p.x < 0 || p.x > 1 || p.y < 0 || p.y > 1) {
        throw InputError(
            fmt::format("cell {} of the template has the corner {}, outside "
                        "the unit square",
                        cells.size(), coordinates_text(p)));
      }
      cells.corners.push_back(static_cast<int>(cells.vertices.size()));
      cells.vertices.push_back(p);
    }
    cells.offsets.push_back(static_cast<int>(cells.corners.size()));
  }
  if (cells.corners.size() > most_template_corners) {
    throw InputError(
        fmt::format("the template passes the limit of {} corners", most_template_corners));
  }
  try {
    Mesh mesh = checked_mesh(std::move(cells), "");
    if (std::abs(mesh.measure() - 1) <= same_point) return mesh;
    throw InputError(
        fmt::format("the cells cover {:.9g} of the unit square, but must fill it", mesh.measure()));
  } catch (const InputError& error) {
    throw InputError(fmt::format("in the template, {}", error.what()));
  }
}

/// The checked template, whose cells also list the vertices that neighbouring copies put on them.
Template completed(const Template& shapes) {
  const Mesh mesh = checked_template(shapes);
  std::vector<Point> images;
  for (const Point p : mesh.cells().vertices) {
    if (p.x == 0 || p.x == 1) images.push_back({1 - p.x, p.y});
    if (p.y == 0 || p.y == 1) images.push_back({p.x, 1 - p.y});
  }
  Template complete(mesh.cell_count());
  std::vector<Point> buffer;
  for (int c = 0; c < mesh.cell_count(); ++c) {
    const Polygon polygon = mesh.polygon(c, buffer);
    for (std::size_t i = 0; i < polygon.size(); ++i) {
      const Point from = polygon[i];
      const Point to = polygon[(i + 1) % polygon.size()];
      std::vector<Point> between;
      std::copy_if(images.begin(), images.end(), std::back_inserter(between), [&](Point p) {
        return distance_to_segment(p, from, to) < same_point &&
               std::min(length(p - from), length(p - to)) > 2 * same_point;
      });
      std::sort(between.begin(), between.end(),
                [&](Point a, Point b) { return length(a - from) < length(b - from); });
      complete[c].push_back(from);
      complete[c].insert(complete[c].end(), between.begin(), between.end());
    }
  }
  return complete;
}

/// Whether every border lies on edges at every level, as a diagonal does on `triangles`.
bool follows(const Template& shapes, Box box, int base, std::span<const Point> borders) {
  constexpr int levels = 8;
  const auto on_edges = [&](Point border) {
    for (int n = base; n < base << levels; n *= 2) {
      const Point p = to_lattice(border, box, n);
      if (is_whole(p.x, n) || is_whole(p.y, n)) return true;
      const Point within{p.x - std::floor(p.x), p.y - std::floor(p.y)};
      const auto passes = [&](Polygon shape) {
        return distance_to_boundary(shape, within) <= same_point * n;
      };
      if (std::none_of(shapes.begin(), shapes.end(), passes)) return false;
    }
    return true;
  };
  return std::all_of(borders.begin(), borders.end(), on_edges);
}

MeshFamily fixed_tiling(std::string name, std::string description, const Template& shapes) {
  MeshFamily family{std::move(name), std::move(description)};
  family.cells_per_square = static_cast<double>(shapes.size());
  family.edges_per_square = 0;
  for (const std::vector<Point>& shape : shapes) family.edges_per_square += 0.5 * shape.size();
  family.generate = [shapes](const Layout& layout, const FamilyOptions&, int n) {
    return tile(shapes, layout.box, n);
  };
  family.fits = [shapes](const Layout& layout, const FamilyOptions& options, auto borders) {
    return follows(shapes, layout.box, *options.base, borders);
  };
  return family;
}

MeshFamily own_tiling() {
  MeshFamily family{"tiling", "Copies of a template that the suite gives as 'cells'", {"cells"}};
  family.cells_per_square = 2;
  family.edges_per_square = 6;
  family.generate = [](const Layout& layout, const FamilyOptions& options, int n) {
    return tile(completed(options.cells), layout.box, n);
  };
  family.fits = [](const Layout& layout, const FamilyOptions& options, auto borders) {
    return follows(completed(options.cells), layout.box, *options.base, borders);
  };
  return family;
}

std::vector<Point> square(double x, double y, double side) {
  return {{x, y}, {x + side, y}, {x + side, y + side}, {x, y + side}};
}

}  // namespace

std::vector<MeshFamily> tiling_families() {
  return {
      fixed_tiling("notched", "A triangle and a nonconvex pentagon in each square",
                   {{{0, 0}, {0.75, 0.5}, {0, 1}}, {{0, 0}, {1, 0}, {1, 1}, {0, 1}, {0.75, 0.5}}}),
      fixed_tiling(
          "heptagons", "Two nonconvex heptagons in each square",
          {{{0, 0}, {1, 0}, {1, 1}, {0.75, 0.25}, {0.5, 0.25}, {0.5, 0.75}, {0.25, 0.75}},
           {{0, 0}, {0.25, 0.75}, {0.5, 0.75}, {0.5, 0.25}, {0.75, 0.25}, {1, 1}, {0, 1}}}),
      fixed_tiling("crowns", "A nonconvex pentagon and a nonconvex heptagon in each square",
                   {{{0, 0}, {1, 0}, {0.75, 0.75}, {0.5, 0.25}, {0.25, 0.75}},
                    {{0, 0}, {0.25, 0.75}, {0.5, 0.25}, {0.75, 0.75}, {1, 0}, {1, 1}, {0, 1}}}),
      fixed_tiling("triangles", "Two right triangles in each square",
                   {{{0, 0}, {1, 0}, {1, 1}}, {{0, 0}, {1, 1}, {0, 1}}}),
      fixed_tiling("squares", "The squares of the grid", {square(0, 0, 1)}),
      fixed_tiling("hanging", "Squares of two sizes, with hanging nodes",
                   {square(0, 0, 0.25),
                    square(0.25, 0, 0.25),
                    square(0, 0.25, 0.25),
                    square(0.25, 0.25, 0.25),
                    {{0.5, 0}, {1, 0}, {1, 0.25}, {1, 0.5}, {0.5, 0.5}, {0.5, 0.25}},
                    {{0, 0.5}, {0.25, 0.5}, {0.5, 0.5}, {0.5, 1}, {0.25, 1}, {0, 1}},
                    square(0.5, 0.5, 0.5)}),
      own_tiling(),
  };
}

}  // namespace polyrate
