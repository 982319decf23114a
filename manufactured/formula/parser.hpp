#pragma once

#include <functional>
#include <map>
#include <string>
#include <string_view>
#include <vector>

#include "core/diagnostics/errors.hpp"
#include "manufactured/formula/graph.hpp"
#include "manufactured/formula/tensor/frame.hpp"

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

using TensorSymbols = std::map<std::string, TensorExpr>;

struct TermPlace {
  bool outermost = false;  ///< within no brackets
  bool in_sum = false;
};

/// Sees each term of a sum as it is read, and may change its value. A formula that is no sum is
/// its own outermost term.
using TermHook = std::function<void(std::string_view text, TermPlace, TensorExpr& value)>;

/// The same for a formula that may hold vectors, tensors and their operators, as docs/equations.md
/// describes them.
[[nodiscard]] TensorExpr parse_tensor_formula(std::string_view formula, const Location& where,
                                              const TensorSymbols& symbols, Frame& frame,
                                              FormulaKind kind, const TermHook& on_term = {});

/// The names in such a formula, but for those of the functions that it calls.
/// @throws InputError on a character that no formula may hold
[[nodiscard]] std::vector<std::string> symbols_in(std::string_view formula, const Location& where);

}  // namespace polyrate
