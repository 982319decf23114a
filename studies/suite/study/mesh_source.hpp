#pragma once

#include <string>
#include <vector>

#include "studies/plan/plan.hpp"
#include "studies/suite/problem_scope.hpp"
#include "studies/suite/suite_files.hpp"

namespace polyrate {

/// The value of a study's `mesh`. The base stays as the suite gives it.
[[nodiscard]] MeshSource read_mesh_source(const YamlNode& node, const SuiteFiles& files,
                                          Mistakes& mistakes);

/// The value of `cells`: the polygons of a tiling's template.
[[nodiscard]] std::vector<std::vector<Point>> template_of(const YamlNode& node);

/// The family's name, or those of the files.
[[nodiscard]] std::string name_of(const MeshSource& mesh);

/// The finest level that the source can give.
[[nodiscard]] int last_level(const MeshSource& mesh);

/// Sets the base to one that fits every layout.
/// @param node what `mesh` was read from
/// @pre mesh.family is set
/// @throws InputError if the suite's base does not fit, or none does
void fit_base(MeshSource& mesh, const YamlNode& node, const std::vector<const Layout*>& layouts,
              ProblemScope& scope);

}  // namespace polyrate
