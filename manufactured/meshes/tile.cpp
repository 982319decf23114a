#include "manufactured/meshes/tile.hpp"

#include <algorithm>

#include "manufactured/meshes/lattice.hpp"

namespace polyrate {
namespace {

/// The copies of a template's vertex form a lattice, which has one more layer along an axis if the
/// vertex lies on that side of the template.
struct VertexLattice {
  Point origin;
  int first = 0;
  std::array<int, 3> counts{1, 1, 1};

  void add_to(std::vector<Point>& vertices, Box box, int n, std::array<int, 3> low) const {
    std::vector<double> x(counts[0]);
    for (int i = 0; i < counts[0]; ++i) x[i] = to_box({low[0] + i + origin.x, 0}, box, n).x;
    for (int k = 0; k < counts[2]; ++k) {
      for (int j = 0; j < counts[1]; ++j) {
        const Point row = to_box({0, low[1] + j + origin.y, low[2] + k + origin.z}, box, n);
        for (int i = 0; i < counts[0]; ++i) vertices.push_back({x[i], row.y, row.z});
      }
    }
  }
};

/// Where a corner of the template finds its vertex in each copy.
struct TileCorner {
  int first = 0;
  int row_step = 0;
  int layer_step = 0;

  [[nodiscard]] int in(int i, int j, int k) const {
    return first + k * layer_step + j * row_step + i;
  }
};

/// Adds the vertices of all copies, and returns the corners of each shape in turn.
std::vector<TileCorner> add_vertices(const Template& shapes, Box box, int n, LatticeWindow window,
                                     CellList& cells) {
  std::vector<VertexLattice> lattices;
  std::vector<TileCorner> corners;
  int count = 0;
  for (const Polytope& shape : shapes) {
    for (const Point corner : shape.corners) {
      const std::array far{static_cast<int>(corner.x), static_cast<int>(corner.y),
                           static_cast<int>(corner.z)};
      const Point origin{corner.x - far[0], corner.y - far[1], corner.z - far[2]};
      auto found = std::find_if(lattices.begin(), lattices.end(), [&](const VertexLattice& known) {
        return length(known.origin - origin) <= 2 * same_point;
      });
      if (found == lattices.end()) {
        found = lattices.insert(found, {origin, count});
        for (int axis = 0; axis < shape.dimension(); ++axis) {
          found->counts[axis] = window.count(axis) + (origin[axis] == 0 ? 1 : 0);
        }
        count += found->counts[0] * found->counts[1] * found->counts[2];
      }
      TileCorner own{found->first, found->counts[0], found->counts[0] * found->counts[1]};
      own.first = own.in(far[0], far[1], far[2]);
      corners.push_back(own);
    }
  }
  cells.vertices.reserve(count);
  for (const VertexLattice& lattice : lattices) lattice.add_to(cells.vertices, box, n, window.low);
  return corners;
}

}  // namespace

CellList tile(const Template& shapes, Box box, int n) {
  return tile(shapes, box, n, LatticeWindow::whole(n, 3));
}

CellList tile(const Template& shapes, Box box, int n, LatticeWindow window) {
  const bool solid = shapes[0].dimension() == 3;
  if (!solid) window = {{window.low[0], window.low[1], 0}, {window.high[0], window.high[1], 1}};
  CellList cells;
  const std::vector<TileCorner> corners = add_vertices(shapes, box, n, window, cells);
  const int columns = window.count(0);
  const int rows = window.count(1);
  const int copies = columns * rows * window.count(2);
  cells.corners.reserve(corners.size() * copies);
  cells.offsets.reserve(shapes.size() * copies + 1);
  std::vector<int> own;
  for (int copy = 0; copy < copies; ++copy) {
    const TileCorner* next = corners.data();
    for (const Polytope& shape : shapes) {
      own.resize(shape.corners.size());
      for (int& v : own)
        v = next++->in(copy % columns, copy / columns % rows, copy / columns / rows);
      if (solid) {
        cells.add_polyhedron(own, shape.faces);
      } else {
        cells.add_cell(own);
      }
    }
  }
  return cells;
}

bool tiles_follow(const Template& shapes, Box box, int base, std::span<const Point> borders) {
  constexpr int levels = 8;
  std::vector<Facet> faces;
  for (const Polytope& shape : shapes) {
    for (int f = 0; f < shape.face_count(); ++f) faces.push_back(shape.facet(f));
  }
  const auto on_faces = [&](Point border) {
    for (int n = base; n < base << levels; n *= 2) {
      Point within = to_lattice(border, box, n);
      for (int axis = 0; axis < shapes[0].dimension(); ++axis) {
        if (is_whole(within[axis], n)) return true;
        within[axis] -= std::floor(within[axis]);
      }
      const auto passes = [&](const Facet& face) {
        return distance_to(face, within) <= same_point * n;
      };
      if (std::none_of(faces.begin(), faces.end(), passes)) return false;
    }
    return true;
  };
  return std::all_of(borders.begin(), borders.end(), on_faces);
}

}  // namespace polyrate
