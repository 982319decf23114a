#pragma once

#include <span>
#include <string_view>

#include "manufactured/formula/graph.hpp"

namespace polyrate {

/// A function that formulas may call: an operation of its own, or built from others.
struct Function {
  std::string_view name;
  Op op = Op::constant;
  int arguments = 1;
  Expr (*build)(Graph&, Expr a, Expr b) = nullptr;
};

/// Where several names mean one operation, the usual one comes first.
[[nodiscard]] std::span<const Function> functions();

/// The name of an operation that is written as a call.
/// @pre there is one
[[nodiscard]] std::string_view function_name(Op op);

}  // namespace polyrate
