#include <algorithm>
#include <numeric>

#include "core/geometry/polygon.hpp"
#include "core/mesh/cell_list.hpp"
#include "core/parallel/parallel_for.hpp"
#include "manufactured/meshes/builtin.hpp"
#include "manufactured/meshes/lattice.hpp"
#include "manufactured/meshes/random.hpp"
#include "manufactured/meshes/short_edges.hpp"

namespace polyrate {
namespace {

constexpr int default_lloyd_steps = 10;

/// Keeps the part of a convex polygon that is nearer to `site` than to `other`. A side along an
/// axis keeps its coordinate exactly.
void clip(std::vector<Point>& polygon, Point site, Point other) {
  thread_local std::vector<Point> kept;
  const Point middle = 0.5 * (site + other);
  const auto beyond = [&](Point p) { return dot(p - middle, other - site); };
  if (std::none_of(polygon.begin(), polygon.end(), [&](Point p) { return beyond(p) > 0; })) return;
  kept.clear();
  Point a = polygon.back();
  for (const Point b : polygon) {
    if ((beyond(a) > 0) != (beyond(b) > 0)) {
      kept.push_back(a + (beyond(a) / (beyond(a) - beyond(b))) * (b - a));
    }
    if (beyond(b) <= 0) kept.push_back(b);
    a = b;
  }
  polygon.swap(kept);
}

/// The Voronoi cells of sites in a rectangle of unit squares. Each is clipped by the sites near
/// it, so the work is linear, and in floating point, so no coordinate is rounded to a grid.
class Diagram {
 public:
  Diagram(std::vector<Point> sites, int columns, int rows)
      : sites_(std::move(sites)), columns_(columns), rows_(rows), starts_(columns * rows + 1) {
    const auto square_of = [&](Point p) { return row_of(p) * columns + column_of(p); };
    std::stable_sort(sites_.begin(), sites_.end(),
                     [&](Point a, Point b) { return square_of(a) < square_of(b); });
    for (const Point site : sites_) ++starts_[square_of(site) + 1];
    std::partial_sum(starts_.begin(), starts_.end(), starts_.begin());
  }

  void cell(int s, std::vector<Point>& polygon) const {
    const Point site = sites_[s];
    const int column = column_of(site);
    const int row = row_of(site);
    polygon = {{0, 0}, {1.0 * columns_, 0}, {1.0 * columns_, 1.0 * rows_}, {0, 1.0 * rows_}};
    for (int ring = 0; ring < std::max(columns_, rows_); ++ring) {
      for (int j = std::max(row - ring, 0); j <= std::min(row + ring, rows_ - 1); ++j) {
        const int step = std::abs(j - row) == ring ? 1 : 2 * ring;
        for (int i = column - ring; i <= column + ring; i += step) {
          if (i < 0 || i >= columns_) continue;
          for (int o = starts_[j * columns_ + i]; o < starts_[j * columns_ + i + 1]; ++o) {
            if (o != s) clip(polygon, site, sites_[o]);
          }
        }
      }
      // A site that is twice as far as every corner cannot clip the cell.
      const auto is_near = [&](Point p) { return 4 * dot(p - site, p - site) <= ring * ring; };
      if (std::all_of(polygon.begin(), polygon.end(), is_near)) return;
    }
  }

  /// One step of Lloyd's method.
  [[nodiscard]] Diagram relaxed() const {
    std::vector<Point> centres(sites_.size());
    parallel_for(rows_, [&](int part) {
      std::vector<Point> polygon;
      for (int s = part * columns_; s < (part + 1) * columns_; ++s) {
        cell(s, polygon);
        centres[s] = centroid(polygon);
      }
    });
    return {std::move(centres), columns_, rows_};
  }

  /// All cells, with one vertex for the corners that differ by round-off.
  [[nodiscard]] CellList cells() const {
    constexpr double same = 1e-8;
    CellList list;
    std::vector<std::vector<int>> in_square(sites_.size());
    const auto vertex_at = [&](Point p) {
      const Point low = p - Point{same, same};
      const Point high = p + Point{same, same};
      for (int j = row_of(low); j <= row_of(high); ++j) {
        for (int i = column_of(low); i <= column_of(high); ++i) {
          for (const int v : in_square[j * columns_ + i]) {
            if (length(list.vertices[v] - p) < same) return v;
          }
        }
      }
      list.vertices.push_back(p);
      return in_square[row_of(p) * columns_ + column_of(p)].emplace_back(list.vertices.size() - 1);
    };
    std::vector<Point> polygon;
    for (int s = 0; s < columns_ * rows_; ++s) {
      cell(s, polygon);
      for (const Point corner : polygon) list.corners.push_back(vertex_at(corner));
      list.offsets.push_back(static_cast<int>(list.corners.size()));
    }
    std::vector<int> unchanged(list.vertices.size());
    std::iota(unchanged.begin(), unchanged.end(), 0);
    redirect_corners(list, unchanged);
    return list;
  }

 private:
  [[nodiscard]] int column_of(Point p) const {
    return std::min(static_cast<int>(p.x), columns_ - 1);
  }
  [[nodiscard]] int row_of(Point p) const { return std::min(static_cast<int>(p.y), rows_ - 1); }

  std::vector<Point> sites_;  ///< as many as squares, sorted by square
  int columns_;
  int rows_;
  std::vector<int> starts_;  ///< of each square's sites
};

CellList voronoi_cells(int columns, int rows, const FamilyOptions& options) {
  Random random(options.seed);
  std::vector<Point> sites(columns * rows);
  for (Point& site : sites) site = {columns * random.uniform(), rows * random.uniform()};
  Diagram diagram(std::move(sites), columns, rows);
  for (int step = 0; step < options.lloyd.value_or(default_lloyd_steps); ++step) {
    diagram = diagram.relaxed();
  }
  CellList cells = diagram.cells();
  collapse_short_edges(cells, {1.0 * columns, 1.0 * rows});
  return cells;
}

}  // namespace

MeshFamily voronoi_family() {
  MeshFamily family{
      "voronoi", "Voronoi cells of random sites, after Lloyd steps", {"seed", "lloyd"}, true};
  family.edges_per_square = 3;
  family.generate = [](const Layout& layout, const FamilyOptions& options, int n) {
    return mirrored_blocks(layout, *options.base, n, [&](int columns, int rows) {
      return voronoi_cells(columns, rows, options);
    });
  };
  family.fits = fits_base_grid;
  return family;
}

}  // namespace polyrate
