#include "reports/tables/published_table.hpp"

#include <algorithm>
#include <cmath>

#include <fmt/format.h>

#include "reports/text/titles.hpp"

namespace polyrate {
namespace {

bool agrees(const PublishedValue& value) {
  return value.ours && std::abs(*value.ours - value.value) <= 0.01 * std::abs(value.value);
}

/// The significant digits of a printed number, up to all that a double has.
int digits_of(std::string_view printed) {
  int digits = 0;
  for (const char c : printed.substr(0, printed.find_first_not_of("+-.,0123456789"))) {
    if ((c >= '1' && c <= '9') || (c == '0' && digits > 0)) ++digits;
  }
  return std::min(digits, 17);
}

RichText differs_mark() {
  return {"!", "∗", "$^\\ast$"};
}

/// The names of the columns that have published values, as they first appear.
std::vector<std::string> published_columns(const StudyInfo& info) {
  std::vector<std::string> names;
  for (const PublishedValue& value : info.published) {
    if (std::count(names.begin(), names.end(), value.column) == 0) names.push_back(value.column);
  }
  return names;
}

RichText title_of(const StudyResult& study, const std::string& name) {
  for (std::size_t c = 0; c < study.info.columns.size(); ++c) {
    if (study.info.columns[c].name == name) return column_title(study, c);
  }
  return words(name);
}

Table::Block& block_for(Table& table, const PublishedValue& value) {
  RichText title;
  for (const Parameter& parameter : value.parameters)
    append_item(title, parameter_title(parameter));
  if (value.k) append_item(title, equation("k", exact_number(*value.k)));
  for (Table::Block& block : table.blocks) {
    if (block.title == title) return block;
  }
  return table.blocks.emplace_back(Table::Block{title});
}

/// A case that is published twice gets two rows.
Table::Row& row_for(Table::Block& block, int level, std::size_t cell, std::size_t cells) {
  const RichText key = fixed_number(level, 0);
  for (Table::Row& row : block.rows) {
    if (row[0].text == key && row[cell].text.empty()) return row;
  }
  block.rows.emplace_back(cells)[0].text = key;
  return block.rows.back();
}

}  // namespace

std::optional<double> ratio_to_published(const PublishedValue& value) {
  if (!value.ours || !std::isfinite(*value.ours / value.value)) return std::nullopt;
  return *value.ours / value.value;
}

std::string published_agreement(std::span<const StudyResult> studies) {
  std::size_t total = 0;
  std::size_t matched = 0;
  std::size_t missing = 0;
  for (const StudyResult& study : studies) {
    for (const PublishedValue& value : study.info.published) {
      ++total;
      matched += agrees(value) ? 1 : 0;
      missing += value.ours ? 0 : 1;
    }
  }
  if (total == 0) return "";
  return fmt::format("{} of {} within 1%{}", matched,
                     counted(total, "published value", "published values"),
                     missing == 0 ? "" : fmt::format(" ({} not computed)", missing));
}

Table published_table(const StudyResult& study) {
  const StudyInfo& info = study.info;
  const TableStyle& style = info.table;
  Table table{
      words(fmt::format("Comparison for {}: {}.", info.name, published_agreement({&study, 1}))),
      "tab:" + info.name + ":published",
      style.rules,
      {{{}, {words("level")}}}};
  const std::vector<std::string> names = published_columns(info);
  for (const std::string& name : names) {
    table.groups.push_back(
        {title_of(study, name), {words("published"), words("computed"), words("ratio")}});
  }
  bool marked = false;
  for (const PublishedValue& value : info.published) {
    const auto group = std::find(names.begin(), names.end(), value.column) - names.begin();
    const std::size_t cell = 1 + 3 * group;
    Table::Row& row = row_for(block_for(table, value), value.level, cell, 1 + 3 * names.size());
    row[cell].text = words(value.printed);
    if (!value.ours) continue;
    row[cell + 1].text =
        styled_number(*value.ours, style.numbers, std::max(style.digits, digits_of(value.printed)));
    if (const auto ratio = ratio_to_published(value)) row[cell + 2].text = fixed_number(*ratio, 3);
    if (agrees(value)) continue;
    row[cell + 2].mark = differs_mark();
    marked = true;
  }
  if (marked) table.notes.push_back({words("More than 1% apart."), differs_mark()});
  if (!info.published_source.empty()) {
    table.notes.push_back({words("Source: " + info.published_source)});
  }
  align_exponents(table);
  return table;
}

}  // namespace polyrate
