#include "manufactured/meshes/cut/snapped_grid.hpp"

#include <algorithm>

#include "core/mesh/regions/borders.hpp"
#include "core/mesh/regions/cell_regions.hpp"
#include "manufactured/meshes/lattice.hpp"

namespace polyrate {
namespace {

class Snapper {
 public:
  Snapper(const Layout& layout, int n, const Snapping& snapping)
      : layout_(layout),
        n_(n),
        snapping_(snapping),
        grid_{to_box(unit_squares(n, n), layout.box, n)} {
    std::vector<Point> probes;
    probes.reserve(vertices().size());
    for (const Point p : vertices()) probes.push_back(inside_box(p));
    grid_.labels = locate_points(layout, probes);
  }

  SnappedGrid snap() && {
    for (const Pin& corner : snapping_.pins) pin(corner.at, corner.choice);
    const std::vector<std::pair<int, int>> edges = straddling_edges();
    const std::vector<Point> crossings = crossings_of(edges);
    snap_to(edges, crossings);
    for (std::size_t e = 0; e < edges.size(); ++e) {
      if (is_snapped(edges[e].first) || is_snapped(edges[e].second)) continue;
      grid_.crossings[edges[e]] = static_cast<int>(vertices().size());
      vertices().push_back(crossings[e]);
      grid_.labels.push_back(SnappedGrid::on_border);
    }
    return std::move(grid_);
  }

 private:
  std::vector<Point>& vertices() { return grid_.squares.vertices; }
  [[nodiscard]] bool is_snapped(int v) const { return grid_.labels[v] == SnappedGrid::on_border; }
  [[nodiscard]] bool is_side(int index) const { return index == 0 || index == n_; }

  /// The box's own sides may count as outside the domain.
  [[nodiscard]] Point inside_box(Point p) const {
    const Box box = layout_.box;
    const double margin = 1e-14 * std::max(length(box.low), length(box.high));
    return {std::min(std::max(p.x, box.low.x + margin), box.high.x - margin),
            std::min(std::max(p.y, box.low.y + margin), box.high.y - margin)};
  }

  /// Moves the vertex onto a border. A coordinate that is right but for round-off is kept.
  void move(int v, Point to) {
    Point& p = vertices()[v];
    const Point shift = to_lattice(to, layout_.box, n_) - to_lattice(p, layout_.box, n_);
    if (std::abs(shift.x) > snapping_.slack * n_ && !is_side(v % (n_ + 1))) p.x = to.x;
    if (std::abs(shift.y) > snapping_.slack * n_ && !is_side(v / (n_ + 1))) p.y = to.y;
    grid_.labels[v] = SnappedGrid::on_border;
  }

  /// Whether the vertex can go there without leaving a side of the box.
  [[nodiscard]] bool can_move(int v, Point to) const {
    const Point place = to_lattice(to, layout_.box, n_);
    return (!is_side(v % (n_ + 1)) || is_whole(place.x, n_)) &&
           (!is_side(v / (n_ + 1)) || is_whole(place.y, n_));
  }

  void pin(Point corner, int choice) {
    const Point place = to_lattice(corner, layout_.box, n_);
    const auto nearest = [&](double t) {
      const int index = std::clamp(static_cast<int>(std::lround(t)), 0, n_);
      const bool step_in = n_ > 1 && !is_whole(t, n_) && std::abs(t - index) > snap_reaches[0];
      return step_in ? std::clamp(index, 1, n_ - 1) : index;
    };
    const auto index_for = [&](double t, bool other) {
      const int index = nearest(t);
      if (!other || n_ == 1 || (is_side(index) && is_whole(t, n_))) return index;
      return std::clamp(t > index ? index + 1 : index - 1, 1, n_ - 1);
    };
    const int turn = choice / static_cast<int>(snap_reaches.size());
    const int v = index_for(place.y, turn >= 2) * (n_ + 1) + index_for(place.x, turn % 2 == 1);
    const auto crowds = [&](Point other) {
      return std::max(std::abs(other.x - place.x), std::abs(other.y - place.y)) < 0.6;
    };
    if (is_snapped(v) || !can_move(v, corner)) return;
    if (std::any_of(pinned_.begin(), pinned_.end(), crowds)) return;
    move(v, corner);
    pinned_.push_back(place);
    reaches_.push_back(snap_reaches[choice % snap_reaches.size()]);
  }

  [[nodiscard]] double reach_at(Point point) const {
    const Point place = to_lattice(point, layout_.box, n_);
    double reach = snapping_.reach;
    for (std::size_t i = 0; i < pinned_.size(); ++i) {
      if (length(pinned_[i] - place) < 3) reach = std::min(reach, reaches_[i]);
    }
    return reach;
  }

  [[nodiscard]] std::vector<std::pair<int, int>> straddling_edges() const {
    std::vector<std::pair<int, int>> edges;
    const auto consider = [&](int a, int b) {
      if (grid_.labels[a] != grid_.labels[b] && !is_snapped(a) && !is_snapped(b)) {
        edges.emplace_back(a, b);
      }
    };
    for (int v = 0; v < (n_ + 1) * (n_ + 1); ++v) {
      if (v % (n_ + 1) > 0) consider(v - 1, v);
      if (v > n_) consider(v - n_ - 1, v);
    }
    return edges;
  }

  std::vector<Point> crossings_of(const std::vector<std::pair<int, int>>& edges) {
    std::vector<Straddle> straddles;
    straddles.reserve(edges.size());
    for (const auto& [a, b] : edges) {
      straddles.push_back({inside_box(vertices()[a]), inside_box(vertices()[b]), grid_.labels[a]});
    }
    std::vector<Point> crossings = bisect(layout_, std::move(straddles));
    for (std::size_t e = 0; e < edges.size(); ++e) {
      const auto across = edges[e].second == edges[e].first + 1 ? &Point::y : &Point::x;
      crossings[e].*across = vertices()[edges[e].first].*across;
    }
    return crossings;
  }

  void snap_to(const std::vector<std::pair<int, int>>& edges, const std::vector<Point>& crossings) {
    std::map<int, std::pair<double, Point>> moves;
    for (std::size_t e = 0; e < edges.size(); ++e) {
      const auto [a, b] = edges[e];
      for (const int v : {a, b}) {
        const double t =
            length(crossings[e] - vertices()[v]) / length(vertices()[b] - vertices()[a]);
        if (t >= reach_at(crossings[e]) || !can_move(v, crossings[e])) continue;
        if (!moves.contains(v) || t < moves[v].first) moves[v] = {t, crossings[e]};
      }
    }
    for (const auto& [v, nearest] : moves) move(v, nearest.second);
  }

  const Layout& layout_;
  int n_;
  const Snapping& snapping_;
  SnappedGrid grid_;
  std::vector<Point> pinned_;    ///< in lattice units
  std::vector<double> reaches_;  ///< near each of those
};

}  // namespace

Snapping snapping_for(const Layout& layout) {
  const std::vector<Point> corners = border_corners(layout);
  std::vector<Pin> pins(corners.size());
  for (std::size_t i = 0; i < pins.size(); ++i) pins[i].at = corners[i];
  return {std::move(pins)};
}

SnappedGrid snapped_grid(const Layout& layout, int n, const Snapping& snapping) {
  return Snapper(layout, n, snapping).snap();
}

}  // namespace polyrate
