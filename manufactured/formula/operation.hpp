#pragma once

#include <cmath>
#include <cstdint>
#include <limits>
#include <numbers>

namespace polyrate {

/// What a node of a formula does. The values are sorted by their number of operands.
enum class Op : std::uint8_t {
  // clang-format off
  constant, variable, pi,
  negate, logical_not, abs, floor, sqrt, exp, log, log10, erf,
  sin, cos, tan, asin, acos, atan, sinh, cosh, tanh, asinh, acosh, atanh,
  add, subtract, multiply, divide, power, atan2, min, max,
  less, less_equal, equal, logical_and, logical_or,
  select
  // clang-format on
};

inline constexpr int op_count = static_cast<int>(Op::select) + 1;

[[nodiscard]] constexpr int arity(Op op) {
  if (op < Op::negate) return 0;
  if (op < Op::add) return 1;
  return op < Op::select ? 2 : 3;
}

[[nodiscard]] constexpr bool is_comparison(Op op) {
  return op >= Op::less && op <= Op::equal;
}

[[nodiscard]] constexpr bool is_condition(Op op) {
  return op == Op::logical_not || (op >= Op::less && op <= Op::logical_or);
}

/// The result of an operation. A condition is 1, 0 or, if it compares a NaN, NaN: an undefined
/// value is lost only where it cannot matter, as in the branch that `select` does not take.
/// @pre op is no constant or variable
[[nodiscard, gnu::always_inline]] inline double operate(Op op, double a, double b, double c) {
  constexpr double nan = std::numeric_limits<double>::quiet_NaN();
  const auto defined = [&](double value) { return std::isunordered(a, b) ? nan : value; };
  // clang-format off
  switch (op) {
    case Op::constant:
    case Op::variable: break;
    case Op::pi: return std::numbers::pi;
    case Op::negate: return -a;
    case Op::logical_not: return 1 - a;
    case Op::abs: return std::abs(a);
    case Op::floor: return std::floor(a);
    case Op::sqrt: return std::sqrt(a);
    case Op::exp: return std::exp(a);
    case Op::log: return std::log(a);
    case Op::log10: return std::log10(a);
    case Op::erf: return std::erf(a);
    case Op::sin: return std::sin(a);
    case Op::cos: return std::cos(a);
    case Op::tan: return std::tan(a);
    case Op::asin: return std::asin(a);
    case Op::acos: return std::acos(a);
    case Op::atan: return std::atan(a);
    case Op::sinh: return std::sinh(a);
    case Op::cosh: return std::cosh(a);
    case Op::tanh: return std::tanh(a);
    case Op::asinh: return std::asinh(a);
    case Op::acosh: return std::acosh(a);
    case Op::atanh: return std::atanh(a);
    case Op::add: return a + b;
    case Op::subtract: return a - b;
    case Op::multiply: return a * b;
    case Op::divide: return a / b;
    case Op::power: return std::pow(a, b);
    case Op::atan2: return std::atan2(a, b);
    case Op::min: return defined(a < b ? a : b);
    case Op::max: return defined(a < b ? b : a);
    case Op::less: return defined(a < b ? 1 : 0);
    case Op::less_equal: return defined(a <= b ? 1 : 0);
    case Op::equal: return defined(a == b ? 1 : 0);
    case Op::logical_and: return a == 0 || b == 0 ? 0 : a * b;
    case Op::logical_or: return a == 1 || b == 1 ? 1 : a + b;
    case Op::select: return a == 1 ? b : (a == 0 ? c : nan);
  }
  // clang-format on
  return nan;
}

}  // namespace polyrate
