#pragma once

#include <set>

#include "core/io/yaml/yaml.hpp"
#include "core/results/results.hpp"

namespace polyrate {

/// The value of a study's `table`.
/// @param levels those that the study runs; empty if they are not known
[[nodiscard]] TableStyle read_table_style(const YamlNode& node, const std::set<int>& levels,
                                          Mistakes& mistakes);

}  // namespace polyrate
