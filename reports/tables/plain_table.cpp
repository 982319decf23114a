#include <cmath>
#include <numeric>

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

constexpr int text_gap = 3;

/// For each group, the widths of its columns. The first is widened to make room for the title.
std::vector<std::vector<int>> text_widths(const Table& table) {
  const std::vector<double> columns =
      table.column_widths([](const RichText& text) { return display_width(text.plain); });
  std::vector<std::vector<int>> groups;
  auto column = columns.begin();
  for (const Table::Group& group : table.groups) {
    std::vector<int>& own = groups.emplace_back(column, column + std::ssize(group.headings));
    column += std::ssize(own);
    const int span =
        std::accumulate(own.begin(), own.end(), text_gap * (static_cast<int>(own.size()) - 1));
    own[0] += std::max(0, display_width(group.title.plain) - span);
  }
  return groups;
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

/// @param spans the width of each group, with the gap after it
std::string text_part(const Table& table, TablePart part,
                      const std::vector<std::vector<int>>& groups,
                      const std::vector<double>& spans) {
  std::vector<std::size_t> shown;
  std::vector<int> widths;
  Table::Row headings;
  Table::Row titles;
  std::vector<int> title_widths;
  std::size_t column = 0;
  for (std::size_t g = 0; g < groups.size(); column += groups[g++].size()) {
    if (!part.shows(g)) continue;
    titles.push_back({table.groups[g].title});
    title_widths.push_back(static_cast<int>(spans[g]) - text_gap);
    for (std::size_t h = 0; h < groups[g].size(); ++h) {
      shown.push_back(column + h);
      widths.push_back(groups[g][h]);
      headings.push_back({table.groups[g].headings[h]});
    }
  }
  std::string out = table.has_group_titles() ? text_row(titles, title_widths) : "";
  out += text_row(headings, widths);
  int total = -text_gap;
  for (const int width : widths) total += width + text_gap;
  for (const Table::Block& block : table.blocks) {
    const std::string title = block.title.empty() ? "" : "-- " + block.title.plain + ' ';
    out += "  " + title + std::string(std::max(0, total - display_width(title)), '-') + '\n';
    for (const Table::Row& row : block.rows) {
      Table::Row cells;
      cells.reserve(shown.size());
      for (const std::size_t c : shown) cells.push_back(row[c]);
      out += text_row(cells, widths);
    }
  }
  return out;
}

}  // namespace

std::string to_text(const Table& table) {
  constexpr double screen_width = 120;
  const std::vector<std::vector<int>> groups = text_widths(table);
  std::vector<double> spans;
  spans.reserve(groups.size());
  for (const std::vector<int>& own : groups) {
    spans.push_back(
        std::accumulate(own.begin(), own.end(), text_gap * static_cast<int>(own.size())));
  }
  std::string out;
  for (const TablePart part :
       parts_that_fit(spans, table.splits_on_screen ? screen_width : HUGE_VAL)) {
    if (!out.empty()) out += '\n';
    out += text_part(table, part, groups, spans);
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
