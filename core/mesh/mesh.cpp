#include "core/mesh/mesh.hpp"

#include <algorithm>

#include <fmt/format.h>

#include "core/diagnostics/errors.hpp"
#include "core/geometry/coordinates_text.hpp"
#include "core/geometry/flat_face.hpp"

namespace polyrate {
namespace {

/// A side or a face under this share of the largest is too small to come first.
constexpr double least_leading_share = 0.1234;

/// The solver measures a cell's face values from that of its first face, and gives that face the
/// round-off of all fluxes. The stiffness of a tiny face would drown in it.
void lead_with_large_face(CellList& cells, int c) {
  thread_local std::vector<Point> corners;
  thread_local std::vector<double> areas;
  IndexLists& faces = cells.faces;
  const int first = cells.face_offsets[c];
  areas.clear();
  for (int f = first; f < cells.face_offsets[c + 1]; ++f) {
    corners.clear();
    for (const int place : faces[f]) corners.push_back(cells.vertices[cells.cell(c)[place]]);
    areas.push_back(length(vector_area(corners)));
  }
  const double least = least_leading_share * std::ranges::max(areas);
  int leader = first;
  while (areas[leader - first] < least) ++leader;
  const auto size = static_cast<int>(faces[leader].size());
  const auto items = faces.items.begin();
  const int start = faces.start(first);
  std::rotate(items + start, items + faces.start(leader), items + faces.ends[leader]);
  for (int f = leader; f > first; --f) faces.ends[f] = faces.ends[f - 1] + size;
  faces.ends[first] = start + size;
}

}  // namespace

/// Numbers the faces as the cells name them. Those at each lowest vertex form a linked list.
class Mesh::FaceFinder {
 public:
  explicit FaceFinder(Mesh& mesh) : mesh_(mesh), first_(mesh.cells_.vertices.size(), none) {}

  /// The number of the face that cell c has with these corners.
  int add(int c, std::span<const int> corners) {
    const std::size_t n = corners.size();
    const std::size_t low = std::min_element(corners.begin(), corners.end()) - corners.begin();
    // An edge is no loop, so its direction shows in which neighbour is missing.
    const Link own{n == 2 && low == 1 ? none : corners[low + 1 < n ? low + 1 : 0],
                   n == 2 && low == 0 ? none : corners[low > 0 ? low - 1 : n - 1],
                   first_[corners[low]]};
    for (int f = own.earlier; f != none; f = links_[f].earlier) {
      const bool opposite = links_[f].after == own.before && links_[f].before == own.after;
      if (!opposite && (links_[f].after != own.after || links_[f].before != own.before)) continue;
      const auto known = mesh_.face_corners(f);
      if (n != known.size() ||
          (n > 3 && !std::is_permutation(known.begin(), known.end(), corners.begin()))) {
        continue;
      }
      if (!opposite || !mesh_.faces_[f].on_boundary()) throw overlap(c, corners, mesh_.faces_[f]);
      mesh_.faces_[f].cells[1] = c;
      return f;
    }
    links_.push_back(own);
    mesh_.faces_.push_back({{c, Face::no_cell}});
    mesh_.face_corners_.add(corners);
    return first_[corners[low]] = mesh_.face_count() - 1;
  }

 private:
  static constexpr int none = -1;

  struct Link {
    int after;  ///< the vertex that follows the lowest
    int before;
    int earlier;  ///< the next face in the list
  };

  [[nodiscard]] InputError overlap(int c, std::span<const int> corners, const Face& face) const {
    const std::string cause =
        face.on_boundary()
            ? fmt::format("cells {} and {} overlap along", face.cells[0], c)
            : fmt::format("three cells ({}, {} and {}) share", face.cells[0], face.cells[1], c);
    const double size = length(mesh_.vertex(corners[1]) - mesh_.vertex(corners[0]));
    const auto text = [&](int i) {
      return coordinates_text(mesh_.vertex(corners[i]), size, mesh_.dimension());
    };
    return {{mesh_.name_},
            corners.size() == 2 ? fmt::format("{} the edge from {} to {}", cause, text(0), text(1))
                                : fmt::format("{} the face through {}, {} and {}", cause, text(0),
                                              text(1), text(2))};
  }

  Mesh& mesh_;
  std::vector<int> first_;
  std::vector<Link> links_;
};

Mesh::Mesh(CellList cells, std::string name) : cells_(std::move(cells)), name_(std::move(name)) {
  cell_faces_.reserve(dimension() == 3 ? cells_.faces.ends.size() : cells_.corners.size());
  FaceFinder finder(*this);
  for (int c = 0; c < cell_count(); ++c) {
    if (dimension() == 3) {
      add_faces_of_polyhedron(c, finder);
      continue;
    }
    const auto corners = cells_.cell(c);
    for (std::size_t i = 0; i < corners.size(); ++i) {
      const std::array ends{corners[i], corners[i + 1 < corners.size() ? i + 1 : 0]};
      cell_faces_.push_back(finder.add(c, ends));
    }
  }
  if (cells_.curves.empty()) return;
  curved_.resize(face_count());
  for (int e = 0; e < face_count(); ++e) {
    curved_[e] = cells_.curves.contains(std::minmax(face_corners(e)[0], face_corners(e)[1]));
  }
}

void Mesh::add_faces_of_polyhedron(int c, FaceFinder& finder) {
  thread_local std::vector<int> corners;
  lead_with_large_face(cells_, c);
  const auto own = cells_.cell(c);
  for (int i = cells_.face_offsets[c]; i < cells_.face_offsets[c + 1]; ++i) {
    const std::span<int> places = cells_.faces[i];
    const std::size_t n = places.size();
    // The modes of a face are oriented by its first side, so that must not be a short one.
    const auto side = [&](std::size_t j) {
      return length(vertex(own[places[(j + 1) % n]]) - vertex(own[places[j]]));
    };
    double longest = 0;
    for (std::size_t j = 0; j < n; ++j) longest = std::max(longest, side(j));
    std::size_t start = 0;
    while (side(start) < least_leading_share * longest) ++start;
    corners.clear();
    for (std::size_t j = 0; j < n; ++j) corners.push_back(own[places[(start + j) % n]]);

    const int f = cell_faces_.emplace_back(finder.add(c, corners));
    const auto is_first = [&](int place) { return own[place] == face_corners(f)[0]; };
    std::rotate(places.begin(), std::find_if(places.begin(), places.end(), is_first), places.end());
  }
}

const Polytope& Mesh::polytope(int c, Polytope& buffer) const {
  const auto faces = cell_faces(c);
  return cells_.polytope(c, buffer,
                         !curved_.empty() && std::any_of(faces.begin(), faces.end(),
                                                         [&](int f) { return curved_[f]; }));
}

const Facet& Mesh::facet(int f, Facet& buffer) const {
  const auto corners = face_corners(f);
  buffer.corners.resize(corners.size());
  for (std::size_t i = 0; i < corners.size(); ++i) buffer.corners[i] = vertex(corners[i]);
  buffer.bulge = is_curved(f) ? cells_.bulge(corners[0], corners[1]) : Bulge();
  return buffer;
}

double Mesh::largest_diameter() const {
  if (team() != nullptr) return subdomain_.largest_diameter;
  Polytope buffer;
  double largest = 0;
  for (int c = 0; c < cell_count(); ++c) largest = std::max(largest, diameter(polytope(c, buffer)));
  return largest;
}

double Mesh::measure() const {
  if (team() != nullptr) return subdomain_.measure;
  Polytope buffer;
  double sum = 0;
  for (int c = 0; c < cell_count(); ++c) sum += measure_of(polytope(c, buffer));
  return sum;
}

}  // namespace polyrate
