#pragma once

#include <vector>

#include "core/hybrid/skeleton.hpp"
#include "core/linear/direct/dissection.hpp"
#include "core/linear/multigrid/patches.hpp"

namespace polyrate {

/// The blocks on the faces that are not Dirichlet, in the order that a linear solver wants.
/// Those of one face follow each other.
struct FaceOrder {
  std::vector<int> places;  ///< of each block of the skeleton, or absent
  ElementPattern pattern;   ///< with an element for each cell; the skeleton must outlive it
  Patches patches;          ///< for multigrid alone
};

[[nodiscard]] FaceOrder dissected_faces(const Mesh& mesh, const Skeleton& skeleton,
                                        const std::vector<bool>& dirichlet, Cuts cuts);

[[nodiscard]] FaceOrder faces_by_patches(const Mesh& mesh, const Skeleton& skeleton,
                                         const std::vector<bool>& dirichlet);

}  // namespace polyrate
