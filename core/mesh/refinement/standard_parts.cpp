#include "core/mesh/refinement/standard_parts.hpp"

#include <algorithm>
#include <optional>

#include <fmt/format.h>

#include "core/diagnostics/errors.hpp"
#include "core/geometry/flat_face.hpp"
#include "core/geometry/pieces/half_space.hpp"
#include "core/mesh/cell_faces.hpp"
#include "core/mesh/refinement/refine.hpp"
#include "core/mesh/repair/solids/warps.hpp"

namespace polyrate {
namespace {

/// Whether each edge leaves each face that it ends at on the inner side.
bool has_convex_corners(const CellList& cells, const StandardSolid& solid) {
  const IndexLists& faces = standard_faces(solid.kind());
  const auto at = [&](int i) { return cells.vertices[solid.corners[i]]; };
  bool convex = true;
  for (int f = 0; solid.kind() != SolidKind::tetrahedron && f < faces.size(); ++f) {
    const auto face = faces[f];
    for (int other = 0; other < faces.size(); ++other) {
      for_each_edge(faces[other], [&](int from, int to) {
        const std::size_t i = std::ranges::find(face, from) - face.begin();
        if (i == face.size() || std::ranges::count(face, to) > 0) return;
        const Point outward =
            vector_product(at(face[(i + 1) % face.size()]) - at(from),
                           at(face[(i + face.size() - 1) % face.size()]) - at(from));
        convex = convex && dot(normalized(outward), normalized(at(to) - at(from))) < -1e-9;
      });
    }
  }
  return convex;
}

/// A point that sees every face well from inside; empty if none does.
std::optional<Point> star_centre(const Polytope& solid) {
  const double size = diameter(solid);
  std::vector<HalfSpace> planes;
  planes.reserve(solid.face_count());
  ConvexSolid kernel = as_solid(bounding_box(solid));
  for (int f = 0; f < solid.face_count(); ++f) {
    const std::vector<Point> face = solid.facet(f).corners;
    planes.push_back({face[0], normalized(vector_area(face)), 1e-10 * size});
    kernel = clipped(kernel, planes.back());
  }
  const auto depth = [&](Point point) {
    double least = size;
    for (const HalfSpace& plane : planes) least = std::min(least, -plane.height(point));
    return least;
  };
  Point best = centroid(solid);
  Point sum;
  double count = 0;
  for (const std::vector<Point>& face : kernel) {
    for (const Point corner : face) sum = sum + (corner - best);
    count += static_cast<double>(face.size());
  }
  if (count > 0 && depth(best + (1 / count) * sum) > 1.5 * depth(best))
    best = best + (1 / count) * sum;
  return depth(best) > 1e-7 * size ? std::optional(best) : std::nullopt;
}

class PartCutter {
 public:
  explicit PartCutter(const Mesh& mesh) : mesh_(mesh), stays_whole_(mesh.face_count()) {
    parts_.vertices = mesh.cells().vertices;
    parts_.solids.resize(mesh.cell_count());
    Facet buffer;
    for (int f = 0; f < mesh.face_count(); ++f) {
      const std::vector<Point>& face = mesh.facet(f, buffer).corners;
      stays_whole_[f] = face.size() == 3 ||
                        (face.size() == 4 && splits_into_quads(FacePlane(face).flattened(face)));
    }
  }

  StandardParts cut() && {
    for (int c = 0; c < mesh_.cell_count(); ++c) {
      if (!keep_standard(c)) cut_column(c);
    }
    for (int c = 0; c < mesh_.cell_count(); ++c) {
      if (parts_.solids[c].empty()) cut_into_cones(c);
    }
    return std::move(parts_);
  }

 private:
  bool keep_standard(int c) {
    if (!std::ranges::all_of(mesh_.cell_faces(c), [&](int f) { return stays_whole_[f]; })) {
      return false;
    }
    auto solid = as_standard(mesh_.cells(), c);
    if (!solid || !has_convex_corners(mesh_.cells(), *solid)) return false;
    parts_.solids[c].push_back(std::move(*solid));
    return true;
  }

  /// The pieces of a face, counter-clockwise from inside cell c.
  IndexLists seen_from(int c, int f) {
    IndexLists pieces;
    if (stays_whole_[f]) {
      pieces.add(mesh_.face_corners(f));
    } else {
      const auto [entry, is_new] = parts_.cut_faces.try_emplace(f);
      if (is_new) entry->second = face_triangles(mesh_.cells(), mesh_.face_corners(f));
      pieces = entry->second;
    }
    for (int p = 0; mesh_.face(f).cells[0] == c && p < pieces.size(); ++p) {
      std::ranges::reverse(pieces[p]);
    }
    return pieces;
  }

  /// Both ends of a prism must be cut alike, so the cut is handed on from one to the next.
  void cut_column(int first) {
    for (std::vector<int> waiting{first}; !waiting.empty();) {
      const int c = waiting.back();
      waiting.pop_back();
      if (c == Face::no_cell || !parts_.solids[c].empty()) continue;
      std::vector<int> ends;
      std::ranges::copy_if(mesh_.cell_faces(c), std::back_inserter(ends),
                           [&](int f) { return !stays_whole_[f]; });
      if (ends.size() != 2) continue;
      if (parts_.cut_faces.contains(ends[1])) std::swap(ends[0], ends[1]);
      if (!cut_prism(c, ends[0], ends[1])) continue;
      for (const int f : ends) {
        waiting.insert(waiting.end(), mesh_.face(f).cells.begin(), mesh_.face(f).cells.end());
      }
    }
  }

  bool cut_prism(int c, int base, int top) {
    const std::size_t n = mesh_.face_corners(base).size();
    const auto numbers = mesh_.cell_faces(c);
    IndexLists faces;
    const std::vector<int> corners =
        corners_from_base(faces_of(mesh_.cells(), c, faces),
                          static_cast<int>(std::ranges::find(numbers, base) - numbers.begin()));
    if (numbers.size() != n + 2 || faces.items.size() != 6 * n || corners.size() != 2 * n ||
        !std::ranges::is_permutation(std::span(corners).last(n), mesh_.face_corners(top))) {
      return false;
    }
    const IndexLists below = seen_from(c, base);
    IndexLists above = below;
    for (int& v : above.items) v = *(std::ranges::find(corners, v) + n);
    std::vector<StandardSolid> wedges;
    for (int t = 0; t < below.size(); ++t) {
      wedges.push_back(
          {{below[t][0], below[t][1], below[t][2], above[t][0], above[t][1], above[t][2]}});
      if (!has_convex_corners(mesh_.cells(), wedges.back())) return false;
      if (mesh_.face(top).cells[0] != c) std::ranges::reverse(above[t]);
    }
    // Two triangulations of one polygon are the same if they use each corner equally often.
    const IndexLists& known = parts_.cut_faces.try_emplace(top, above).first->second;
    if (!std::ranges::is_permutation(known.items, above.items)) return false;
    parts_.solids[c] = std::move(wedges);
    return true;
  }

  void cut_into_cones(int c) {
    Polytope solid;
    const std::optional<Point> centre = star_centre(mesh_.polytope(c, solid));
    if (!centre) {
      throw InputError({mesh_.name()},
                       fmt::format("{} cannot be refined: it is no prism, and no point inside it "
                                   "sees all of its faces. Give a file for each level, as 'files'.",
                                   cell_text(mesh_.cells(), c)));
    }
    for (const int f : mesh_.cell_faces(c)) {
      const IndexLists bases = seen_from(c, f);
      for (int b = 0; b < bases.size(); ++b) {
        std::vector<int> corners(bases[b].begin(), bases[b].end());
        corners.push_back(static_cast<int>(parts_.vertices.size()));
        parts_.solids[c].push_back({std::move(corners)});
      }
    }
    parts_.vertices.push_back(*centre);
  }

  const Mesh& mesh_;
  std::vector<bool> stays_whole_;  ///< of each face
  StandardParts parts_;
};

}  // namespace

StandardParts standard_parts(const Mesh& mesh) {
  return PartCutter(mesh).cut();
}

}  // namespace polyrate
