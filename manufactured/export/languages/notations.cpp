#include "manufactured/export/languages/notations.hpp"

#include <limits>
#include <numbers>

#include <fmt/format.h>

#include "core/diagnostics/errors.hpp"
#include "manufactured/formula/functions.hpp"
#include "manufactured/formula/simplify.hpp"

namespace polyrate {
namespace {

using enum Binding;

/// The shortest text that reads back as the same double, and never looks like an integer.
Text real_number(double value) {
  const std::string text = fmt::format("{}", value);
  return {text.find_first_of(".e") == std::string::npos ? text + ".0" : text};
}

Notation code_notation(std::map<Op, Form> forms, Text (*number)(double)) {
  forms.merge(common_forms());
  forms[Op::pi] = {number(std::numbers::pi).text};
  return {.forms = std::move(forms),
          .call = "{}({})",
          .temporary = "t{}",
          .condition = "c{}",
          .widest = 76,
          .number = number,
          .width = [](std::string_view text) { return text.size(); }};
}

/// Fortran allows a negative base only with an exponent of integer type.
std::optional<Form> whole_power(const Graph& graph, const Node& node, std::span<const Text>) {
  const auto exponent = graph.number(node.operands[1]);
  if (node.op != Op::power || !exponent || !is_integer(*exponent) || std::abs(*exponent) > 1e9) {
    return std::nullopt;
  }
  const auto whole = static_cast<int>(*exponent);
  return Form{whole < 0 ? fmt::format("{{0}}**({})", whole) : fmt::format("{{0}}**{}", whole),
              power,
              {atom}};
}

std::optional<Form> ufl_special(const Graph& graph, const Node& node, std::span<const Text> parts) {
  if (node.op == Op::floor && node.varies) {
    throw InputError(
        "UFL has no floor, ceil or mod. Write the formula with if(...), or export it to Python and "
        "interpolate it.");
  }
  return whole_power(graph, node, parts);
}

std::optional<Form> julia_special(const Graph& graph, const Node& node,
                                  std::span<const Text> parts) {
  std::optional<Form> form = whole_power(graph, node, parts);
  if (form) form->pattern.replace(form->pattern.find("**"), 2, "^");
  return form;
}

}  // namespace

Notation c_notation() {
  return code_notation({{Op::abs, {"fabs({0})"}},
                        {Op::min, {"fmin({0}, {1})"}},
                        {Op::max, {"fmax({0}, {1})"}},
                        {Op::logical_not, {"!{0}", power, {atom}}},
                        {Op::logical_and, joining("&&")},
                        {Op::logical_or, joining("||")},
                        {Op::select, {"({0} ? {1} : {2})"}}},
                       real_number);
}

Notation freefem_notation() {
  Notation notation = c_notation();
  for (const Op op : {Op::abs, Op::min, Op::max}) notation.forms.erase(op);
  return notation;
}

Notation cpp_notation() {
  Notation notation = c_notation();
  for (const Op op : {Op::abs, Op::min, Op::max}) notation.forms[op].pattern.insert(0, "std::");
  notation.call = "std::{}({})";
  return notation;
}

Notation fortran_notation() {
  Notation notation =
      code_notation({{Op::power, {"{0}**{1}", power, {atom, atom}}},
                     {Op::floor, {"real(floor({0}, selected_int_kind(18)), dp)"}},
                     {Op::logical_not, {".not. {0}", logical, {atom}}},
                     {Op::logical_and, joining(".and.")},
                     {Op::logical_or, joining(".or.")},
                     {Op::select, {"merge({1}, {2}, {0})"}}},
                    [](double value) { return Text{real_number(value).text + "_dp"}; });
  notation.temporary = "w({})";
  notation.condition = "c({})";
  notation.special = whole_power;
  return notation;
}

Notation python_notation() {
  Notation notation = code_notation({{Op::power, {"{0}**{1}", power, {atom, atom}}},
                                     {Op::erf, {"np.vectorize(math.erf)({0})"}},
                                     {Op::atan2, {"np.arctan2({0}, {1})"}},
                                     {Op::min, {"np.minimum({0}, {1})"}},
                                     {Op::max, {"np.maximum({0}, {1})"}},
                                     {Op::logical_not, {"np.logical_not({0})"}},
                                     {Op::logical_and, {"{0} & {1}", logical, {atom, atom}}},
                                     {Op::logical_or, {"{0} | {1}", logical, {atom, atom}}},
                                     {Op::select, {"np.where({0}, {1}, {2})"}}},
                                    real_number);
  for (const Op op : {Op::asin, Op::acos, Op::atan, Op::asinh, Op::acosh, Op::atanh}) {
    notation.forms[op] = {fmt::format("np.arc{}({{0}})", function_name(op).substr(1))};
  }
  notation.call = "np.{}({})";
  notation.special = whole_power;
  return notation;
}

Notation ufl_notation() {
  Notation notation = code_notation({{Op::power, {"{0}**{1}", power, {atom, atom}}},
                                     {Op::abs, {"abs({0})"}},
                                     {Op::floor, {"math.floor({0})"}},
                                     {Op::log, {"ufl.ln({0})"}},
                                     {Op::log10, {"ufl.ln({0})/math.log(10)", product}},
                                     {Op::asinh, {"_asinh({0})"}},
                                     {Op::acosh, {"_acosh({0})"}},
                                     {Op::atanh, {"_atanh({0})"}},
                                     {Op::atan2, {"_atan2({0}, {1})"}},
                                     {Op::min, {"ufl.min_value({0}, {1})"}},
                                     {Op::max, {"ufl.max_value({0}, {1})"}},
                                     {Op::less, {"ufl.lt({0}, {1})"}},
                                     {Op::less_equal, {"ufl.le({0}, {1})"}},
                                     {Op::equal, {"ufl.eq({0}, {1})"}},
                                     {Op::logical_not, {"ufl.Not({0})"}},
                                     {Op::logical_and, {"ufl.And({0}, {1})"}},
                                     {Op::logical_or, {"ufl.Or({0}, {1})"}},
                                     {Op::select, {"ufl.conditional({0}, {1}, {2})"}}},
                                    real_number);
  notation.call = "ufl.{}({})";
  notation.special = ufl_special;
  return notation;
}

Notation julia_notation() {
  Notation notation = freefem_notation();
  notation.forms[Op::power] = {"{0}^{1}", power, {atom, atom}};
  notation.forms[Op::atan2] = {"atan({0}, {1})"};
  notation.special = julia_special;
  return notation;
}

Notation matlab_notation() {
  return code_notation({{Op::multiply, {"{0}.*{1}", product, {product, power}}},
                        {Op::divide, {"{0}./{1}", product, {product, power}}},
                        {Op::power, {"{0}.^{1}", power, {atom, atom}}},
                        {Op::logical_not, {"~{0}", power, {atom}}},
                        {Op::logical_and, {"{0} & {1}", logical, {atom, atom}}},
                        {Op::logical_or, {"{0} | {1}", logical, {atom, atom}}},
                        {Op::select, {"choose({0}, {1}, {2})"}}},
                       real_number);
}

Notation muparser_notation() {
  Notation notation =
      code_notation({{Op::power, {"{0}^{1}", power, {atom, atom}}},
                     {Op::less, {"({0} < {1})", atom, {sum, sum}}},
                     {Op::less_equal, {"({0} <= {1})", atom, {sum, sum}}},
                     {Op::equal, {"({0} <= {1})*({0} >= {1})", product, {sum, sum}}},
                     {Op::logical_not, {"(1 - {0})", atom, {product}}},
                     {Op::logical_and, {"{0}*{1}", product, {product, product}}},
                     {Op::logical_or, {"max({0}, {1})"}},
                     {Op::select, {"{0}*{1} + (1 - {0})*{2}", sum, {product, power, power}}}},
                    [](double value) { return Text{fmt::format("{}", value)}; });
  notation.widest = notation.narrowest = std::numeric_limits<std::size_t>::max();
  return notation;
}

}  // namespace polyrate
