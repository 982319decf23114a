#pragma once

#include <functional>
#include <span>
#include <vector>

#include "core/mesh/mesh.hpp"
#include "core/parallel/team.hpp"

namespace polyrate {

/// Groups of cells, and how much they touch. Each link is listed at both of its ends.
struct WeightedGraph {
  std::vector<int> weights;
  IndexLists neighbours;
  std::vector<int> link_weights;  ///< in the order of neighbours.items
};

/// Gives each node one of so many parts, of about equal weight and with light links between them.
using Partitioner = std::function<std::vector<int>(const WeightedGraph&, int parts)>;

/// A team, and its way to divide a mesh.
struct Division {
  /// So many groups balance the parts to a few per cent, and take no time to partition.
  static constexpr int groups_per_rank = 256;

  const Team& team;
  Partitioner partitioner;

  /// The rank of each node, as the first rank finds it. All of the team must call it.
  [[nodiscard]] std::vector<int> ranks_of(const WeightedGraph& graph) const;
};

/// The rank of each cell of a mesh that all of the team have whole.
[[nodiscard]] std::vector<int> divide_cells(const Mesh& mesh, const Division& division);

/// Makes negative the owners of the cells that this rank needs neither as its own nor as ghosts.
/// @param with_outline keeps every cell at the boundary
/// @throws SolveError if the rank has no cell
void leave_out_far_cells(const Mesh& mesh, int rank, bool with_outline, std::span<int> owners);

}  // namespace polyrate
