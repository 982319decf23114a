#include "studies/suite/study/table_style.hpp"

#include <algorithm>

#include <fmt/format.h>

#include "core/io/text.hpp"
#include "core/schema/keys.hpp"
#include "studies/suite/limits.hpp"
#include "studies/suite/section.hpp"
#include "studies/suite/values.hpp"

namespace polyrate {
namespace {

/// LaTeX has no way to escape a character in a label.
std::string label_of(const YamlNode& node) {
  std::string label = text_of(node);
  if (lower_case(label).find_first_not_of("abcdefghijklmnopqrstuvwxyz0123456789:._-") !=
      std::string::npos) {
    throw InputError("a label holds only ASCII letters, digits and : . _ -");
  }
  return label;
}

}  // namespace

TableStyle read_table_style(const YamlNode& node, const std::set<int>& levels, Mistakes& mistakes) {
  const Section keys(node, schema_keys("study/table"), mistakes);
  TableStyle style;
  keys.read("caption", [&](auto& value) { style.caption = text_of(value); });
  keys.read("label", [&](auto& value) { style.label = label_of(value); });
  keys.read("levels", [&](auto& value) {
    style.levels = counts_of(value, 1, largest_file_count);
    for (const int level : style.levels) {
      if (levels.empty() || levels.contains(level)) continue;
      throw InputError(
          fmt::format("the table cannot show level {}, which the study does not run", level));
    }
  });
  keys.read("digits", [&](auto& value) { style.digits = count_of(value, 1, 17); });
  keys.read("rate_digits", [&](auto& value) { style.rate_digits = count_of(value, 0, 10); });
  keys.read("numbers", [&](auto& value) {
    style.numbers = static_cast<TableStyle::Numbers>(
        choice_of(value, "number style", {"scientific", "e", "fortran"}));
  });
  keys.read("rules", [&](auto& value) {
    style.rules =
        static_cast<TableStyle::Rules>(choice_of(value, "style of rules", {"booktabs", "lines"}));
  });
  keys.read("blocks", [&](auto& value) {
    style.blocks =
        static_cast<TableStyle::Blocks>(choice_of(value, "order of blocks", {"parameter", "k"}));
  });
  keys.read("show_h", [&](auto& value) { style.show_h = flag_of(value); });
  keys.read("show_dofs", [&](auto& value) { style.show_dofs = flag_of(value); });
  return style;
}

}  // namespace polyrate
