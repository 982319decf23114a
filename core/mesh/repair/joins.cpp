#include "core/mesh/repair/joins.hpp"

#include <algorithm>
#include <numeric>
#include <tuple>

#include <fmt/format.h>

#include "core/geometry/coordinates_text.hpp"
#include "core/io/wording.hpp"
#include "core/mesh/cell_faces.hpp"
#include "core/mesh/linked_sets.hpp"

namespace polyrate {
namespace {

/// The faces that come to have two cells by a join.
struct Closed {
  int faces = 0;
  int within_piece = 0;  ///< of them, those whose cells hung together before
  Point first;           ///< a point on one, within a piece if there is such
};

/// For each vertex, the first of all that cells link it to.
std::vector<int> linked_vertices(const CellList& cells) {
  LinkedSets sets(static_cast<int>(cells.vertices.size()));
  for (int c = 0; c < cells.size(); ++c) {
    for (const int v : cells.cell(c)) sets.link(v, cells.cell(c)[0]);
  }
  return sets.firsts();
}

/// A face that a join changes.
struct JoinedFace {
  std::array<int, 3> after{};  ///< its lowest vertices; an edge repeats its second
  int before = 0;              ///< what the lowest was
  std::size_t sum = 0;         ///< of what they all were

  auto operator<=>(const JoinedFace&) const = default;
};

std::vector<JoinedFace> joined_faces(const CellList& cells, const std::vector<int>& target) {
  std::vector<bool> joined(target.size());
  for (int v = 0; v < std::ssize(target); ++v) {
    if (target[v] != v) joined[v] = joined[target[v]] = true;
  }
  const auto after = [&](int v) { return target[v]; };
  std::vector<JoinedFace> found;
  IndexLists faces;
  for (int c = 0; c < cells.size(); ++c) {
    faces_of(cells, c, faces);
    for (int f = 0; f < faces.size(); ++f) {
      const std::span<int> own = faces[f];
      if (std::ranges::none_of(own, [&](int v) { return joined[v]; })) continue;
      const auto sum = std::accumulate(own.begin(), own.end(), std::size_t{0});
      std::ranges::sort(own, {}, after);
      const auto same = [&](int a, int b) { return after(a) == after(b); };
      if (std::unique(own.begin(), own.end(), same) - own.begin() < cells.dimension()) continue;
      found.push_back(
          {{after(own[0]), after(own[1]), after(own[cells.dimension() - 1])}, own[0], sum});
    }
  }
  std::sort(found.begin(), found.end());
  return found;
}

Closed closed_faces(const CellList& cells, const std::vector<int>& target) {
  const std::vector<JoinedFace> faces = joined_faces(cells, target);
  const std::vector<int> piece = linked_vertices(cells);
  Closed closed;
  for (std::size_t i = 1; i < faces.size(); ++i) {
    const auto& [one, other] = std::tie(faces[i - 1], faces[i]);
    if (one == other || one.after != other.after) continue;
    const bool within = piece[one.before] == piece[other.before];
    if (closed.faces++ == 0 || (within && closed.within_piece == 0)) {
      Point sum;
      for (int k = 0; k < cells.dimension(); ++k) sum = sum + cells.vertices[one.after[k]];
      closed.first = (1.0 / cells.dimension()) * sum;
    }
    closed.within_piece += static_cast<int>(within);
  }
  return closed;
}

}  // namespace

std::vector<int> first_copies(const std::vector<Point>& vertices) {
  std::vector<std::tuple<double, double, double, int>> sorted;
  sorted.reserve(vertices.size());
  for (const Point p : vertices) sorted.emplace_back(p.x, p.y, p.z, sorted.size());
  std::stable_sort(sorted.begin(), sorted.end());
  std::vector<int> first(vertices.size());
  int current = std::get<3>(sorted[0]);
  for (const auto& [x, y, z, v] : sorted) {
    if (vertices[current] != Point{x, y, z}) current = v;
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

std::vector<int> first_along_short_edges(const CellList& cells, double precision) {
  LinkedSets sets(static_cast<int>(cells.vertices.size()));
  IndexLists faces;
  std::vector<Point> corners;
  for (int c = 0; c < cells.size(); ++c) {
    const Box box = bounding_box(cells.polygon(c, corners));
    const Point size = box.high - box.low;
    const double least = std::min(8 * precision, 1e-4 * std::min({size.x, size.y, size.z}));
    faces_of(cells, c, faces);
    for (int f = 0; f < faces.size(); ++f) {
      for_each_edge(faces[f], [&](int from, int to) {
        if (length(cells.vertices[to] - cells.vertices[from]) < least) sets.link(from, to);
      });
    }
  }
  return sets.firsts();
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

  const Closed closed = closed_faces(cells, target);
  // Where no two cells share a vertex, the file says nothing about what is connected.
  const bool loose = cells.size() > 2 && cells.vertices.size() == cells.corners.size();
  const bool crack = closed.within_piece > 0 || (closed.faces > 0 && !loose && !joining.seams);
  std::string text = fmt::format("joined {} to {}", counted(count, "vertex", "vertices"),
                                 count == 1 ? "another" : "others");
  text += furthest > 0 ? fmt::format(" up to {:.2g} away", furthest) : " in the same place";
  if (crack) {
    text += fmt::format(", which closes a crack of {} through {}. 'join: false' keeps it open.",
                        counted(joining.seams ? closed.within_piece : closed.faces,
                                cells.dimension() == 3 ? "face" : "edge"),
                        coordinates_text(closed.first, 0, cells.dimension()));
  } else if (closed.faces == 0) {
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
  const auto place = [&](int v) {
    return std::array{cells.vertices[v].x, cells.vertices[v].y, cells.vertices[v].z};
  };
  std::map<std::array<double, 3>, int> at;
  for (TaggedFace& face : cells.tagged_faces) {
    for (int& v : face.vertices) {
      if (used[v] || std::isnan(length(cells.vertices[v]))) continue;
      if (at.empty()) {
        for (const int c : cells.corners) at.emplace(place(c), c);
      }
      if (const auto found = at.find(place(v)); found != at.end()) v = found->second;
    }
  }
}

}  // namespace polyrate
