#pragma once

#include <string>
#include <vector>

#include "manufactured/export/exported_problem.hpp"

namespace polyrate {

// Formulas for input decks: each scalar on one line, in the user's coordinates, with numbers in
// place of the parameters, and in the syntax that muParser, deal.II and MOOSE have in common.

/// The names of the scalars, such as `source_momentum_0`.
[[nodiscard]] std::vector<std::string> one_line_names(ExportedProblem problem);

/// @throws InputError, without a place, if there is no such name or the line would be too long
[[nodiscard]] std::string one_line_formula(ExportedProblem problem, const std::string& name);

/// `NAME = FORMULA` for each, with a comment in place of one that would be too long.
[[nodiscard]] std::string one_line_file(ExportedProblem problem);

}  // namespace polyrate
