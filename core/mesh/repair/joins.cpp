#include "core/mesh/repair/joins.hpp"

#include <algorithm>
#include <numeric>
#include <tuple>

#include <fmt/format.h>

#include "core/geometry/coordinates_text.hpp"
#include "core/io/wording.hpp"
#include "core/mesh/cell_list.hpp"

namespace polyrate {
namespace {

/// The edges that come to have two cells by a join.
struct Closed {
  int edges = 0;
  int within_piece = 0;  ///< of them, those whose cells hung together before
  Point first;           ///< a point on one, within a piece if there is such
};

/// For each vertex, one that stands for all that cells link it to.
std::vector<int> linked_vertices(const CellList& cells) {
  std::vector<int> link(cells.vertices.size());
  std::iota(link.begin(), link.end(), 0);
  const auto root = [&](int v) {
    while (link[v] != v) v = link[v] = link[link[v]];
    return v;
  };
  for (int c = 0; c < cells.size(); ++c) {
    for (const int v : cells.cell(c)) link[root(v)] = root(cells.cell(c)[0]);
  }
  for (int v = 0; v < std::ssize(link); ++v) link[v] = root(v);
  return link;
}

Closed closed_edges(const CellList& cells, const std::vector<int>& target) {
  std::vector<bool> joined(target.size());
  for (int v = 0; v < std::ssize(target); ++v) {
    if (target[v] != v) joined[v] = joined[target[v]] = true;
  }
  std::vector<std::array<int, 4>> edges;  // the ends after the join, and before it
  for (int c = 0; c < cells.size(); ++c) {
    const auto corners = cells.cell(c);
    for (std::size_t i = 0; i < corners.size(); ++i) {
      int a = corners[i];
      int b = corners[(i + 1) % corners.size()];
      if (target[a] > target[b]) std::swap(a, b);
      if (target[a] == target[b] || !(joined[a] || joined[b])) continue;
      edges.push_back({target[a], target[b], a, b});
    }
  }
  std::sort(edges.begin(), edges.end());
  const std::vector<int> piece = linked_vertices(cells);
  Closed closed;
  for (std::size_t i = 1; i < edges.size(); ++i) {
    const auto& [one, other] = std::tie(edges[i - 1], edges[i]);
    if (one == other || one[0] != other[0] || one[1] != other[1]) continue;
    const bool within = piece[one[2]] == piece[other[2]];
    if (closed.edges++ == 0 || (within && closed.within_piece == 0)) {
      closed.first = 0.5 * (cells.vertices[one[0]] + cells.vertices[one[1]]);
    }
    closed.within_piece += static_cast<int>(within);
  }
  return closed;
}

}  // namespace

std::vector<int> first_copies(const std::vector<Point>& vertices) {
  std::vector<std::tuple<double, double, int>> sorted;
  sorted.reserve(vertices.size());
  for (const Point p : vertices) sorted.emplace_back(p.x, p.y, sorted.size());
  std::stable_sort(sorted.begin(), sorted.end());
  std::vector<int> first(vertices.size());
  int current = std::get<2>(sorted[0]);
  for (const auto& [x, y, v] : sorted) {
    if (vertices[current] != Point{x, y}) current = v;
    first[v] = current;
  }
  return first;
}

std::vector<int> first_neighbours(const Mesh& mesh, const std::vector<Side>& sides) {
  std::vector<int> target(mesh.cells().vertices.size());
  std::iota(target.begin(), target.end(), 0);
  for_near_sides(sides, narrow_gap, [&](const Side& side, const Side& other) {
    if (length(side.from - other.from) > std::min(side.noise, other.noise)) return;
    target[side.ends[0]] = std::min(target[side.ends[0]], other.ends[0]);
  });
  for (int& v : target) v = target[v];
  return target;
}

bool join_vertices(CellList& cells, const std::vector<int>& target, Joining joining) {
  int count = 0;
  double furthest = 0;
  for (int v = 0; v < std::ssize(target); ++v) {
    if (target[v] == v) continue;
    ++count;
    furthest = std::max(furthest, length(cells.vertices[v] - cells.vertices[target[v]]));
  }
  if (count == 0) return false;

  const Closed closed = closed_edges(cells, target);
  // Where no two cells share a vertex, the file says nothing about what is connected.
  const bool loose = cells.size() > 2 && cells.vertices.size() == cells.corners.size();
  const bool crack = closed.within_piece > 0 || (closed.edges > 0 && !loose && !joining.seams);
  std::string text = fmt::format("joined {} to {}", counted(count, "vertex", "vertices"),
                                 count == 1 ? "another" : "others");
  text += furthest > 0 ? fmt::format(" up to {:.2g} away", furthest) : " in the same place";
  if (crack) {
    text += fmt::format(", which closes a crack of {} through {}. 'join: false' keeps it open.",
                        counted(joining.seams ? closed.within_piece : closed.edges, "edge"),
                        coordinates_text(closed.first));
  } else if (closed.edges == 0) {
    text += '.';
  } else {
    text += loose ? ", as each cell has its own." : ", where the file's pieces meet.";
  }
  cells.repairs.push_back({text, crack});
  redirect_corners(cells, target);
  drop_unused_vertices(cells);
  return true;
}

void attach_tags(CellList& cells) {
  std::vector<bool> used(cells.vertices.size());
  for (const int v : cells.corners) used[v] = true;
  std::map<std::pair<double, double>, int> at;
  for (TaggedFace& edge : cells.tagged_faces) {
    for (int& v : edge.vertices) {
      const Point p = cells.vertices[v];
      if (used[v] || std::isnan(p.x + p.y)) continue;
      if (at.empty()) {
        for (const int c : cells.corners)
          at.insert({{cells.vertices[c].x, cells.vertices[c].y}, c});
      }
      if (const auto found = at.find({p.x, p.y}); found != at.end()) v = found->second;
    }
  }
}

}  // namespace polyrate
