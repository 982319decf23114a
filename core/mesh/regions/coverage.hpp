#pragma once

#include <optional>
#include <string>

#include "core/mesh/regions/layout.hpp"

namespace polyrate {

/// Says what a mesh leaves out, if that is a whole region or over a tenth of the domain. Less may
/// be no more than the chords of a curved boundary miss.
/// @param regions of each cell
[[nodiscard]] std::optional<std::string> missing_part(const Mesh& mesh, const Layout& layout,
                                                      std::span<const int> regions);

}  // namespace polyrate
