#include "core/problem/census.hpp"

#include <algorithm>
#include <map>

#include "core/problem/boundary_faces.hpp"

namespace polyrate {
namespace {

using Kind = MeshPart::Kind;

void tally(MeshPart& part, double measure) {
  ++part.count;
  part.measure += measure;
}

}  // namespace

std::vector<MeshPart> mesh_parts(const Mesh& mesh, const Problem& problem,
                                 std::span<const int> regions, std::span<const int> boundaries) {
  const std::vector<Layout::Label>& labels = problem.layout.regions;
  std::vector<MeshPart> parts;
  parts.reserve(labels.size() + problem.boundaries.size());
  for (const Layout::Label& label : labels) parts.push_back({Kind::region, label.name});
  Polytope cell;
  for (int c = 0; c < mesh.cell_count(); ++c) {
    tally(parts[regions[c]], measure_of(mesh.polytope(c, cell)));
  }

  constexpr std::array kinds{Kind::dirichlet, Kind::neumann, Kind::robin};
  for (const Boundary& boundary : problem.boundaries) {
    parts.push_back({kinds[static_cast<int>(boundary.type)], boundary.name});
  }
  MeshPart rest{Kind::dirichlet};
  std::map<std::pair<int, int>, MeshPart> interfaces;
  Facet facet;
  for (int e = 0; e < mesh.face_count(); ++e) {
    const Face& face = mesh.face(e);
    if (!face.on_boundary() && regions[face.cells[0]] == regions[face.cells[1]]) continue;
    const double size = measure_of(mesh.facet(e, facet));
    if (face.on_boundary()) {
      tally(boundaries[e] == no_boundary ? rest : parts[labels.size() + boundaries[e]], size);
    } else {
      tally(interfaces[std::minmax(regions[face.cells[0]], regions[face.cells[1]])], size);
    }
  }
  if (rest.count > 0) parts.push_back(rest);

  for (auto& [pair, part] : interfaces) part.kind = Kind::interface;
  for (const Interface& jump : problem.interfaces) {
    const auto found = interfaces.find(std::minmax(jump.first, jump.second));
    if (found != interfaces.end() && jump.given) found->second.kind = Kind::jump;
  }
  for (auto& [pair, part] : interfaces) {
    part.name = labels[pair.first].name + " | " + labels[pair.second].name;
    parts.push_back(std::move(part));
  }
  return parts;
}

}  // namespace polyrate
