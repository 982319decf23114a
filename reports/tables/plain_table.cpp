#include <fmt/format.h>

#include "reports/tables/table.hpp"
#include "reports/text/escape.hpp"
#include "reports/text/unicode.hpp"

namespace polyrate {
namespace {

/// The headings as one row, each group's title before its first.
Table::Row heading_row(const Table& table) {
  Table::Row row;
  for (const Table::Group& group : table.groups) {
    for (const RichText& heading : group.headings) {
      const bool titled = !group.title.empty() && &heading == &group.headings.front();
      row.push_back({titled ? group.title + words(": ") + heading : heading});
    }
  }
  return row;
}

std::vector<int> widths_under(const Table::Row& headings, const Table& table) {
  const auto measure = [](const RichText& text) { return display_width(text.plain); };
  std::vector<int> widths;
  for (const double width : table.column_widths(measure)) {
    widths.push_back(std::max(static_cast<int>(width), measure(headings[widths.size()].text)));
  }
  return widths;
}

/// A mark hangs in the gap after its cell, so that the digits stay aligned.
std::string text_row(const Table::Row& row, const std::vector<int>& widths) {
  std::string line;
  for (std::size_t c = 0; c < row.size(); ++c) {
    line.append(widths[c] - display_width(row[c].text.plain) + 2, ' ');
    line += row[c].text.plain + (row[c].mark.empty() ? " " : row[c].mark.plain);
  }
  line.erase(line.find_last_not_of(' ') + 1);
  return line + '\n';
}

std::string markdown_row(const Table::Row& row) {
  std::string line = "|";
  for (const Table::Cell& cell : row) {
    line += fmt::format(" {}{} |", markdown_text(cell.text.plain), cell.mark.markup);
  }
  return line + '\n';
}

}  // namespace

std::string to_text(const Table& table) {
  const Table::Row headings = heading_row(table);
  const std::vector<int> widths = widths_under(headings, table);
  std::string out = text_row(headings, widths);
  int total = -3;
  for (const int width : widths) total += width + 3;
  for (const Table::Block& block : table.blocks) {
    const std::string title = block.title.empty() ? "" : "-- " + block.title.plain + ' ';
    out += "  " + title + std::string(std::max(0, total - display_width(title)), '-') + '\n';
    for (const Table::Row& row : block.rows) out += text_row(row, widths);
  }
  for (const Table::Cell& note : table.notes) {
    out += wrapped(note.mark.plain + (note.mark.empty() ? "" : " ") + note.text.plain, "  ", 2);
  }
  return out;
}

std::string to_markdown(const Table& table) {
  // Markdown has no cells that span, so the blocks' titles get a column.
  const bool titled = std::any_of(table.blocks.begin(), table.blocks.end(),
                                  [](const Table::Block& block) { return !block.title.empty(); });
  const Table::Row headings = heading_row(table);
  std::string out = (titled ? "| series " : "") + markdown_row(headings) + (titled ? "|:--" : "");
  for (std::size_t c = 0; c < headings.size(); ++c) out += "|--:";
  out += "|\n";
  for (const Table::Block& block : table.blocks) {
    for (const Table::Row& row : block.rows) {
      const bool first = &row == &block.rows.front();
      if (titled) out += fmt::format("| {} ", first ? markdown_text(block.title.plain) : "");
      out += markdown_row(row);
    }
  }
  for (const Table::Cell& note : table.notes) {
    out += fmt::format("\n{}{}\n", note.mark.markup, markdown_text(note.text.plain));
  }
  return out;
}

}  // namespace polyrate
