#pragma once

#include <memory>
#include <string>
#include <vector>

#include "manufactured/problems/instance.hpp"

namespace polyrate {

struct PatchModel {
  Model model;                       ///< complete, and right for the instance's parameters alone
  std::vector<std::string> changes;  ///< a sentence for each way in which it tests less, or more
};

/// The problem with a solution that is a polynomial of this degree in each region. It keeps the
/// domain, the regions and the boundaries. It has a source, a jump in u, a jump in the flux or data
/// on a natural boundary only if the problem has, so a solver of the one can solve the other.
/// Dirichlet data it always has: no polynomial of low degree vanishes on a closed boundary.
[[nodiscard]] PatchModel patch_model(const std::shared_ptr<const Instance>& instance, int degree);

}  // namespace polyrate
