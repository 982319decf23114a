#include "core/mesh/refinement/halved_solids.hpp"

#include <algorithm>
#include <bit>
#include <map>
#include <set>

#include "core/mesh/cell_faces.hpp"
#include "core/mesh/groups.hpp"
#include "core/mesh/refinement/standard_parts.hpp"

namespace polyrate {
namespace {

/// A node of the finer mesh is the mean of some corners of its parent, with a bit set for each.
using Children = std::vector<std::vector<unsigned>>;

constexpr unsigned corner_bit(int corner) {
  return 1U << static_cast<unsigned>(corner);
}

constexpr unsigned between(int a, int b) {
  return corner_bit(a) | corner_bit(b);
}

/// The middle of the smallest edge, face or solid that has both corners.
unsigned node_towards(SolidKind kind, int from, int to) {
  const IndexLists& faces = standard_faces(kind);
  unsigned node = corner_bit(static_cast<int>(kind)) - 1;
  for (int f = 0; f < faces.size(); ++f) {
    unsigned face = 0;
    for (const int corner : faces[f]) face |= corner_bit(corner);
    if ((face & between(from, to)) == between(from, to)) node &= face;
  }
  return node;
}

/// A copy of the solid at each corner, and what fills the rest, unless that is an octahedron.
Children children_of(SolidKind kind) {
  const int n = static_cast<int>(kind);
  Children children(n, std::vector<unsigned>(n));
  for (int i = 0; i < n * n; ++i) children[i / n][i % n] = node_towards(kind, i / n, i % n);
  if (kind == SolidKind::wedge) {
    const auto layer = [](unsigned corners) {
      return std::array{corners & 0b110110U, corners & 0b101101U, corners & 0b011011U};
    };
    for (const auto& [low, high] : {std::pair(layer(0b000111), layer(0b111111)),
                                    std::pair(layer(0b111111), layer(0b111000))}) {
      children.push_back({low[0], low[1], low[2], high[0], high[1], high[2]});
    }
  }
  if (kind == SolidKind::pyramid) {
    constexpr unsigned base = 0b1111;
    children.push_back({between(0, 4), between(3, 4), between(2, 4), between(1, 4), base});
    for (int i = 0; i < 4; ++i) {
      const int j = (i + 1) % 4;
      children.push_back({between(i, j), base, between(i, 4), between(j, 4)});
    }
  }
  return children;
}

class SolidHalver {
 public:
  SolidHalver(const Mesh& mesh, CellList& fine)
      : mesh_(mesh), parts_(standard_parts(mesh)), tags_(faces_by_group(mesh)), fine_(fine) {
    fine_.vertices = parts_.vertices;
    for (const SolidKind kind :
         {SolidKind::tetrahedron, SolidKind::pyramid, SolidKind::wedge, SolidKind::hexahedron}) {
      children_[kind] = children_of(kind);
    }
  }

  std::vector<int> add_all() {
    keep_creases();
    std::vector<int> first_child{0};
    for (const std::vector<StandardSolid>& solids : parts_.solids) {
      for (const StandardSolid& solid : solids) add_children(solid);
      first_child.push_back(fine_.size());
    }
    for (const auto& [group, faces] : tags_) {
      for (const int f : faces) {
        const auto cut = parts_.cut_faces.find(f);
        if (cut == parts_.cut_faces.end()) {
          add_tags(mesh_.face_corners(f), group);
          continue;
        }
        for (int t = 0; t < cut->second.size(); ++t) add_tags(cut->second[t], group);
      }
    }
    return first_child;
  }

 private:
  using Key = std::array<int, 4>;

  static Key key_of(std::span<const int> vertices) {
    Key key{-1, -1, -1, -1};
    std::ranges::copy(vertices, key.begin());
    std::ranges::sort(key);
    return key;
  }

  int add_mean(std::span<const int> vertices) {
    Point sum;
    for (const int v : vertices) sum = sum + fine_.vertices[v];
    fine_.vertices.push_back((1.0 / vertices.size()) * sum);
    return static_cast<int>(fine_.vertices.size()) - 1;
  }

  int middle(std::span<const int> vertices) {
    if (vertices.size() == 1) return vertices[0];
    if (vertices.size() > 4) return add_mean(vertices);
    const auto [entry, is_new] = middles_.try_emplace(key_of(vertices));
    if (is_new) entry->second = add_mean(vertices);
    return entry->second;
  }

  int middle(int a, int b) { return middle(std::array{a, b}); }

  /// A quadrilateral that is two triangles gets its centre on their diagonal, wherever moving it
  /// would change a volume or part it from its neighbour. Elsewhere its warp falls with each level.
  void keep_creases() {
    std::vector<bool> fixed(mesh_.face_count());
    for (const auto& [group, faces] : tags_) {
      for (const int f : faces) fixed[f] = true;
    }
    const CellList& cells = mesh_.cells();
    std::map<Key, int> users;
    for_each_split([&](int, Key quad) { ++users[key_of(quad)]; });
    for_each_split([&](int cell, Key quad) {
      const auto [a, b, c, d] = quad;
      const bool shared = users[key_of(quad)] == 2;
      bool kept = !shared || !cells.more_groups.empty();
      bool faces_triangles = false;
      for (const int f : mesh_.cell_faces(cell)) {
        const auto corners = mesh_.face_corners(f);
        if (std::ranges::count(corners, a) + std::ranges::count(corners, c) < 2) continue;
        kept = kept || fixed[f];
        if (mesh_.face(f).on_boundary()) continue;
        const auto [one, other] = mesh_.face(f).cells;
        kept = kept || (!cells.groups.empty() && cells.groups[one] != cells.groups[other]);
        faces_triangles = !shared;
      }
      if (!kept) return;
      const int centre = middles_[key_of(quad)] = middle(a, c);
      creases_.insert({std::minmax(a, centre), std::minmax(c, centre)});
      if (!faces_triangles) {
        hidden_.insert(std::minmax(a, c));
        return;
      }
      for (const int v : {b, d}) creases_.insert(std::minmax({middle(a, v), middle(v, c)}));
    });
  }

  template <class Visit>
  void for_each_split(const Visit& visit) const {
    for (int c = 0; c < mesh_.cell_count(); ++c) {
      for (const Key& quad : parts_.solids[c][0].split) visit(c, quad);
    }
  }

  void add_children(const StandardSolid& solid) {
    std::array<int, 256> nodes{};
    nodes.fill(-1);
    std::vector<int> own;
    const auto node = [&](unsigned bits) {
      if (nodes[bits] >= 0) return nodes[bits];
      own.clear();
      for (unsigned rest = bits; rest != 0; rest &= rest - 1) {
        own.push_back(solid.corners[std::countr_zero(rest)]);
      }
      return nodes[bits] = middle(own);
    };
    std::vector<int> corners;
    for (const std::vector<unsigned>& child : children_.at(solid.kind())) {
      corners.resize(child.size());
      std::ranges::transform(child, corners.begin(), node);
      add_solid(corners);
    }
    if (solid.kind() == SolidKind::tetrahedron) fill_octahedron(solid.corners);
  }

  /// With four tetrahedra around its shortest diagonal, which keeps them from degenerating.
  void fill_octahedron(const std::vector<int>& corners) {
    // Even permutations, so that all turn alike.
    constexpr std::array<Key, 3> pairings{{{0, 2, 3, 1}, {0, 3, 1, 2}, {0, 1, 2, 3}}};
    const auto node = [&](int i, int j) { return middle(corners[i], corners[j]); };
    const auto span = [&](const Key& p) {
      return length(fine_.vertices[node(p[0], p[1])] - fine_.vertices[node(p[2], p[3])]);
    };
    Key best = pairings[0];
    for (const Key& pairing : pairings) {
      // Round-off must not choose among equals, or alike cells would get unlike children.
      if (span(pairing) < (1 - 1e-9) * span(best)) best = pairing;
    }
    const auto [a, b, c, d] = best;
    const Key ring{node(a, c), node(a, d), node(b, d), node(b, c)};
    for (int i = 0; i < 4; ++i) {
      add_solid(std::array{node(a, b), node(c, d), ring[i], ring[(i + 1) % 4]});
    }
  }

  /// Adds a face to the list, in two if it has a crease.
  void add_face(std::span<const int> face, IndexLists& faces) const {
    for (std::size_t i = 0; face.size() == 4 && i < 2; ++i) {
      if (!creases_.contains(std::minmax(face[i], face[i + 2]))) continue;
      faces.add(std::array{face[i], face[i + 1], face[i + 2]});
      faces.add(std::array{face[i], face[i + 2], face[(i + 3) % 4]});
      return;
    }
    faces.add(face);
  }

  void add_solid(std::span<const int> corners) {
    IndexLists whole = standard_faces(static_cast<SolidKind>(corners.size()));
    if (creases_.empty()) return fine_.add_polyhedron(corners, whole);
    for (int& v : whole.items) v = corners[v];
    IndexLists faces;
    for (int f = 0; f < whole.size(); ++f) add_face(whole[f], faces);
    add_by_faces(fine_, corners, std::move(faces));
  }

  void add_tags(std::span<const int> face, int group) {
    const std::size_t n = face.size();
    const auto side = [&](std::size_t i) { return middle(face[i % n], face[(i + 1) % n]); };
    IndexLists children;
    bool filled = n == 4;
    for (std::size_t i = 0; i < n; ++i) {
      if (n == 4) {
        add_face(std::array{face[i], side(i), middle(face), side(i + 3)}, children);
      } else if (hidden_.contains(std::minmax(face[(i + 1) % 3], face[(i + 2) % 3]))) {
        children.add(std::array{face[i], side(i), side(i + 1), side(i + 2)});
        filled = true;
      } else {
        children.add(std::array{face[i], side(i), side(i + 2)});
      }
    }
    if (!filled) children.add(std::array{side(0), side(1), side(2)});
    for (int i = 0; i < children.size(); ++i) {
      fine_.tagged_faces.push_back({{children[i].begin(), children[i].end()}, group});
    }
  }

  const Mesh& mesh_;
  StandardParts parts_;
  GroupMembers tags_;
  CellList& fine_;
  std::map<SolidKind, Children> children_;
  std::map<Key, int> middles_;             ///< of the edges and the quadrilaterals
  std::set<std::pair<int, int>> creases_;  ///< the diagonals along which children's faces are split
  std::set<std::pair<int, int>> hidden_;   ///< kept diagonals that no cell has as a true edge
};

}  // namespace

std::vector<int> add_halved_solids(const Mesh& mesh, CellList& fine) {
  return SolidHalver(mesh, fine).add_all();
}

}  // namespace polyrate
