#include "core/mesh/regions/chords.hpp"

#include <algorithm>
#include <limits>
#include <map>

#include "core/geometry/flat_face.hpp"

namespace polyrate {
namespace {

bool in_line(Point u, Point v) {
  return length(vector_product(u, v)) < 1e-9 * dot(u, v);
}

/// The chords that meet at a vertex of the boundary.
struct Junction {
  int in = 0;
  int out = 0;
  int leaving = 0;  ///< over one where the boundary touches itself
};

/// An edge is straight if it is in line with a neighbour.
std::vector<Chord> chords_in_plane(const Mesh& mesh) {
  std::vector<Chord> chords;
  std::vector<std::array<int, 2>> ends;
  std::vector<std::array<Point, 2>> tangents;  // at those, by the parameter of the whole chord
  std::map<int, Junction, std::greater<>> junctions;
  Facet facet;
  for (int e = 0; e < mesh.face_count(); ++e) {
    if (!mesh.edge(e).on_boundary()) continue;
    const auto [from, to] = ends.emplace_back(mesh.edge(e).vertices);
    junctions[to].in = junctions[from].out = static_cast<int>(chords.size());
    ++junctions[from].leaving;
    chords.push_back({{mesh.vertex(from), mesh.vertex(to)}, {e}});
    const Curve curve = mesh.facet(e, facet).curve();
    tangents.push_back({curve.tangent(0), curve.tangent(1)});
  }
  // Refinement numbers a new vertex after the old ones, and puts it exactly half way between two.
  // On a curve of a file, it leaves both halves the same tangent there.
  const bool bent_file = !mesh.cells().curves.empty() && mesh.cells().precision > 0;
  for (auto& [vertex, junction] : junctions) {
    if (junction.leaving != 1) continue;
    Chord& first = chords[junction.in];
    Chord& second = chords[junction.out];
    const int last = ends[junction.out][1];
    if (vertex < std::max(ends[junction.in][0], last)) continue;
    const Point tangent = tangents[junction.in][1];
    if (first.corners[1] != 0.5 * (first.corners[0] + second.corners[1]) &&
        !(bent_file && length(tangents[junction.out][0] - tangent) < 1e-9 * length(tangent))) {
      continue;
    }
    tangents[junction.in] = {2 * tangents[junction.in][0], 2 * tangents[junction.out][1]};
    first.corners[1] = second.corners[1];
    first.faces.insert(first.faces.end(), second.faces.begin(), second.faces.end());
    second.faces.clear();
    ends[junction.in][1] = last;
    junctions.at(last).in = junction.in;
    junction.leaving = 0;
  }
  const auto along = [&](int i) { return chords[i].corners[1] - chords[i].corners[0]; };
  for (const auto& [vertex, junction] : junctions) {
    if (junction.leaving != 1 || !in_line(along(junction.in), along(junction.out))) continue;
    for (const int i : {junction.in, junction.out}) {
      chords[i].straight = !mesh.is_curved(chords[i].faces[0]);
    }
  }
  std::erase_if(chords, [](const Chord& chord) { return chord.faces.empty(); });
  return chords;
}

/// Gathers the boundary of a solid into flat patches. One is a facet of a curved side if it meets
/// another at a shallow angle, and is a single face or what refinement makes of a triangle or a
/// quadrilateral. The faces of any other patch are straight.
class Patches {
 public:
  explicit Patches(const Mesh& mesh) : mesh_(mesh) {
    Facet facet;
    for (int f = 0; f < mesh.face_count(); ++f) {
      if (!mesh.face(f).on_boundary()) continue;
      for_each_side(f, [&](int from, int to) { sides_.push_back({from, to, count()}); });
      faces_.push_back({mesh.facet(f, facet).corners, {f}, true});
      normals_.push_back(faces_.back().normal());
    }
    std::sort(sides_.begin(), sides_.end());
  }

  std::vector<Chord> chords() && {
    std::vector<Chord> chords;
    patch_of_.assign(count(), -1);
    for (int first = 0; first < count(); ++first) {
      if (patch_of_[first] >= 0) continue;
      const Patch patch = grow(first);
      std::vector<Point> corners = patch.rounded ? corners_of(patch) : std::vector<Point>();
      if (corners.empty()) {
        for (const int i : patch.members) chords.push_back(std::move(faces_[i]));
        continue;
      }
      Chord& chord = chords.emplace_back(Chord{std::move(corners)});
      for (const int i : patch.members) chord.faces.push_back(faces_[i].faces[0]);
    }
    return chords;
  }

 private:
  struct Patch {
    std::vector<int> members;
    std::multimap<int, int> rim;  ///< the vertex that follows each
    bool rounded = false;         ///< a neighbour meets it at a shallow angle
  };

  [[nodiscard]] int count() const { return static_cast<int>(faces_.size()); }

  template <class Visit>
  void for_each_side(int face, const Visit& visit) const {
    const auto corners = mesh_.face_corners(face);
    for (std::size_t i = 0; i < corners.size(); ++i) {
      visit(corners[i], corners[(i + 1) % corners.size()]);
    }
  }

  /// The face that has this side; -1 if there is none.
  [[nodiscard]] int owner(int from, int to) const {
    const auto found = std::lower_bound(sides_.begin(), sides_.end(), std::array{from, to, 0});
    return found != sides_.end() && (*found)[0] == from && (*found)[1] == to ? (*found)[2] : -1;
  }

  Patch grow(int first) {
    // A little over the 60 degrees by which the sides of a hexagon turn.
    constexpr double shallow_cosine = 0.45;
    Patch patch{{first}};
    patch_of_[first] = first;
    for (std::size_t next = 0; next < patch.members.size(); ++next) {
      for_each_side(faces_[patch.members[next]].faces[0], [&](int from, int to) {
        const int other = owner(to, from);
        if (other >= 0 && patch_of_[other] < 0 && in_line(normals_[first], normals_[other])) {
          patch_of_[other] = first;
          patch.members.push_back(other);
        }
        if (other >= 0 && patch_of_[other] == first) return;
        patch.rim.emplace(from, to);
        patch.rounded |= other >= 0 && dot(normals_[first], normals_[other]) > shallow_cosine;
      });
    }
    return patch;
  }

  /// Empty unless the patch is one face, or its rim is one loop that turns three or four times.
  [[nodiscard]] std::vector<Point> corners_of(const Patch& patch) const {
    if (patch.members.size() == 1) return faces_[patch.members[0]].corners;
    std::vector<Point> corners;
    const int start = patch.rim.begin()->first;
    int from = start;
    for (std::size_t left = patch.rim.size(); left-- > 0;) {
      const int at = patch.rim.find(from)->second;
      if (patch.rim.count(at) != 1 || (at == start) != (left == 0)) return {};
      const Point here = mesh_.vertex(at);
      if (!in_line(here - mesh_.vertex(from), mesh_.vertex(patch.rim.find(at)->second) - here)) {
        corners.push_back(here);
      }
      from = at;
    }
    return corners.size() == 3 || corners.size() == 4 ? corners : std::vector<Point>();
  }

  const Mesh& mesh_;
  std::vector<Chord> faces_;  ///< those of the boundary
  std::vector<Point> normals_;
  std::vector<std::array<int, 3>> sides_;  ///< from, to and the place in `faces_`; sorted
  std::vector<int> patch_of_;              ///< its first member
};

}  // namespace

Point Chord::normal() const {
  if (corners.size() > 2) return normalized(vector_area(corners));
  const Point along = corners[1] - corners[0];
  return normalized({along.y, -along.x});
}

double Chord::size() const {
  return diameter(corners);
}

Point Chord::middle() const {
  Point sum;
  for (const Point corner : corners) sum = sum + (corner - corners[0]);
  return corners[0] + (1.0 / static_cast<double>(corners.size())) * sum;
}

double Chord::bulge(Point at) const {
  double nearest = std::numeric_limits<double>::infinity();
  double farthest = 0;
  for (const Point corner : corners) {
    nearest = std::min(nearest, length(at - corner));
    farthest = std::max(farthest, length(at - corner));
  }
  return nearest * farthest / size();
}

std::vector<Point> Chord::stations() const {
  const Point centre = middle();
  std::vector<Point> points = corners;
  for (Point& point : points) point = point + 0.04 * (centre - point);
  points.push_back(centre);
  return points;
}

std::vector<Chord> chords_of(const Mesh& mesh) {
  std::vector<Chord> chords =
      mesh.dimension() == 3 ? Patches(mesh).chords() : chords_in_plane(mesh);
  // A mesher finds the points of a curve by iteration, and writes more digits than are right.
  if (const double precision = mesh.cells().precision; precision > 0) {
    for (Chord& chord : chords) {
      chord.blur = std::clamp(precision, 1e-8 * chord.size(), 0.05 * chord.size());
    }
  }
  return chords;
}

}  // namespace polyrate
