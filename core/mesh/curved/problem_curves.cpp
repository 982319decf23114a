#include "core/mesh/curved/problem_curves.hpp"

#include <algorithm>
#include <map>

#include <fmt/format.h>

#include "core/geometry/coordinates_text.hpp"
#include "core/io/wording.hpp"
#include "core/mesh/curved/breaks.hpp"
#include "core/mesh/curved/clearance.hpp"
#include "core/mesh/curved/crossings.hpp"
#include "core/mesh/regions/cell_regions.hpp"
#include "core/mesh/regions/region_groups.hpp"

namespace polyrate {
namespace {

/// The corner or else the nearest point of a border, within the tolerance.
std::optional<Point> onto_border(const Layout& layout, Point point, double tolerance) {
  const double ulp = coordinate_ulp(layout);
  const std::optional<Point> corner = corner_near(layout, point, 4 * tolerance);
  if (corner && length(*corner - point) <= tolerance) return corner;
  const std::vector<CircleCrossing> ring = crossings_around(layout, point, 4 * tolerance);
  if (ring.size() != 2) return std::nullopt;
  const Point normal = BorderEdge{ring[0].at, ring[1].at}.normal();
  const Transect line{point, normal, tolerance, 8 * ulp, ring[0].before};
  const std::optional<Crossing> found = find_crossings(layout, {&line, 1})[0];
  return found ? std::optional(point + found->distance * normal) : std::nullopt;
}

class FileBender {
 public:
  FileBender(const Mesh& mesh, const Layout& layout, std::span<const int> regions, CellList& cells)
      : mesh_(mesh), layout_(layout), regions_(regions), cells_(cells) {}

  void bend() && {
    std::vector<int> chosen;
    for (int e = 0; e < mesh_.face_count(); ++e) {
      if (lies_on_border(e)) chosen.push_back(e);
    }
    std::vector<BorderEdge> edges;
    edges.reserve(chosen.size());
    for (const int e : chosen) {
      const auto [from, to] = mesh_.edge(e).vertices;
      edges.push_back({cells_.vertices[from], cells_.vertices[to], place(mesh_.face(e).cells[0])});
    }
    const std::vector<Trace> traces = trace_borders(layout_, edges);
    for (std::size_t i = 0; i < edges.size(); ++i) {
      if (!traces[i].bulge) throw untraced(edges[i]);
      const auto [from, to] = mesh_.edge(chosen[i]).vertices;
      cells_.set_bulge(from, to, *traces[i].bulge);
    }
    report();
  }

 private:
  /// What Layout::locate says in a cell.
  [[nodiscard]] int place(int c) const {
    if (c == Face::no_cell) return Layout::outside;
    const auto by_group = [](const Layout::Label& own) {
      return own.place == Layout::Place::by_group;
    };
    const bool placed = layout_.regions[regions_[c]].place == Layout::Place::by_where ||
                        std::ranges::none_of(layout_.regions, by_group);
    return placed ? regions_[c] : Layout::uncovered;
  }

  bool lies_on_border(int e) {
    const Edge edge = mesh_.edge(e);
    const auto [left, right] = edge.cells;
    if (!edge.on_boundary() && regions_[left] == regions_[right]) return false;
    const auto [from, to] = edge.vertices;
    if (is_along_box(mesh_.vertex(from), mesh_.vertex(to), layout_.box)) return false;
    bool on_border = place(left) != place(right);
    const double size = length(mesh_.vertex(to) - mesh_.vertex(from));
    for (const int v : edge.vertices) {
      if (place(left) == place(right) || settle(v, size)) continue;
      // A hole, or the end of a mesh that covers only part of the domain, is on no border.
      if (edge.on_boundary() && !is_on_border(layout_, mesh_.vertex(v), 0.02 * size)) {
        on_border = false;
        continue;
      }
      throw InputError(
          {mesh_.name()},
          fmt::format("the vertex at {} misses the problem's {} by more than the file's rounding, "
                      "{:.2g}, so its edges cannot follow that. Mesh the problem's own curve, or "
                      "save elements of high order.",
                      coordinates_text(mesh_.vertex(v), size),
                      edge.on_boundary() ? "boundary" : "interface", tolerance(size)));
    }
    if (!on_border) ++unknown_;
    return on_border;
  }

  /// A mesher finds the points of a curve by iteration, and writes more digits than are right.
  [[nodiscard]] double tolerance(double size) const {
    return std::max(2 * cells_.precision, 1e-7 * size);
  }

  /// Puts a vertex exactly on the border, and returns whether that was near enough.
  bool settle(int v, double size) {
    if (const auto known = settled_.find(v); known != settled_.end()) return known->second;
    const double round_off = 16 * coordinate_ulp(layout_);
    Point& point = cells_.vertices[v];
    if (cells_.precision <= round_off && is_on_border(layout_, point, round_off)) {
      return settled_[v] = true;
    }
    const std::optional<Point> target = onto_border(layout_, point, tolerance(size));
    if (!target) return settled_[v] = false;
    for (const int axis : {0, 1}) {
      if (std::abs((*target)[axis] - point[axis]) > round_off) point[axis] = (*target)[axis];
    }
    moved_ += point == mesh_.vertex(v) ? 0 : 1;
    furthest_ = std::max(furthest_, length(point - mesh_.vertex(v)));
    return settled_[v] = true;
  }

  [[nodiscard]] InputError untraced(const BorderEdge& edge) const {
    const double size = length(edge.to - edge.from);
    const std::optional<Point> found = break_near(layout_, edge);
    const bool within = found && dot(*found - edge.from, edge.to - *found) > 1e-6 * size * size;
    return {{mesh_.name()},
            fmt::format("the edge from {} to {} cannot follow the problem's curve: {}",
                        coordinates_text(edge.from, size), coordinates_text(edge.to, size),
                        within ? fmt::format("that is not smooth at {}. Put a vertex there.",
                                             coordinates_text(*found))
                               : "that is too tight for it. Use a finer mesh there.")};
  }

  void report() {
    cells_.repairs.push_back(
        {fmt::format("the file has no curved element, so the problem's own curves bend {}.",
                     counted(cells_.curves.size(), "edge"))});
    if (moved_ > 0) {
      cells_.repairs.push_back({fmt::format("moved {} onto the problem's curves, by up to {:.2g}.",
                                            counted(moved_, "vertex", "vertices"), furthest_)});
    }
    if (unknown_ == 0) return;
    cells_.repairs.push_back(
        {fmt::format("left {} of the boundary or the interfaces straight, as no 'where' of the "
                     "problem runs there. If that is a curve, save elements of high order.",
                     counted(unknown_, "edge")),
         true});
  }

  const Mesh& mesh_;
  const Layout& layout_;
  std::span<const int> regions_;
  CellList& cells_;
  std::map<int, bool> settled_;
  int moved_ = 0;
  double furthest_ = 0;
  int unknown_ = 0;  ///< edges of which the formulas say nothing
};

}  // namespace

Mesh curved_for(const Mesh& mesh, const Layout& layout) {
  const std::vector<int> regions = assign_regions(mesh, layout);
  CellList cells = mesh.cells();
  if (cells.curves.empty()) FileBender(mesh, layout, regions, cells).bend();
  if (regions_by_group(mesh, layout) != regions) set_region_groups(cells, layout, regions);
  Mesh bent(std::move(cells), mesh.name());
  require_sound_cells(bent);
  return bent;
}

}  // namespace polyrate
