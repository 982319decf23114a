#pragma once

#include <string>

#include "manufactured/export/exported_problem.hpp"
#include "manufactured/export/language.hpp"

namespace polyrate {

/// A source file with the problem's functions, as docs/export.md describes it.
/// @pre the language is not LaTeX
/// @throws InputError if the language cannot express one of them
[[nodiscard]] std::string export_code(ExportedProblem problem, Language language);

}  // namespace polyrate
