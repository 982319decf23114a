#include <fmt/format.h>

#include "core/text/greek.hpp"
#include "manufactured/export/languages/notations.hpp"

namespace polyrate {
namespace {

Text latex_number(double value) {
  using enum Binding;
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
  using enum Binding;
  if (node.op == Op::multiply && parts[1].binding >= product) {
    // Side by side, 2 and 3 would read as 23, and 2 and 1/3 as a mixed number.
    const std::string& right = parts[1].text;
    const char first = right[right.starts_with("\\frac{") ? 6 : 0];
    if (first >= '0' && first <= '9') return Form{"{0} \\cdot {1}", product, {product, product}};
  }
  return std::nullopt;
}

}  // namespace

Notation latex_notation() {
  using enum Binding;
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
