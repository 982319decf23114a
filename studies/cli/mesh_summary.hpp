#pragma once

#include <string>

#include "core/mesh/mesh.hpp"

namespace polyrate {

/// Counts, groups and quality figures, a line each.
[[nodiscard]] std::string quality_summary(const Mesh& mesh);

/// Of a mesh from a file: each repair, and where there are no groups, the arrays that may hold
/// some.
[[nodiscard]] std::string reading_summary(const Mesh& mesh);

/// A table of the least stable r, and of what `r: auto` chooses, for k from 1 to `last_k`.
[[nodiscard]] std::string stability_summary(const Mesh& mesh, int last_k, bool irregular_quads);

}  // namespace polyrate
