#pragma once

#include "manufactured/equations/definitions.hpp"
#include "manufactured/equations/system_reader.hpp"

namespace polyrate {

/// What the regions of one system share while they are read.
struct RegionReading {
  SystemModel& model;
  Frame& frame;
  const Definitions& names;  ///< the coordinates and the problem's parameters
  Mistakes& mistakes;
  std::vector<MarkedTerm>* marked;  ///< as for read_system()
};

/// Adds a region to the model. What it defines stands in place of what the problem does.
/// @param region null for the one region of a problem that lists none
void read_system_region(const YamlNode& problem, const YamlNode* region, RegionReading& reading);

/// The entries of a map of names.
/// @throws InputError if it is none, or has too many
[[nodiscard]] const std::vector<YamlNode>& few_entries_of(const YamlNode& map);

/// A scalar formula of the parameters.
/// @pre nothing is declared in `names`
/// @throws InputError if it is anything else
[[nodiscard]] Expr constant_formula(const YamlNode& node, const Definitions& names,
                                    const Graph& graph);

}  // namespace polyrate
