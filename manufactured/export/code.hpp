#pragma once

#include <string>

#include "manufactured/problems/definition.hpp"
#include "manufactured/problems/instance.hpp"

namespace polyrate {

/// A source file with the functions that docs/problems.md lists.
/// @pre the language is not LaTeX
[[nodiscard]] std::string export_code(const Instance& instance, Language language);

}  // namespace polyrate
