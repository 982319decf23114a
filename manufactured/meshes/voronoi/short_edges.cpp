#include "manufactured/meshes/voronoi/short_edges.hpp"

#include <algorithm>
#include <numeric>
#include <optional>

#include "core/geometry/polygon.hpp"
#include "core/mesh/cell_list.hpp"

namespace polyrate {
namespace {

/// As a fraction of the square root of the smaller cell's area.
constexpr double short_edge = 0.2;

/// Between two coordinates, but on a side if either is; empty if they lie on opposite sides.
std::optional<double> meeting(double a, double b, double far) {
  const bool a_fixed = a == 0 || a == far;
  const bool b_fixed = b == 0 || b == far;
  if (a_fixed && b_fixed && a != b) return std::nullopt;
  if (a_fixed || b_fixed) return a_fixed ? a : b;
  return (a + b) / 2;
}

class Collapser {
 public:
  Collapser(CellList& cells, Point far)
      : cells_(cells), far_(far), target_(cells.vertices.size()), around_(target_.size()) {
    std::iota(target_.begin(), target_.end(), 0);
    for (int c = 0; c < cells.size(); ++c) {
      for (const int v : cells.cell(c)) around_[v].push_back(c);
    }
  }

  void try_edge(int from, int to) {
    const int a = root(from);
    const int b = root(to);
    const auto x = meeting(cells_.vertices[a].x, cells_.vertices[b].x, far_.x);
    const auto y = meeting(cells_.vertices[a].y, cells_.vertices[b].y, far_.y);
    if (a == b || !x || !y) return;
    std::vector<int> touched = around_[a];
    touched.insert(touched.end(), around_[b].begin(), around_[b].end());
    const auto survives = [&](int c) { return stays_convex(c, a, b, {*x, *y}); };
    if (!std::all_of(touched.begin(), touched.end(), survives)) return;
    target_[b] = a;
    cells_.vertices[a] = {*x, *y};
    around_[a] = std::move(touched);
  }

  void finish() {
    for (int& v : target_) v = root(v);
    redirect_corners(cells_, target_);
    drop_unused_vertices(cells_);
  }

 private:
  [[nodiscard]] int root(int v) const {
    while (target_[v] != v) v = target_[v];
    return v;
  }

  [[nodiscard]] bool stays_convex(int c, int a, int b, Point place) const {
    std::vector<Point> polygon;
    for (const int corner : cells_.cell(c)) {
      const int v = root(corner);
      polygon.push_back(v == a || v == b ? place : cells_.vertices[v]);
    }
    polygon.erase(std::unique(polygon.begin(), polygon.end()), polygon.end());
    if (polygon.front() == polygon.back()) polygon.pop_back();
    const std::size_t n = polygon.size();
    for (std::size_t i = 0; i < n; ++i) {
      const Point corner = polygon[(i + 1) % n];
      if (cross(corner - polygon[i], polygon[(i + 2) % n] - corner) <= 0) return false;
    }
    return n >= 3;
  }

  CellList& cells_;
  Point far_;
  std::vector<int> target_;
  std::vector<std::vector<int>> around_;  ///< the cells at each vertex
};

}  // namespace

void collapse_short_edges(CellList& cells, Point far) {
  const Mesh mesh(cells, "");
  std::vector<double> sizes(mesh.cell_count());
  std::vector<Point> buffer;
  for (int c = 0; c < mesh.cell_count(); ++c) {
    sizes[c] = std::sqrt(signed_area(mesh.polygon(c, buffer)));
  }
  std::vector<std::pair<double, int>> edges;
  for (int e = 0; e < mesh.face_count(); ++e) {
    const Edge edge = mesh.edge(e);
    const double size =
        std::min(sizes[edge.cells[0]], sizes[edge.cells[edge.on_boundary() ? 0 : 1]]);
    const double ratio =
        length(mesh.vertex(edge.vertices[1]) - mesh.vertex(edge.vertices[0])) / size;
    if (ratio < short_edge) edges.emplace_back(ratio, e);
  }
  std::sort(edges.begin(), edges.end());
  Collapser collapser(cells, far);
  for (const auto& [ratio, e] : edges) {
    collapser.try_edge(mesh.edge(e).vertices[0], mesh.edge(e).vertices[1]);
  }
  collapser.finish();
}

}  // namespace polyrate
