#include "manufactured/meshes/cut/bent_cells.hpp"

#include <algorithm>
#include <map>
#include <numeric>

#include "core/mesh/curved/clearance.hpp"

namespace polyrate {
namespace {

constexpr int most_halvings = 2;
constexpr double widest_union = 3.3;  ///< in sides of a square

class CellBender {
 public:
  CellBender(CellUnion squares, const Layout& layout, double spacing)
      : unions_(std::move(squares)),
        mesh_(unions_.original()),
        layout_(layout),
        spacing_(spacing),
        bent_{mesh_.cells().vertices},
        on_border_(bent_.vertices.size()) {
    for (int c = 0; c < mesh_.cell_count(); ++c) {
      if (unions_.owner(c) != c) taken_in_[unions_.owner(c)].push_back(c);
    }
  }

  BentCells bend(std::span<const Point> borders) && {
    trace(border_edges());
    if (flaws_.empty()) require_followed(borders);
    for (int c = 0; c < mesh_.cell_count() && flaws_.empty(); ++c) {
      if (unions_.owner(c) == c && touches_border(c)) clear_curves_of(c);
    }
    if (!flaws_.empty()) return {{}, std::move(flaws_)};
    for (int c = 0; c < mesh_.cell_count(); ++c) {
      if (unions_.owner(c) != c) continue;
      if (touches_border(c)) {
        bent_.add_cell(with_halves(unions_.corners(c)));
      } else {
        bent_.add_cell(unions_.corners(c));
      }
      bent_.groups.push_back(region_of(c));
    }
    drop_unused_vertices(bent_);
    return {std::move(bent_)};
  }

 private:
  struct Stretch {
    int from;
    int to;
    int left;
    int right;
    int halvings = 0;
  };

  [[nodiscard]] int region_of(int c) const {
    return c == Face::no_cell ? Layout::outside : mesh_.cells().groups[c];
  }

  [[nodiscard]] bool touches_border(int c) const {
    return std::ranges::any_of(unions_.corners(c), [&](int v) { return on_border_[v]; });
  }

  std::vector<Stretch> border_edges() {
    std::vector<Stretch> edges;
    for (int e = 0; e < mesh_.face_count(); ++e) {
      const auto [left, right] = mesh_.face(e).cells;
      if (region_of(left) == region_of(right)) continue;
      const auto [from, to] = mesh_.edge(e).vertices;
      if (is_along_box(mesh_.vertex(from), mesh_.vertex(to), layout_.box)) continue;
      edges.push_back({from, to, region_of(left), region_of(right)});
      on_border_[from] = on_border_[to] = true;
    }
    return edges;
  }

  void trace(const std::vector<Stretch>& stretches) {
    std::vector<BorderEdge> edges;
    edges.reserve(stretches.size());
    for (const Stretch& own : stretches) {
      edges.push_back({bent_.vertices[own.from], bent_.vertices[own.to], own.left});
    }
    const std::vector<Trace> traces = trace_borders(layout_, edges);
    std::vector<Stretch> halves;
    for (std::size_t i = 0; i < edges.size(); ++i) {
      const auto [from, to, left, right, halvings] = stretches[i];
      const Trace& found = traces[i];
      if (!found.middle || found.beyond != right || (!found.bulge && halvings == most_halvings)) {
        flaws_.push_back(edges[i]);
      } else if (found.bulge) {
        bent_.set_bulge(from, to, *found.bulge);
        followed_.push_back({edges[i].from, edges[i].to, *found.bulge});
      } else {
        const int middle = middles_[std::minmax(from, to)] =
            static_cast<int>(bent_.vertices.size());
        bent_.vertices.push_back(*found.middle);
        halves.push_back({from, middle, left, right, halvings + 1});
        halves.push_back({middle, to, left, right, halvings + 1});
      }
    }
    if (!halves.empty()) trace(halves);
  }

  /// The grid can miss an inclusion or a petal that lies between its vertices.
  void require_followed(std::span<const Point> borders) {
    const double tolerance = 1e-6 * length(layout_.box.high - layout_.box.low);
    for (const Point point : borders) {
      const auto passes = [&](const Curve& curve) {
        const double slack = dot(point - curve.from, point - curve.to);
        return slack <= tolerance * spacing_ &&
               length(curve.at(curve.nearest(point)) - point) <= tolerance;
      };
      const Point low = point - layout_.box.low;
      const Point high = layout_.box.high - point;
      // Where a border touches the box, it can leave the vertex there too little room to be seen.
      if (std::min({low.x, low.y, high.x, high.y}) <= tolerance) continue;
      if (std::ranges::none_of(followed_, passes)) return flaws_.push_back({point, point});
    }
  }

  void add_halves(int from, int to, std::vector<int>& corners) const {
    const auto middle = middles_.find(std::minmax(from, to));
    if (middle == middles_.end()) return corners.push_back(from);
    add_halves(from, middle->second, corners);
    add_halves(middle->second, to, corners);
  }

  [[nodiscard]] std::vector<int> with_halves(std::span<const int> corners) const {
    std::vector<int> all;
    for (std::size_t i = 0; i < corners.size(); ++i) {
      add_halves(corners[i], corners[(i + 1) % corners.size()], all);
    }
    return all;
  }

  [[nodiscard]] Polytope shape_of(std::span<const int> corners) const {
    Polytope shape;
    for (std::size_t i = 0; i < corners.size(); ++i) {
      shape.corners.push_back(bent_.vertices[corners[i]]);
      shape.bulges.push_back(bent_.bulge(corners[i], corners[(i + 1) % corners.size()]));
    }
    if (std::ranges::all_of(shape.bulges, &Bulge::empty)) shape.bulges.clear();
    return shape;
  }

  /// Merges the cell with its neighbours until its curves have room, as far as that can be done.
  void clear_curves_of(int c) {
    for (;;) {
      const std::vector<int> corners = with_halves(unions_.corners(c));
      const Polytope shape = shape_of(corners);
      const std::vector<double> room = clearances(shape);
      std::vector<int> sides(corners.size());
      std::iota(sides.begin(), sides.end(), 0);
      std::ranges::stable_sort(sides, {}, [&](int i) { return room[i]; });
      const bool sound = is_sound_cell(shape);
      const auto gives_way = [&](int i) {
        return (!sound || room[i] < least_clearance) &&
               merge_across(c, corners[i], corners[(i + 1) % corners.size()]);
      };
      if (std::ranges::any_of(sides, gives_way)) continue;
      const Curve worst = shape.side(sides[0]);
      if (!sound) flaws_.push_back({worst.from, worst.to, region_of(c)});
      return;
    }
  }

  [[nodiscard]] int neighbour(int c, int from, int to) {
    std::vector<int> parts = taken_in_[c];
    parts.push_back(c);
    for (const int part : parts) {
      for (const int e : mesh_.cell_faces(part)) {
        const auto [a, b] = mesh_.edge(e).vertices;
        if (std::minmax(a, b) == std::minmax(from, to)) return unions_.across(part, e);
      }
    }
    return Face::no_cell;
  }

  bool merge_across(int c, int from, int to) {
    const int other = neighbour(c, from, to);
    if (region_of(other) != region_of(c) || other == c) return false;
    std::vector<int> corners = joined(unions_.corners(c), unions_.corners(other));
    if (corners.size() < 3 || diameter(shape_of(corners).corners) > widest_union * spacing_) {
      return false;
    }
    unions_.merge(c, other, std::move(corners));
    std::vector<int>& parts = taken_in_[c];
    parts.push_back(other);
    parts.insert(parts.end(), taken_in_[other].begin(), taken_in_[other].end());
    return true;
  }

  CellUnion unions_;
  const Mesh& mesh_;
  const Layout& layout_;
  double spacing_;
  CellList bent_;  ///< the vertices and the curves, and at last the cells
  std::vector<bool> on_border_;
  std::map<int, std::vector<int>> taken_in_;
  std::map<std::pair<int, int>, int> middles_;  ///< of the edges that are halved
  std::vector<Curve> followed_;
  std::vector<BorderEdge> flaws_;
};

}  // namespace

BentCells bend_cells(CellUnion squares, const Layout& layout, std::span<const Point> borders,
                     double spacing) {
  return CellBender(std::move(squares), layout, spacing).bend(borders);
}

}  // namespace polyrate
