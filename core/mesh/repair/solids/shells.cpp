#include "core/mesh/repair/solids/shells.hpp"

#include <algorithm>
#include <map>
#include <optional>
#include <utility>

#include <fmt/format.h>

#include "core/diagnostics/errors.hpp"
#include "core/geometry/coordinates_text.hpp"
#include "core/geometry/flat_face.hpp"
#include "core/mesh/cell_faces.hpp"
#include "core/mesh/repair/simple_polygon.hpp"
#include "core/mesh/repair/solids/face_changes.hpp"
#include "core/mesh/repair/solids/face_parts.hpp"
#include "core/parallel/parallel_for.hpp"

namespace polyrate {
namespace {

/// An edge as one face of a cell has it.
struct EdgeUse {
  std::pair<int, int> ends;  ///< the lower first
  int face = 0;
  bool rising = false;
};

/// Those of one edge lie side by side.
std::vector<EdgeUse> edge_uses(const IndexLists& faces) {
  std::vector<EdgeUse> uses;
  uses.reserve(faces.items.size());
  for (int f = 0; f < faces.size(); ++f) {
    for_each_edge(faces[f], [&](int from, int to) {
      uses.push_back({std::minmax(from, to), f, from < to});
    });
  }
  std::ranges::sort(uses, {}, &EdgeUse::ends);
  return uses;
}

std::ptrdiff_t faces_along(const std::vector<EdgeUse>& uses, std::pair<int, int> ends) {
  return std::ranges::upper_bound(uses, ends, {}, &EdgeUse::ends) -
         std::ranges::lower_bound(uses, ends, {}, &EdgeUse::ends);
}

/// The corners that lie on an edge which only one face of their cell has.
EdgeVertices corners_on_open_edges(const CellList& cells, double precision) {
  EdgeVertices found;
  IndexLists faces;
  for (int c = 0; c < cells.size(); ++c) {
    faces_of(cells, c, faces);
    // A cell that lacks only such corners fails Euler's formula.
    if (std::ssize(faces.items) == 2 * (std::ssize(cells.cell(c)) + faces.size() - 2)) continue;
    const std::vector<EdgeUse> uses = edge_uses(faces);
    for (const EdgeUse& use : uses) {
      if (faces_along(uses, use.ends) != 1) continue;
      const Point from = cells.vertices[use.ends.first];
      const Point to = cells.vertices[use.ends.second];
      for (const int v : cells.cell(c)) {
        const Point p = cells.vertices[v];
        const double slack =
            std::min(16 * precision, 1e-3 * std::min(length(p - from), length(p - to)));
        if (distance_to_segment(p, from, to) < slack &&
            std::ranges::count(faces[use.face], v) == 0) {
          found[use.ends].push_back(v);
        }
      }
    }
  }
  sort_along_edges(cells, found);
  return found;
}

InputError faulty_cell(const CellList& cells, int c, std::string_view fault) {
  return InputError(fmt::format("{} {}", cell_text(cells, c), fault));
}

void check_simple_faces(const CellList& cells, int c, const Polytope& solid) {
  const double round_off = round_off_at(solid.corners);
  for (int f = 0; f < solid.face_count(); ++f) {
    const std::vector<Point> face = solid.facet(f).corners;
    const bool has_plane = length(vector_area(face)) > round_off * diameter(face);
    if (has_plane && (face.size() == 3 ||
                      flaw_of(FacePlane(face).flattened(face), round_off) == PolygonFlaw::none)) {
      continue;
    }
    throw faulty_cell(
        cells, c,
        face.size() == 3
            ? "has a face of zero area. Remove it from the mesh."
            : fmt::format("is tangled: its face through {} crosses itself or has no area. List the "
                          "corners in order.",
                          coordinates_text(face[0], diameter(face), 3)));
  }
}

/// Whether to reverse each face so that all turn as the first does.
std::vector<bool> faces_to_reverse(const CellList& cells, int c, const Polytope& solid) {
  const std::vector<EdgeUse> uses = edge_uses(solid.faces);
  for (const EdgeUse& use : uses) {
    const std::ptrdiff_t count = faces_along(uses, use.ends);
    if (count == 2) continue;
    const Point from = solid.corners[use.ends.first];
    const Point to = solid.corners[use.ends.second];
    throw faulty_cell(cells, c,
                      fmt::format("{}: the edge from {} to {} is in {} of its faces, and not in 2",
                                  count == 1 ? "is open" : "touches itself or repeats a face",
                                  coordinates_text(from, length(to - from), 3),
                                  coordinates_text(to, length(to - from), 3), count));
  }
  std::vector<bool> reversed(solid.face_count());
  std::vector<bool> reached(solid.face_count());
  reached[0] = true;
  for (bool grown = true; std::exchange(grown, false);) {
    for (std::size_t i = 0; i < uses.size(); ++i) {
      const EdgeUse& one = uses[i];
      const EdgeUse& other = uses[i ^ 1U];
      if (!reached[one.face]) continue;
      const bool wanted = reversed[one.face] != (one.rising == other.rising);
      if (!reached[other.face]) {
        reversed[other.face] = wanted;
        reached[other.face] = grown = true;
      } else if (reversed[other.face] != wanted) {
        throw faulty_cell(cells, c, "is tangled: its faces have no inner and outer side");
      }
    }
  }
  if (std::find(reached.begin(), reached.end(), false) == reached.end()) return reversed;
  throw faulty_cell(cells, c, "has faces that do not hang together. Make each part a cell.");
}

/// The pairs of cells that alone have a face, but lie on the same side of it.
std::vector<std::array<int, 2>> folded_pairs(const CellList& cells) {
  std::map<std::vector<int>, std::vector<std::pair<int, bool>>> users;
  IndexLists faces;
  for (int c = 0; c < cells.size(); ++c) {
    faces_of(cells, c, faces);
    for (int f = 0; f < faces.size(); ++f) {
      std::vector<int> face(faces[f].begin(), faces[f].end());
      std::rotate(face.begin(), std::ranges::min_element(face), face.end());
      const bool turned = face[1] > face.back();
      if (turned) std::reverse(face.begin() + 1, face.end());
      users[face].emplace_back(c, turned);
    }
  }
  std::vector<std::array<int, 2>> pairs;
  for (const auto& [face, list] : users) {
    if (list.size() > 2) return {};
    if (list.size() == 2 && list[0].second == list[1].second &&
        !std::ranges::is_permutation(cells.cell(list[0].first), cells.cell(list[1].first))) {
      pairs.push_back({list[0].first, list[1].first});
    }
  }
  return pairs;
}

/// Of two cells that are folded over each other, the inverted one is that which the file turns
/// unlike most. Where it turns them at will, it is that with the most such neighbours.
void check_inversions(const CellList& cells, const std::vector<char>& turned) {
  const std::vector<std::array<int, 2>> pairs = folded_pairs(cells);
  if (pairs.empty()) return;
  const bool telling =
      std::ranges::all_of(pairs, [&](auto p) { return turned[p[0]] != turned[p[1]]; });
  const bool mostly_turned = 2 * std::ranges::count(turned, 1) > cells.size();
  std::map<int, std::vector<int>> overlapped;
  for (const auto& pair : pairs) {
    for (const int i : {0, 1}) {
      if (telling && (turned[pair[i]] == 1) == mostly_turned) continue;
      overlapped[pair[i]].push_back(pair[1 - i]);
    }
  }
  const auto& [c, others] = *std::ranges::max_element(
      overlapped, {}, [](const auto& entry) { return entry.second.size(); });
  throw faulty_cell(cells, c,
                    fmt::format("is inverted: it lies on the same side of a face as cell {}, so "
                                "the two overlap",
                                others[0]));
}

bool is_tangled(const Polytope& solid) {
  const double tolerance = 1e-8 * diameter(solid) + 16 * round_off_at(solid.corners);
  std::vector<FacePart> parts;
  for (int f = 0; f < solid.face_count(); ++f) add_face_parts(solid.facet(f).corners, f, parts);
  for (const FacePart& base : parts) {
    for (const FacePart& part : parts) {
      if (part.face == base.face) continue;
      const auto above = [&](Point p) { return base.height(p) > tolerance; };
      const auto below = [&](Point p) { return base.height(p) < -tolerance; };
      if (std::ranges::any_of(part.corners, above) != std::ranges::any_of(part.corners, below)) {
        continue;
      }
      const auto over = overhang(part, base, tolerance);
      if (over && (over->crosses(tolerance) || over->coincides(tolerance))) return true;
    }
  }
  return false;
}

}  // namespace

bool turn_outward(CellList& cells, int c) {
  thread_local Polytope solid;
  cells.polytope(c, solid);
  const auto no_volume = [&] {
    return faulty_cell(cells, c, "has zero volume. Remove it from the mesh.");
  };
  if (solid.corners.size() < 4) throw no_volume();
  check_simple_faces(cells, c, solid);
  const std::vector<bool> reversed = faces_to_reverse(cells, c, solid);
  const auto reverse = [](std::span<int> face) { std::reverse(face.begin() + 1, face.end()); };
  for (int f = 0; f < solid.face_count(); ++f) {
    if (reversed[f]) reverse(solid.faces[f]);
  }
  const double volume = measure_of(solid);
  const Box box = bounding_box(solid);
  if (std::abs(volume) <=
      round_off_at(solid.corners) * dot(box.high - box.low, box.high - box.low) / 16) {
    throw no_volume();
  }
  for (int f = 0; f < solid.face_count(); ++f) {
    if (reversed[f] != (volume < 0)) reverse(cells.faces[cells.face_offsets[c] + f]);
  }
  return volume < 0;
}

Mesh connected_polyhedra(CellList cells, const std::string& name, double precision) {
  if (const EdgeVertices found = corners_on_open_edges(cells, precision); !found.empty()) {
    insert_on_edges(cells, found);
  }
  std::vector<char> turned(cells.size());
  parallel_for(cells.size(), [&](int c) { turned[c] = static_cast<char>(turn_outward(cells, c)); });
  try {
    return {cells, name};
  } catch (const InputError&) {
    check_inversions(cells, turned);
    throw;
  }
}

void check_tangles(const Mesh& mesh) {
  parallel_for(mesh.cell_count(), [&](int c) {
    thread_local Polytope solid;
    if (mesh.cell_faces(c).size() == 4 || is_convex(mesh.polytope(c, solid))) return;
    if (measure_of(solid) > 0 && !is_tangled(solid)) return;
    throw faulty_cell(mesh.cells(), c, "is tangled or partly inverted: its faces cross each other")
        .at({mesh.name()});
  });
}

}  // namespace polyrate
