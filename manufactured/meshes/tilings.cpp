// Families that put a copy of one template into each square or cube of the grid.

#include <algorithm>

#include <fmt/format.h>

#include "core/diagnostics/errors.hpp"
#include "core/geometry/coordinates_text.hpp"
#include "core/geometry/pieces/solid_pieces.hpp"
#include "core/mesh/repair/checked_mesh.hpp"
#include "manufactured/meshes/builtin.hpp"
#include "manufactured/meshes/lattice.hpp"
#include "manufactured/meshes/tile.hpp"

namespace polyrate {
namespace {

using Polygons = std::vector<std::vector<Point>>;

constexpr std::size_t most_template_corners = 2000;

Point onto_sides(Point p) {
  const auto snap = [](double t) { return is_whole(t, 1) ? std::abs(std::round(t)) : t; };
  return {snap(p.x), snap(p.y)};
}

/// The template as a mesh of the unit square.
Mesh checked_template(const Polygons& shapes) {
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
Template completed(const Polygons& shapes) {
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
      std::vector<Point>& corners = complete[c].corners;
      corners.push_back(from);
      corners.insert(corners.end(), between.begin(), between.end());
    }
  }
  return complete;
}

MeshFamily tiling_of(std::string name, std::string description, const Template& shapes) {
  MeshFamily family{std::move(name), std::move(description)};
  family.per_square = {};
  MeshCounts& counts = shapes[0].dimension() == 3 ? family.per_cube : family.per_square;
  for (const Polytope& shape : shapes)
    counts = {counts.cells + 1, counts.faces + 0.5 * shape.face_count()};
  family.generate = [shapes](const Layout& layout, const FamilyOptions&, int n) {
    return tile(shapes, layout.box, n);
  };
  family.generate_window = [shapes](const Layout& layout, const FamilyOptions&, int n,
                                    auto window) { return tile(shapes, layout.box, n, window); };
  family.fits = [shapes](const Layout& layout, const FamilyOptions& options, auto borders) {
    return tiles_follow(shapes, layout.box, *options.base, borders);
  };
  return family;
}

MeshFamily fixed_tiling(std::string name, std::string description, const Polygons& polygons) {
  Template shapes(polygons.size());
  std::transform(polygons.begin(), polygons.end(), shapes.begin(), as_polytope);
  return tiling_of(std::move(name), std::move(description), shapes);
}

/// One for each order in which a path from corner to corner can take the axes.
Template six_tetrahedra() {
  Template shapes;
  std::array axes{0, 1, 2};
  do {
    Tetrahedron path{};
    for (int i = 0; i < 3; ++i) (path[i + 1] = path[i])[axes[i]] = 1;
    if (dot(vector_product(path[1], path[2]), path[3]) < 0) std::swap(path[1], path[2]);
    shapes.push_back(as_polyhedron(path));
  } while (std::next_permutation(axes.begin(), axes.end()));
  return shapes;
}

/// The pyramid from the bottom of the cube to its centre, and the rest.
Template dented_cube() {
  const Polytope cube = unit_cube();
  const Point centre{0.5, 0.5, 0.5};
  const auto bottom = cube.faces[0];
  Polytope pyramid{{cube.corners.begin(), cube.corners.begin() + 4}};
  Polytope rest{cube.corners};
  pyramid.corners.push_back(centre);
  rest.corners.push_back(centre);
  pyramid.faces.add(bottom);
  for (int i = 0; i < 4; ++i) {
    pyramid.faces.add(std::array{bottom[(i + 1) % 4], bottom[i], 4});
    rest.faces.add(std::array{bottom[i], bottom[(i + 1) % 4], 8});
  }
  for (int f = 1; f < cube.face_count(); ++f) rest.faces.add(cube.faces[f]);
  return {pyramid, rest};
}

MeshFamily own_tiling() {
  MeshFamily family{"tiling", "Copies of a template that the suite gives as 'cells'", {"cells"}};
  family.per_square = {2, 6};
  family.generate = [](const Layout& layout, const FamilyOptions& options, int n) {
    return tile(completed(options.cells), layout.box, n);
  };
  family.generate_window = [](const Layout& layout, const FamilyOptions& options, int n,
                              auto window) {
    return tile(completed(options.cells), layout.box, n, window);
  };
  family.fits = [](const Layout& layout, const FamilyOptions& options, auto borders) {
    return tiles_follow(completed(options.cells), layout.box, *options.base, borders);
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
      tiling_of("cubes", "In space: the cubes of the grid", {unit_cube()}),
      tiling_of("tetrahedra", "In space: six about the diagonal of each cube", six_tetrahedra()),
      tiling_of("dented", "In space: a pyramid and the nonconvex rest of each cube", dented_cube()),
  };
}

}  // namespace polyrate
