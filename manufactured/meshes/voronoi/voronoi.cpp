#include <algorithm>
#include <numeric>

#include "core/parallel/parallel_for.hpp"
#include "manufactured/meshes/builtin.hpp"
#include "manufactured/meshes/lattice.hpp"
#include "manufactured/meshes/random.hpp"
#include "manufactured/meshes/voronoi/short_edges.hpp"
#include "manufactured/meshes/voronoi/voronoi_cell.hpp"

namespace polyrate {
namespace {

constexpr int default_lloyd_steps = 10;

/// Drops the corners of faces that repeat the one before, and the faces that are left no area.
IndexLists without_repeats(const IndexLists& faces, const std::vector<int>& vertices) {
  IndexLists kept;
  std::vector<int> own;
  for (int f = 0; f < faces.size(); ++f) {
    own.clear();
    int before = vertices[faces[f].back()];
    for (const int corner : faces[f]) {
      if (vertices[corner] != before) own.push_back(before = vertices[corner]);
    }
    if (own.size() >= 3) kept.add(own);
  }
  return kept;
}

/// The Voronoi cells of sites in a block of unit squares or cubes. Each is clipped by the sites
/// near it, so the work is linear, and in floating point, so no coordinate is rounded to a grid.
class Diagram {
 public:
  Diagram(std::vector<Point> sites, Extent extent)
      : sites_(std::move(sites)), extent_(extent), starts_(sites_.size() + 1) {
    std::stable_sort(sites_.begin(), sites_.end(),
                     [&](Point a, Point b) { return square_of(a) < square_of(b); });
    for (const Point site : sites_) ++starts_[square_of(site) + 1];
    std::partial_sum(starts_.begin(), starts_.end(), starts_.begin());
  }

  /// One step of Lloyd's method.
  [[nodiscard]] Diagram relaxed() const {
    std::vector<Point> centres(sites_.size());
    const int parts = extent_.rows;
    const int each = static_cast<int>(sites_.size()) / parts;
    parallel_for(parts, [&](int part) {
      const auto cell = voronoi_cell(extent_.dimension());
      for (int s = part * each; s < (part + 1) * each; ++s) centres[s] = cut(s, *cell).centre();
    });
    return {std::move(centres), extent_};
  }

  /// All cells, with one vertex for the corners that differ by round-off.
  [[nodiscard]] CellList cells() const {
    CellList list;
    std::vector<std::vector<int>> in_square(sites_.size());
    const auto cell = voronoi_cell(extent_.dimension());
    std::vector<int> vertices;
    for (int s = 0; s < std::ssize(sites_); ++s) {
      const Polytope& own = cut(s, *cell).polytope();
      vertices.resize(own.corners.size());
      std::transform(own.corners.begin(), own.corners.end(), vertices.begin(),
                     [&](Point p) { return vertex_at(p, list.vertices, in_square); });
      if (own.dimension() == 3) {
        list.add_polyhedron(without_repeats(own.faces, vertices));
      } else {
        list.add_cell(vertices);
      }
    }
    if (list.dimension() == 3) return list;
    std::vector<int> unchanged(list.vertices.size());
    std::iota(unchanged.begin(), unchanged.end(), 0);
    redirect_corners(list, unchanged);
    return list;
  }

 private:
  using Place = std::array<int, 3>;

  /// The nearest square of the block.
  [[nodiscard]] Place place_of(Point p) const {
    const auto step = [](double t, int count) {
      return std::max(std::min(static_cast<int>(t), count - 1), 0);
    };
    return {step(p.x, extent_.columns), step(p.y, extent_.rows), step(p.z, extent_.layers)};
  }
  [[nodiscard]] int square_at(Place at) const {
    return (at[2] * extent_.rows + at[1]) * extent_.columns + at[0];
  }
  [[nodiscard]] int square_of(Point p) const { return square_at(place_of(p)); }

  /// Calls visit(place) for the squares within `reach` of a point's own, along each axis.
  template <class Visit>
  void for_each_square(Point p, double reach, const Visit& visit) const {
    const Place low = place_of(p - Point{reach, reach, reach});
    const Place high = place_of(p + Point{reach, reach, reach});
    for (int k = low[2]; k <= high[2]; ++k) {
      for (int j = low[1]; j <= high[1]; ++j) {
        for (int i = low[0]; i <= high[0]; ++i) visit(Place{i, j, k});
      }
    }
  }

  VoronoiCell& cut(int s, VoronoiCell& cell) const {
    const Place own = place_of(sites_[s]);
    cell.reset(sites_[s], extent_.far());
    for (int ring = 0; ring < std::max({extent_.columns, extent_.rows, extent_.layers}); ++ring) {
      const double reach = 1.001 * cell.squared_reach();
      for_each_square({own[0] + 0.5, own[1] + 0.5, own[2] + 0.5}, ring, [&](Place at) {
        const auto steps = [&](int axis) { return std::abs(at[axis] - own[axis]); };
        if (std::max({steps(0), steps(1), steps(2)}) != ring) return;
        for (int o = starts_[square_at(at)]; o < starts_[square_at(at) + 1]; ++o) {
          const Point gap = sites_[o] - sites_[s];
          if (o != s && dot(gap, gap) < reach) cell.clip(sites_[o]);
        }
      });
      if (cell.squared_reach() <= ring * ring) break;
    }
    return cell;
  }

  int vertex_at(Point p, std::vector<Point>& vertices,
                std::vector<std::vector<int>>& in_square) const {
    constexpr double same = 1e-8;
    int found = -1;
    for_each_square(p, same, [&](Place at) {
      for (const int v : in_square[square_at(at)]) {
        if (found < 0 && length(vertices[v] - p) < same) found = v;
      }
    });
    if (found >= 0) return found;
    vertices.push_back(p);
    return in_square[square_of(p)].emplace_back(vertices.size() - 1);
  }

  std::vector<Point> sites_;  ///< as many as squares, sorted by square
  Extent extent_;
  std::vector<int> starts_;  ///< of each square's sites
};

CellList voronoi_cells(Extent extent, const FamilyOptions& options) {
  Random random(options.seed);
  std::vector<Point> sites(extent.columns * extent.rows * std::max(extent.layers, 1));
  for (Point& site : sites) {
    for (int axis = 0; axis < extent.dimension(); ++axis) {
      site[axis] = extent.far()[axis] * random.uniform();
    }
  }
  Diagram diagram(std::move(sites), extent);
  for (int step = 0; step < options.lloyd.value_or(default_lloyd_steps); ++step) {
    diagram = diagram.relaxed();
  }
  CellList cells = diagram.cells();
  // In space, shrinking an edge would warp the faces at its ends.
  if (extent.dimension() == 2) collapse_short_edges(cells, extent.far());
  return cells;
}

}  // namespace

MeshFamily voronoi_family() {
  MeshFamily family{"voronoi",
                    "Voronoi cells of random sites, after Lloyd steps",
                    {"seed", "lloyd", "prisms"},
                    true};
  family.per_square = {1, 3};
  family.per_cube = {1, 7.5};
  family.generate = [](const Layout& layout, const FamilyOptions& options, int n) {
    return mirrored_blocks(layout, *options.base, n,
                           [&](Extent extent) { return voronoi_cells(extent, options); });
  };
  family.fits = fits_base_grid;
  return family;
}

}  // namespace polyrate
