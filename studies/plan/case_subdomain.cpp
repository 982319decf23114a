#include "studies/plan/case_subdomain.hpp"

#include <cmath>

#include "manufactured/meshes/lattice_partition.hpp"

namespace polyrate {
namespace {

std::shared_ptr<const CaseMesh> cut_out(const Mesh& around, std::span<const int> regions,
                                        std::vector<int> owners, const Case& c, const Team& team) {
  // The chords of a refined file, which decide its boundary conditions, run from part to part.
  const bool with_outline = c.study.mesh.family == nullptr;
  leave_out_far_cells(around, team.rank(), with_outline, owners);
  CaseMesh part{std::make_shared<const Mesh>(around, owners, team)};
  part.regions.reserve(part.mesh->cell_count());
  for (std::size_t cell = 0; cell < owners.size(); ++cell) {
    if (owners[cell] >= 0) part.regions.push_back(regions[cell]);
  }
  part.largest_diameter = part.mesh->largest_diameter();
  return std::make_shared<const CaseMesh>(std::move(part));
}

}  // namespace

bool is_made_in_parts(const Case& c, int ranks) {
  constexpr double least_squares_per_rank = 16;
  const MeshFamily* family = c.study.mesh.family;
  return family != nullptr && family->generate_window &&
         std::pow(intervals_of(c), c.problem().dimension()) >= least_squares_per_rank * ranks;
}

std::shared_ptr<const CaseMesh> subdomain_of(const Case& c, const Division& division) {
  if (!is_made_in_parts(c, division.team.size())) {
    const auto whole = c.mesh.with_regions();
    return cut_out(*whole->mesh, whole->regions, divide_cells(*whole->mesh, division), c,
                   division.team);
  }
  const MeshSource& source = c.study.mesh;
  const Layout& layout = c.problem().layout;
  const LatticePartition partition(layout, static_cast<int>(intervals_of(c)), division);
  const Mesh around = make_mesh(*source.family, source.options, layout, c.mesh_level,
                                partition.window_of(division.team.rank()));
  return cut_out(around, assign_regions(around, layout), partition.owners_of(around), c,
                 division.team);
}

}  // namespace polyrate
