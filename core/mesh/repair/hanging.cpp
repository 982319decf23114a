#include "core/mesh/repair/hanging.hpp"

#include <algorithm>
#include <map>
#include <set>

#include <fmt/format.h>

#include "core/geometry/coordinates_text.hpp"
#include "core/geometry/polygon.hpp"
#include "core/io/wording.hpp"
#include "core/mesh/groups.hpp"

namespace polyrate {
namespace {

/// For each edge that vertices hang on, those in order along it.
using Hanging = std::map<int, std::vector<int>>;

Hanging find_hanging(const Mesh& mesh, const std::vector<Side>& sides) {
  std::set<std::tuple<int, double, int>> found;  // edge, position, vertex
  for_near_sides(sides, narrow_gap, [&](const Side& side, const Side& other) {
    if (!starts_on(mesh, other, side)) return;
    found.emplace(side.face, side.position(other.from), other.ends[0]);
  });
  Hanging hanging;
  for (const auto& [edge, position, v] : found) hanging[edge].push_back(v);
  return hanging;
}

/// The edge's first end, what hangs on it, and its second.
std::vector<int> path_along(const Mesh& mesh, const Hanging& hanging, int edge) {
  std::vector<int> path = hanging.contains(edge) ? hanging.at(edge) : std::vector<int>();
  path.insert(path.begin(), mesh.edge(edge).vertices[0]);
  path.push_back(mesh.edge(edge).vertices[1]);
  return path;
}

/// The edges that other sides run back along, from one end to the other.
Hanging closed_part(const Mesh& mesh, const std::vector<Side>& sides, Hanging hanging) {
  std::set<std::array<int, 2>> all;
  for (const Side& side : sides) all.insert(side.ends);
  std::erase_if(hanging, [&](const auto& entry) {
    const std::vector<int> path = path_along(mesh, hanging, entry.first);
    const auto is_open = [&](int a, int b) { return !all.contains({b, a}); };
    return std::adjacent_find(path.begin(), path.end(), is_open) != path.end();
  });
  return hanging;
}

/// @param crack whether the two sides have vertices of their own, as those of a crack do
Repair report_of(const Mesh& mesh, const Hanging& hanging, bool crack) {
  std::size_t count = 0;
  double furthest = 0;
  for (const auto& [e, vertices] : hanging) {
    const auto [from, to] = mesh.edge(e).vertices;
    count += vertices.size();
    for (const int v : vertices) {
      const double distance =
          distance_to_segment(mesh.vertex(v), mesh.vertex(from), mesh.vertex(to));
      if (distance > 1e-9 * length(mesh.vertex(to) - mesh.vertex(from))) {
        furthest = std::max(furthest, distance);
      }
    }
  }
  return {
      fmt::format("added {}, the first at {}, to join the cells on either side{}.{}",
                  counted(count, "hanging vertex", "hanging vertices"),
                  coordinates_text(mesh.vertex(hanging.begin()->second[0])),
                  furthest > 0 ? fmt::format(" across gaps of up to {:.2g}", furthest) : "",
                  crack ? " If they are the sides of a crack, 'join: false' keeps it open." : ""),
      crack};
}

}  // namespace

bool starts_on(const Mesh& mesh, const Side& other, const Side& side) {
  const double t = side.position(other.from);
  // Rounding moves no point off a side that runs along an axis.
  const Point along = side.along();
  const bool level = std::ranges::count(std::array{along.x, along.y, along.z}, 0.0) == 2;
  const double slack = std::min(level ? side.noise : side.slack, 4 * other.slack);
  return t > 0 && t < 1 && distance_to_segment(other.from, side.from, side.to) <= slack &&
         std::ranges::count(mesh.cells().cell(side.cell), other.ends[0]) == 0;
}

std::optional<CellList> with_hanging_vertices(const Mesh& mesh, const std::vector<Side>& sides,
                                              bool join) {
  const Hanging all = find_hanging(mesh, sides);
  if (all.empty()) return std::nullopt;
  const Hanging closed = closed_part(mesh, sides, all);
  const Hanging& hanging = join ? all : closed;
  if (hanging.empty()) return std::nullopt;

  CellList cells = mesh.cells();
  cells.repairs.push_back(report_of(mesh, hanging, hanging.size() > closed.size()));
  cells.corners.clear();
  for (int c = 0; c < mesh.cell_count(); ++c) {
    const auto edges = mesh.cell_faces(c);
    for (std::size_t i = 0; i < edges.size(); ++i) {
      cells.corners.push_back(mesh.cells().cell(c)[i]);
      if (const auto found = hanging.find(edges[i]); found != hanging.end()) {
        cells.corners.insert(cells.corners.end(), found->second.begin(), found->second.end());
      }
    }
    cells.offsets[c + 1] = static_cast<int>(cells.corners.size());
  }
  const std::vector<int> tagged = tagged_face_numbers(mesh);
  for (std::size_t i = 0; i < tagged.size(); ++i) {
    if (!hanging.contains(tagged[i])) continue;
    const std::vector<int> path = path_along(mesh, hanging, tagged[i]);
    cells.tagged_faces[i].vertices = {path[0], path[1]};
    for (std::size_t j = 2; j < path.size(); ++j) {
      cells.tagged_faces.push_back({{path[j - 1], path[j]}, cells.tagged_faces[i].group});
    }
  }
  return cells;
}

}  // namespace polyrate
