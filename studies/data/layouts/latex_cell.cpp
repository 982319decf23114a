#include "studies/data/layouts/latex_cell.hpp"

#include <algorithm>

#include "core/io/csv_number.hpp"
#include "core/io/text.hpp"
#include "studies/data/names.hpp"
#include "studies/data/table.hpp"

namespace polyrate {
namespace {

/// What a command prints. It takes those of its arguments that print nothing off `rest`.
std::string printed_by(std::string_view command, std::string_view& rest) {
  if (is_one_of(command, {"frac", "tfrac", "dfrac", "nicefrac", "sfrac"})) {
    const std::string above(take_group(rest));
    return above + '/';
  }
  if (is_one_of(command, {"multirow", "cline", "cmidrule", "hhline", "phantom", "hphantom",
                          "hspace", "vspace", "rule", "rowcolor", "cellcolor", "color", "textcolor",
                          "label", "addlinespace", "noalign", "rlap", "tnote", "footnote"})) {
    (void)take_group(rest, '[', ']');
    (void)take_group(rest, '(', ')');
    if (command != "addlinespace") (void)take_group(rest);
    if (command == "multirow" || command == "rule") (void)take_group(rest);
    return "";
  }
  if (command == "times" || command == "cdot") return "×";
  if (command == "infty") return "inf";
  if (command == "textemdash" || command == "textendash") return "-";
  if (is_one_of(command, {"|", "Vert", "lVert", "rVert"})) return "‖";
  if (is_one_of(command, {"#", "%", "&", "_"})) return std::string(command);
  if (command == " " || command == "quad") return " ";
  const bool is_style = command.size() == 1 || command.starts_with("text") ||
                        command.starts_with("math") || command.ends_with("rule") ||
                        is_one_of(command, {"hline", "num", "bf", "it", "rm", "bm", "emph", "left",
                                            "right", "bfseries", "boldsymbol", "small", "endhead",
                                            "operatorname", "displaystyle", "mbox", "ensuremath"});
  return is_style ? "" : std::string(command);
}

}  // namespace

std::string_view take_group(std::string_view& rest, char open, char close) {
  const std::size_t first = rest.find_first_not_of(' ');
  if (first == std::string_view::npos || rest[first] != open) return {};
  int depth = 0;
  for (std::size_t at = first; at < rest.size() && rest[at] != '\n'; ++at) {
    depth += (rest[at] == open ? 1 : 0) - (rest[at] == close ? 1 : 0);
    if (depth > 0) continue;
    const std::string_view inside = rest.substr(first + 1, at - first - 1);
    rest.remove_prefix(at + 1);
    return inside;
  }
  return {};
}

std::string_view take_command(std::string_view& rest) {
  const std::string_view letters = "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ";
  const std::string_view command =
      rest.substr(0, std::max<std::size_t>(rest.find_first_not_of(letters), 1));
  rest.remove_prefix(command.size());
  return command;
}

std::string latex_cell_text(std::string_view latex) {
  std::string text;
  while (!latex.empty()) {
    const char c = latex[0];
    latex.remove_prefix(1);
    if (c == '\\') {
      const std::string_view command = take_command(latex);
      text += printed_by(command, latex);
    } else if (c == '~' || c == '\n' || c == '\t' || c == ' ') {
      if (!text.ends_with(' ')) text += ' ';
    } else if (c != '$' && c != '{' && c != '}') {
      text += c;
    }
  }
  return std::string(trimmed(text));
}

std::string without_bracketed_rate(const std::string& text) {
  const std::size_t open = text.find(" (");
  if (open == std::string::npos || !text.ends_with(')')) return text;
  const std::string rate = text.substr(open + 2, text.size() - open - 3);
  // 1.2 (-3) is a power of ten in older papers.
  const bool is_rate =
      is_blank(rate) || (looks_like_number(rate) && rate.find('.') != std::string::npos);
  return is_rate && looks_like_number(text.substr(0, open))
             ? std::string(trimmed(text.substr(0, open)))
             : text;
}

}  // namespace polyrate
