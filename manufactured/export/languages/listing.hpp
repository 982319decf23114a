#pragma once

#include <map>
#include <string>
#include <string_view>
#include <vector>

#include "manufactured/formula/tensor/tensor.hpp"

namespace polyrate {

/// How tightly a piece of text holds together.
enum class Binding { loose, logical, comparison, sum, product, power, atom };

struct Text {
  std::string text;
  Binding binding = Binding::atom;
};

/// How an operation is written: a pattern with {0}, {1} and {2} for the operands, which get
/// brackets if they bind less tightly than they must.
struct Form {
  std::string pattern;
  Binding binding = Binding::atom;
  std::array<Binding, 3> operands{};
};

/// The forms of a comparison, and of `and` or `or`, that are written between their operands.
[[nodiscard]] Form comparing(std::string_view symbol);
[[nodiscard]] Form joining(std::string_view symbol);

/// Arithmetic and comparisons as in C. A sign binds like a sum, so that it never follows another
/// operator: Fortran forbids that.
[[nodiscard]] std::map<Op, Form> common_forms();

/// How one language writes formulas.
struct Notation {
  std::map<Op, Form> forms;  ///< of the operations that are not written with `call`
  std::string call;          ///< a pattern for the function's name and its arguments
  std::string brackets = "({})";
  std::string temporary;             ///< a pattern for the name of the nth intermediate number
  std::string condition;             ///< and for that of an intermediate condition
  std::size_t widest = 0;            ///< parts of a longer formula get names
  std::size_t narrowest = 0;         ///< a repeated part gets a name if it is wider than this
  Text (*number)(double) = nullptr;  ///< of a value that is not negative
  std::size_t (*width)(std::string_view) = nullptr;
  /// Another form for a node whose operands are written so, if it needs one; may be null.
  std::optional<Form> (*special)(const Graph&, const Node&, std::span<const Text>) = nullptr;
};

struct Assignment {
  std::string name;
  std::string text;
  bool is_condition = false;
};

/// Formulas as lines of bounded width. No part is written twice unless it is narrow, so the size is
/// linear in that of the graph. The order of the operations is kept.
struct Listing {
  std::vector<Assignment> steps;  ///< each uses only those before it
  std::vector<std::string> results;
};

/// @param variables the name of each variable
/// @param names parts to set apart under these names, where the names are free
[[nodiscard]] Listing list_formulas(const Graph& graph, std::span<const Expr> formulas,
                                    const Notation& notation,
                                    const std::vector<std::string>& variables,
                                    const std::map<Expr, std::string>& names = {});

/// The entries of a tensor as a list of lists; a scalar stands alone.
[[nodiscard]] std::string nested_list(const Extents& extents, std::vector<std::string> entries,
                                      std::string_view separator = ", ",
                                      std::string_view open = "[", std::string_view close = "]");

}  // namespace polyrate
