#pragma once

#include <map>
#include <optional>
#include <utility>
#include <vector>

#include "core/problem/problem.hpp"
#include "manufactured/problems/instance.hpp"

namespace polyrate {

/// An interface on a line or, in space, on a plane. The normal has length 1.
struct FlatInterface {
  Point point;
  Point normal;
};

/// What a problem asks of a solver. It is found at sample points, so that data which are zero
/// count as absent however they are written. What cannot be seen without a mesh counts as absent.
struct Features {
  std::vector<Tensor> a;  ///< of each region, at one of its points
  bool variable_a = false;
  bool source = false;
  bool value_jump = false;
  bool flux_jump = false;
  bool dirichlet_data = false;
  std::vector<bool> boundary_data;  ///< for each of the model's boundaries
  /// The pairs of regions that meet, lower index first, with their interface if it is flat.
  std::map<std::pair<int, int>, std::optional<FlatInterface>> interfaces;
};

[[nodiscard]] Features features_of(const std::shared_ptr<const Instance>& instance);

}  // namespace polyrate
