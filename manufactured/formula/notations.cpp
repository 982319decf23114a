#include "manufactured/formula/notations.hpp"

#include <numbers>

#include <fmt/format.h>

#include "core/text/greek.hpp"
#include "manufactured/formula/functions.hpp"
#include "manufactured/formula/simplify.hpp"

namespace polyrate {
namespace {

using enum Binding;

Form comparing(std::string_view symbol) {
  return {fmt::format("{{0}} {} {{1}}", symbol), comparison, {sum, sum}};
}

Form joining(std::string_view symbol) {
  return {fmt::format("{{0}} {} {{1}}", symbol), logical, {comparison, comparison}};
}

/// The shortest text that reads back as the same double, and never looks like an integer.
Text real_number(double value) {
  const std::string text = fmt::format("{}", value);
  return {text.find_first_of(".e") == std::string::npos ? text + ".0" : text};
}

/// A sign binds like a sum, so that it never follows another operator: Fortran forbids that.
std::map<Op, Form> common_forms() {
  return {{Op::negate, {"-{0}", sum, {product}}},
          {Op::add, {"{0} + {1}", sum, {sum, product}}},
          {Op::subtract, {"{0} - {1}", sum, {sum, product}}},
          {Op::multiply, {"{0}*{1}", product, {product, power}}},
          {Op::divide, {"{0}/{1}", product, {product, power}}},
          {Op::less, comparing("<")},
          {Op::less_equal, comparing("<=")},
          {Op::equal, comparing("==")}};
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

Text latex_number(double value) {
  const std::string text = fmt::format("{}", value);
  const std::size_t mark = text.find('e');
  if (mark == std::string::npos) return {text};
  const std::string scale = fmt::format("10^{{{}}}", std::stoi(text.substr(mark + 1)));
  if (text.starts_with("1e")) return {scale, power};
  return {text.substr(0, mark) + " \\cdot " + scale, product};
}

/// About how many characters wide the typeset text is.
std::size_t latex_width(std::string_view text) {
  std::size_t width = 0;
  for (std::size_t i = 0; i < text.size(); ++i) {
    if (text[i] == '\\') {
      const std::size_t end = std::min(text.find_first_of(" {([)_^\\", i + 1), text.size());
      const std::string_view command = text.substr(i + 1, end - i - 1);
      const bool layout = command == "left" || command == "right" || command == "frac" ||
                          command == "," || command == "mathit" || command == "operatorname";
      width += layout ? 0 : (greek_letter(command) ? 1 : 3);
      i = end - 1;
    } else if (std::string_view("{}^_ ").find(text[i]) == std::string_view::npos) {
      width += text[i] == '+' || text[i] == '-' ? 2 : 1;
    }
  }
  return width;
}

std::optional<Form> latex_special(const Graph&, const Node& node, std::span<const Text> parts) {
  if (node.op == Op::multiply && parts[1].binding >= product) {
    // Side by side, 2 and 3 would read as 23, and 2 and 1/3 as a mixed number.
    const std::string& right = parts[1].text;
    const char first = right[right.starts_with("\\frac{") ? 6 : 0];
    if (first >= '0' && first <= '9') return Form{"{0} \\cdot {1}", product, {product, product}};
  }
  return std::nullopt;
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

Notation fortran_notation() {
  Notation notation =
      code_notation({{Op::power, {"{0}**{1}", power, {atom, atom}}},
                     {Op::floor, {"real(floor({0}, selected_int_kind(18)), dp)"}},
                     {Op::logical_not, {".not. {0}", logical, {atom}}},
                     {Op::logical_and, joining(".and.")},
                     {Op::logical_or, joining(".or.")},
                     {Op::select, {"merge({1}, {2}, {0})"}}},
                    [](double value) { return Text{real_number(value).text + "_dp"}; });
  notation.temporary = "t({})";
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

Notation latex_notation() {
  std::map<Op, Form> forms{
      {Op::pi, {"\\pi"}},
      {Op::multiply, {"{0} \\, {1}", product, {product, product}}},
      {Op::divide, {"\\frac{{{0}}}{{{1}}}", power}},
      {Op::power, {"{{{0}}}^{{{1}}}", power, {atom}}},
      {Op::sqrt, {"\\sqrt{{{0}}}", power}},
      {Op::abs, {"\\left| {0} \\right|"}},
      {Op::floor, {"\\left\\lfloor {0} \\right\\rfloor"}},
      {Op::log10, {"\\log_{{10}}\\left({0}\\right)"}},
      {Op::less_equal, comparing("\\le")},
      {Op::equal, comparing("=")},
      {Op::logical_not, {"\\neg {0}", power, {atom}}},
      {Op::logical_and, joining("\\text{{ and }}")},
      {Op::logical_or, joining("\\text{{ or }}")},
      {Op::select,
       {"\\left.\\begin{{cases}} {1} & \\text{{if }} {0} \\\\ {2} & \\text{{else}} "
        "\\end{{cases}}\\right\\}}"}}};
  forms.merge(common_forms());
  return {.forms = std::move(forms),
          .call = "\\operatorname{{{{{}}}}}\\!\\left({}\\right)",
          .brackets = "\\left({}\\right)",
          .temporary = "t_{{{}}}",
          .condition = "c_{{{}}}",
          .widest = 64,
          .narrowest = 28,
          .number = latex_number,
          .width = latex_width,
          .special = latex_special};
}

std::string latex_symbol(std::string_view name) {
  const auto word = [](std::string_view text) {
    if (greek_letter(text)) return fmt::format("\\{}", text);
    std::string escaped;
    for (const char c : text) escaped += c == '_' ? "\\_" : std::string(1, c);
    return text.size() == 1 ? escaped : fmt::format("\\mathit{{{}}}", escaped);
  };
  const std::size_t split = name.find_first_of("_0123456789");
  if (split == 0 || split == std::string_view::npos || name.ends_with('_')) return word(name);
  return fmt::format("{}_{{{}}}", word(name.substr(0, split)),
                     word(name.substr(split + (name[split] == '_' ? 1 : 0))));
}

}  // namespace polyrate
