#pragma once

#include <map>
#include <string>
#include <string_view>

#include "core/diagnostics/errors.hpp"
#include "manufactured/formula/graph.hpp"

namespace polyrate {

inline constexpr std::size_t longest_formula = 100'000;  ///< in bytes
inline constexpr int deepest_formula = 200;              ///< in brackets, signs and powers

/// The names that a formula may use besides pi and e, in their canonical spelling.
using Symbols = std::map<std::string, Expr>;

enum class FormulaKind { number, condition, either };

/// Adds a formula to the graph. The grammar is in docs/formulas.md.
/// @param where the place of the formula's first character
/// @throws InputError placed at the character that is wrong
[[nodiscard]] Expr parse_formula(std::string_view formula, const Location& where,
                                 const Symbols& symbols, Graph& graph,
                                 FormulaKind kind = FormulaKind::number);

}  // namespace polyrate
