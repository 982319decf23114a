#include "core/mesh/standard_solids.hpp"

#include <algorithm>
#include <map>

#include "core/mesh/cell_faces.hpp"

namespace polyrate {
namespace {

std::size_t corners_of_base(std::size_t corners) {
  return corners == 4 || corners == 6 ? 3 : 4;
}

/// Whether `part` is the face with some corners left out, from any start.
bool runs_along(std::span<const int> part, std::span<const int> face) {
  int descents = 0;
  bool within = true;
  for_each_edge(part, [&](int from, int to) {
    const auto first = std::ranges::find(face, from);
    within = within && first != face.end();
    descents += static_cast<int>(std::ranges::find(face, to) < first);
  });
  return within && descents == 1;
}

/// The solid with these corners, if each of the faces is one of its own or half of one.
std::optional<StandardSolid> solid_with(std::vector<int> corners, const IndexLists& faces) {
  StandardSolid solid{std::move(corners)};
  const IndexLists& model = standard_faces(solid.kind());
  int found = 0;
  for (int m = 0; m < model.size(); ++m) {
    std::array<int, 4> whole{};
    const std::span<int> face = std::span(whole).first(model[m].size());
    std::ranges::transform(model[m], face.begin(), [&](int i) { return solid.corners[i]; });
    for (int f = 0; f < faces.size(); ++f) {
      if (!runs_along(faces[f], face)) continue;
      ++found;
      if (std::ranges::count(faces[f], whole[0]) == 0) {
        solid.split.push_back({whole[1], whole[2], whole[3], whole[0]});
      } else if (std::ranges::count(faces[f], whole[1]) == 0) {
        solid.split.push_back(whole);
      }
    }
  }
  if (found != faces.size() || found != model.size() + std::ssize(solid.split)) return std::nullopt;
  return solid;
}

}  // namespace

IndexLists prism_faces(int base_corners) {
  const int n = base_corners;
  IndexLists faces;
  std::vector<int> cap(n);
  for (int i = 0; i < n; ++i) cap[i] = (n - i) % n;
  faces.add(cap);
  for (int i = 0; i < n; ++i) cap[i] = n + i;
  faces.add(cap);
  for (int i = 0; i < n; ++i) faces.add(std::array{i, (i + 1) % n, n + (i + 1) % n, n + i});
  return faces;
}

const IndexLists& standard_faces(SolidKind kind) {
  static const std::map<SolidKind, IndexLists> faces{
      {SolidKind::tetrahedron, {{0, 2, 1}, {0, 1, 3}, {1, 2, 3}, {2, 0, 3}}},
      {SolidKind::pyramid, {{0, 3, 2, 1}, {0, 1, 4}, {1, 2, 4}, {2, 3, 4}, {3, 0, 4}}},
      {SolidKind::wedge, prism_faces(3)},
      {SolidKind::hexahedron, prism_faces(4)}};
  return faces.at(kind);
}

std::vector<int> mirrored_corners(std::span<const int> corners) {
  std::vector<int> image(corners.begin(), corners.end());
  const std::size_t n = corners_of_base(corners.size());
  for (std::size_t first = 0; first + n <= image.size(); first += n) {
    std::swap(image[first + 1], image[first + n - 1]);
  }
  return image;
}

std::vector<int> corners_from_base(const IndexLists& faces, int base) {
  const auto below = faces[base];
  std::vector<int> corners(below.begin(), below.end());
  std::reverse(corners.begin() + 1, corners.end());
  for (std::size_t i = 0; i < below.size(); ++i) {
    for (int f = 0; f < faces.size(); ++f) {
      for_each_edge(faces[f], [&](int from, int to) {
        if (from == corners[i] && std::ranges::count(corners, to) == 0) corners.push_back(to);
      });
    }
  }
  return corners;
}

std::optional<StandardSolid> as_standard(const CellList& cells, int c) {
  const auto own = cells.cell(c);
  if (own.size() < 4 || own.size() == 7 || own.size() > 8) return std::nullopt;
  thread_local IndexLists faces;
  faces_of(cells, c, faces);
  if (auto solid = solid_with({own.begin(), own.end()}, faces)) return solid;
  if (auto solid = solid_with(mirrored_corners(own), faces)) return solid;
  const std::size_t base_corners = corners_of_base(own.size());
  for (int f = 0; f < faces.size(); ++f) {
    if (faces[f].size() != base_corners) continue;
    std::vector<int> corners = corners_from_base(faces, f);
    if (corners.size() != own.size()) break;
    if (auto solid = solid_with(std::move(corners), faces); solid && solid->split.empty()) {
      return solid;
    }
    break;
  }
  return std::nullopt;
}

std::vector<StandardSolid> leading_standard_solids(const CellList& cells) {
  std::vector<StandardSolid> solids;
  for (int c = 0; c < cells.size(); ++c) {
    auto solid = as_standard(cells, c);
    if (!solid) break;
    solids.push_back(std::move(*solid));
  }
  return solids;
}

std::vector<TaggedFace> with_whole_quadrilaterals(std::vector<TaggedFace> faces,
                                                  std::span<const StandardSolid> solids) {
  using Half = std::array<int, 3>;
  const auto half = [](int a, int b, int c) {
    Half key{a, b, c};
    std::ranges::sort(key);
    return key;
  };
  std::map<Half, std::map<int, TaggedFace*>> triangles;  // by group
  for (TaggedFace& face : faces) {
    const std::vector<int>& v = face.vertices;
    if (v.size() == 3) triangles[half(v[0], v[1], v[2])][face.group] = &face;
  }
  for (const StandardSolid& solid : solids) {
    for (const auto [a, b, c, d] : solid.split) {
      auto first = triangles.extract(half(a, b, c));
      auto second = triangles.extract(half(a, c, d));
      if (!first || !second) continue;
      for (const auto& [group, face] : first.mapped()) {
        if (!second.mapped().contains(group)) continue;
        face->vertices = {a, b, c, d};
        second.mapped().at(group)->vertices.clear();
      }
    }
  }
  std::erase_if(faces, [](const TaggedFace& face) { return face.vertices.empty(); });
  return faces;
}

}  // namespace polyrate
