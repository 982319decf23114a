#pragma once

#include <string>
#include <vector>

#include "core/results/parameters.hpp"

namespace polyrate {

struct YamlNode;

/// How much each term of one equation counts for on the manufactured fields, in one region.
struct EquationShares {
  struct Share {
    std::string term;  ///< as it is written
    double share = 0;  ///< its root mean square, over the sum of those of all the terms
  };

  std::string equation;
  std::string region;  ///< empty if there is only one
  std::vector<Share> shares;
  /// One for each term in which a bug would pass, with its place. Terms within brackets and helpers
  /// are weighed too.
  std::vector<std::string> warnings;
};

/// Weighs the terms at points that fill the domain and the time, or (0, 1) where none is given.
/// @pre read_system() finds no mistake in the problem
[[nodiscard]] std::vector<EquationShares> weigh_terms(const YamlNode& problem,
                                                      const Parameters& parameters);

}  // namespace polyrate
