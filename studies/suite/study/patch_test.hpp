#pragma once

#include <optional>

#include "studies/suite/section.hpp"
#include "studies/suite/study/study.hpp"

namespace polyrate {

/// The study that `patch_test` adds to one that was read without mistakes: the same solver, mesh
/// and columns, with one case of a polynomial problem for each series. Empty if none is asked for.
/// @throws InputError if the solver cannot be given that problem
[[nodiscard]] std::optional<StudyPlan> read_patch_test(const YamlNode& node, const StudyPlan& study,
                                                       SuiteContext& suite);

}  // namespace polyrate
