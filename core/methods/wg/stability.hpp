#pragma once

#include <cstdint>
#include <map>
#include <optional>

#include "core/methods/scheme.hpp"
#include "core/problem/problem.hpp"

namespace polyrate {

/// Which degrees r the stabiliser-free method needs on a mesh, for one k = q and a Dirichlet
/// boundary.
struct StabilityReport {
  int shapes = 0;  ///< cells that differ by more than position and size
  /// The least r at which no cell is singular; empty if no r serves them all.
  std::optional<int> least_r;
  int hardest_cell = 0;                    ///< one that needs least_r, or that no r serves
  std::map<int, std::int64_t> cells_by_r;  ///< what `r: auto` chooses; empty without least_r
  double constant = 0;                     ///< the least stability constant under those choices
};

/// @param irregular_quads as in Scheme
[[nodiscard]] StabilityReport stability_report(const Mesh& mesh, int k, bool irregular_quads);

}  // namespace polyrate
