#include <fmt/format.h>

#include "reports/tables/table.hpp"
#include "reports/text/escape.hpp"

namespace polyrate {
namespace {

/// Verdicts call a column by its name, so the name stands above its formula.
std::string heading_text(const RichText& heading) {
  const bool formula = heading.plain.size() > 1 && heading.markup.find('<') != std::string::npos;
  if (!formula) return heading.markup;
  return fmt::format("<small>{}</small>{}", xml_text(heading.plain), heading.markup);
}

std::string html_row(const Table::Row& row) {
  std::string out = "<tr>";
  for (const Table::Cell& cell : row) {
    out += "<td>" + cell.text.markup;
    if (!cell.mark.empty()) out += "<span class=\"mark\">" + cell.mark.markup + "</span>";
    out += "</td>";
  }
  return out + "</tr>\n";
}

}  // namespace

std::string to_html(const Table& table) {
  std::string titles;
  std::string headings;
  std::size_t columns = 0;
  for (const Table::Group& group : table.groups) {
    titles += fmt::format(R"(<th class="span" colspan="{}">{}</th>)", group.headings.size(),
                          heading_text(group.title));
    for (const RichText& heading : group.headings)
      headings += "<th>" + heading_text(heading) + "</th>";
    columns += group.headings.size();
  }
  std::string out = R"(<div class="scroll"><table class="numbers"><thead>)";
  if (table.has_group_titles()) out += "<tr>" + titles + "</tr>";
  out += "<tr>" + headings + "</tr></thead>\n";
  for (const Table::Block& block : table.blocks) {
    out += "<tbody>";
    if (!block.title.empty()) {
      out += fmt::format(R"(<tr><th class="block" colspan="{}">{}</th></tr>)", columns,
                         block.title.markup);
    }
    for (const Table::Row& row : block.rows) out += html_row(row);
    out += "</tbody>\n";
  }
  out += "</table></div>\n";
  for (const Table::Cell& note : table.notes) {
    out += fmt::format("<p class=\"note\">{} {}</p>\n", note.mark.markup, note.text.markup);
  }
  return out;
}

}  // namespace polyrate
