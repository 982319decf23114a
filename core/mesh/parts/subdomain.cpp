#include "core/mesh/parts/subdomain.hpp"

#include <algorithm>
#include <map>

#include <fmt/format.h>

#include "core/geometry/polygon.hpp"
#include "core/parallel/reductions.hpp"

namespace polyrate {
namespace {

CellList cells_with_owners(CellList cells, std::span<const int> owners) {
  drop_cells(cells, [&](int c) { return owners[c] < 0; });
  drop_unused_vertices(cells);
  cells.vertices.shrink_to_fit();
  return cells;
}

}  // namespace

Mesh::Mesh(const Mesh& around, std::span<const int> owners, const Team& team)
    : Mesh(cells_with_owners(around.cells(), owners),
           fmt::format("part {} of {}", team.rank(), around.name())) {
  Subdomain own{&team, team.rank()};
  own.owners.reserve(cell_count());
  Polytope buffer;
  for (int source = 0; source < around.cell_count(); ++source) {
    if (owners[source] < 0) continue;
    const auto c = static_cast<int>(own.owners.size());
    own.owners.push_back(owners[source]);
    const auto faces = cell_faces(c);
    for (std::size_t i = 0; i < faces.size(); ++i) {
      Face& face = faces_[faces[i]];
      const bool inner = !around.face(around.cell_faces(source)[i]).on_boundary();
      if (inner && face.on_boundary()) face.cells[1] = c;
    }
    if (owners[source] != own.rank) continue;
    ++own.cells;
    own.largest_diameter = std::max(own.largest_diameter, diameter(polytope(c, buffer)));
    own.measure += measure_of(buffer);
  }
  own.cells = reduced(&team, own.cells);
  own.largest_diameter = largest_across(&team, own.largest_diameter);
  own.measure = reduced(&team, own.measure);
  subdomain_ = std::move(own);
}

bool Mesh::owns_face(int f) const {
  const auto [first, second] = faces_[f].cells;
  if (second == Face::no_cell) return owns(first);
  return std::min(owner(first), owner(second)) == subdomain_.rank;
}

std::vector<SharedBlocks::Neighbour> shared_faces(const Mesh& mesh) {
  std::map<int, std::vector<int>> faces;
  for (int f = 0; mesh.team() != nullptr && f < mesh.face_count(); ++f) {
    const auto [first, second] = mesh.face(f).cells;
    if (second == Face::no_cell || mesh.owns(first) == mesh.owns(second)) continue;
    faces[mesh.owner(mesh.owns(first) ? second : first)].push_back(f);
  }
  std::vector<SharedBlocks::Neighbour> neighbours;
  neighbours.reserve(faces.size());
  for (auto& [rank, own] : faces) neighbours.push_back({rank, std::move(own)});
  return neighbours;
}

void add_at_shared_vertices(const Mesh& mesh, std::span<double> values) {
  if (mesh.team() == nullptr) return;
  std::vector<bool> on_own_cell(values.size());
  for (int c = 0; c < mesh.cell_count(); ++c) {
    if (!mesh.owns(c)) continue;
    for (const int v : mesh.cells().cell(c)) on_own_cell[v] = true;
  }
  std::map<int, std::vector<int>> shared;
  for (int c = 0; c < mesh.cell_count(); ++c) {
    if (mesh.owns(c)) continue;
    for (const int v : mesh.cells().cell(c)) {
      if (on_own_cell[v]) shared[mesh.owner(c)].push_back(v);
    }
  }
  std::vector<Team::Parcel> parcels;
  for (auto& [rank, vertices] : shared) {
    std::sort(vertices.begin(), vertices.end());
    vertices.erase(std::unique(vertices.begin(), vertices.end()), vertices.end());
    Team::Parcel& parcel = parcels.emplace_back(Team::Parcel{rank});
    for (const int v : vertices) parcel.values.push_back(values[v]);
  }
  mesh.team()->exchange(parcels);
  for (const Team::Parcel& parcel : parcels) {
    const double* theirs = parcel.values.data();
    for (const int v : shared[parcel.rank]) values[v] += *theirs++;
  }
}

Box joined_box(const Mesh& mesh, Box own) {
  return bounding_box(gathered(mesh.team(), std::vector{own.low, own.high}));
}

}  // namespace polyrate
