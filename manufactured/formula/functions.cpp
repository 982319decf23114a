#include "manufactured/formula/functions.hpp"

#include <algorithm>

namespace polyrate {
namespace {

Expr sign(Graph& g, Expr a, Expr /*unused*/) {
  const Expr at_least_zero = g.make(Op::select, g.make(Op::less, Graph::zero, a), Graph::one);
  return g.make(Op::select, g.make(Op::less, a, Graph::zero), g.constant(-1), at_least_zero);
}

Expr ceiling(Graph& g, Expr a, Expr /*unused*/) {
  return g.negate(g.make(Op::floor, g.negate(a)));
}

Expr binary_log(Graph& g, Expr a, Expr /*unused*/) {
  return g.divide(g.make(Op::log, a), g.make(Op::log, g.constant(2)));
}

Expr hypotenuse(Graph& g, Expr a, Expr b) {
  const Expr first = g.square(a);
  return g.make(Op::sqrt, g.add(first, g.square(b)));
}

Expr modulo(Graph& g, Expr a, Expr b) {
  return g.subtract(a, g.multiply(b, g.make(Op::floor, g.divide(a, b))));
}

// clang-format off
constexpr Function all[] = {
    {"sin", Op::sin}, {"cos", Op::cos}, {"tan", Op::tan},
    {"asin", Op::asin}, {"acos", Op::acos}, {"atan", Op::atan}, {"atan2", Op::atan2, 2},
    {"sinh", Op::sinh}, {"cosh", Op::cosh}, {"tanh", Op::tanh},
    {"asinh", Op::asinh}, {"acosh", Op::acosh}, {"atanh", Op::atanh},
    {"exp", Op::exp}, {"log", Op::log}, {"log10", Op::log10}, {"log2", {}, 1, binary_log},
    {"sqrt", Op::sqrt}, {"pow", Op::power, 2}, {"hypot", {}, 2, hypotenuse}, {"erf", Op::erf},
    {"abs", Op::abs}, {"sign", {}, 1, sign}, {"min", Op::min, 2}, {"max", Op::max, 2},
    {"floor", Op::floor}, {"ceil", {}, 1, ceiling}, {"mod", {}, 2, modulo}, {"if", Op::select, 3},
    {"ln", Op::log}, {"arcsin", Op::asin}, {"arccos", Op::acos}, {"arctan", Op::atan},
    {"arctan2", Op::atan2, 2}};
// clang-format on

}  // namespace

std::span<const Function> functions() {
  return all;
}

std::string_view function_name(Op op) {
  return std::find_if(std::begin(all), std::end(all),
                      [&](const Function& function) { return function.op == op; })
      ->name;
}

}  // namespace polyrate
