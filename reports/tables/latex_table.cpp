#include <numeric>

#include <fmt/format.h>
#include <fmt/ranges.h>

#include "reports/tables/table.hpp"
#include "reports/text/latex_text.hpp"

namespace polyrate {
namespace {

// In points, for the standard article class at 10 pt, whose page is among the smallest in use.
constexpr double text_width = 345;
constexpr double character_width = 5.1;
constexpr double column_gap = 12;
constexpr double small_character_width = 4.7;
constexpr double small_column_gap = 8;
constexpr std::size_t lines_per_float = 38;

std::vector<double> group_widths(const Table& table, double character, double gap) {
  const std::vector<double> columns = table.column_widths(typeset_width);
  std::vector<double> widths;
  auto column = columns.begin();
  for (const Table::Group& group : table.groups) {
    double width = 0;
    for (std::size_t h = 0; h < group.headings.size(); ++h) width += *column++ * character + gap;
    widths.push_back(std::max(width, typeset_width(group.title) * character + gap));
  }
  return widths;
}

/// The pieces of one tabular or longtable.
class Tabular {
 public:
  Tabular(const Table& table, TablePart part) : table_(table), part_(part) {}

  [[nodiscard]] std::string columns() const {
    std::string out;
    for (std::size_t g = 0; g < table_.groups.size(); ++g) {
      if (!part_.shows(g)) continue;
      if (g > 0 && ruled()) out += '|';
      out.append(table_.groups[g].headings.size(), g == 0 && is_one_key() ? 'c' : 'r');
    }
    return out;
  }

  [[nodiscard]] std::string head() const {
    Table::Row headings;
    for (const Table::Group& group : table_.groups) {
      for (const RichText& heading : group.headings) headings.push_back({heading});
    }
    // \hline leaves no room for a superscript below it.
    return rule("top") + (table_.has_group_titles() ? group_titles() : "") + strut() +
           cells(headings) + " \\\\\n" + rule("mid");
  }

  [[nodiscard]] std::string body() const {
    std::string out;
    for (const Table::Block& block : table_.blocks) {
      if (&block != &table_.blocks.front()) out += rule("mid");
      if (!block.title.empty()) out += block_title(block.title);
      for (const Table::Row& row : block.rows) {
        out += (&row == &block.rows.front() ? strut() : "") + cells(row) + " \\\\\n";
      }
    }
    return out;
  }

  [[nodiscard]] std::string rule(std::string_view where) const {
    return ruled() ? "\\hline\n" : fmt::format("\\{}rule\n", where);
  }

 private:
  [[nodiscard]] bool ruled() const { return table_.rules == TableStyle::Rules::lines; }
  [[nodiscard]] bool is_one_key() const { return table_.groups[0].headings.size() == 1; }
  [[nodiscard]] std::string strut() const { return ruled() ? "\\rule{0pt}{2.6ex}" : ""; }

  [[nodiscard]] std::string cells(const Table::Row& row) const {
    std::vector<std::string> shown;
    auto cell = row.begin();
    for (std::size_t g = 0; g < table_.groups.size(); ++g) {
      for (std::size_t h = 0; h < table_.groups[g].headings.size(); ++h, ++cell) {
        if (!part_.shows(g)) continue;
        shown.push_back(cell->text.latex);
        if (!cell->mark.empty()) shown.back() += "\\rlap{" + cell->mark.latex + "}";
      }
    }
    return fmt::format("{}", fmt::join(shown, " & "));
  }

  [[nodiscard]] std::string group_titles() const {
    std::string out = strut() + std::string(table_.groups[0].headings.size() - 1, '&');
    std::string rules;
    std::size_t column = table_.groups[0].headings.size();
    for (std::size_t g = part_.first; g < part_.last; ++g) {
      const std::size_t span = table_.groups[g].headings.size();
      out += fmt::format(" & \\multicolumn{{{}}}{{c{}}}{{{}}}", span,
                         ruled() && g + 1 < part_.last ? "|" : "", table_.groups[g].title.latex);
      if (!ruled()) rules += fmt::format("\\cmidrule(lr){{{}-{}}}\n", column + 1, column + span);
      column += span;
    }
    return out + " \\\\\n" + rules;
  }

  [[nodiscard]] std::string block_title(const RichText& title) const {
    const std::size_t keys = table_.groups[0].headings.size();
    std::size_t span = 0;
    for (std::size_t g = part_.first; g < part_.last; ++g) span += table_.groups[g].headings.size();
    return fmt::format("{}{} \\multicolumn{{{}}}{{c}}{{{}}} \\\\*\n{}", strut(),
                       std::string(keys, '&'), span, title.latex, ruled() ? "\\hline\n" : "");
  }

  const Table& table_;
  TablePart part_;
};

std::string notes_of(const Table& table) {
  if (table.notes.empty()) return "";
  std::string out = "\\par\\smallskip\n\\begin{minipage}{0.9\\linewidth}\\footnotesize\n";
  const auto is_short = [](const Table::Cell& note) { return note.text.plain.size() < 80; };
  if (std::all_of(table.notes.begin(), table.notes.end(), is_short)) out += "\\centering\n";
  for (const Table::Cell& note : table.notes) out += note.mark.latex + note.text.latex + "\\par\n";
  return out + "\\end{minipage}\n";
}

std::string caption_of(const Table& table) {
  return fmt::format("\\caption{{{}}}\\label{{{}}}", table.caption.latex, latex_key(table.label));
}

std::string as_float(const Table& table, const std::vector<TablePart>& parts, std::string_view size,
                     std::string_view placement) {
  std::string out = fmt::format("\\begin{{table}}[{}]\n\\centering\n{}\n\\smallskip\n{}", placement,
                                caption_of(table), size);
  for (const TablePart& part : parts) {
    const Tabular tabular(table, part);
    if (&part != &parts.front()) out += "\\par\\medskip\n";
    out += fmt::format("\\begin{{tabular}}{{{}}}\n{}{}{}\\end{{tabular}}\n", tabular.columns(),
                       tabular.head(), tabular.body(), tabular.rule("bottom"));
  }
  return out + notes_of(table) + "\\end{table}\n";
}

std::string as_longtables(const Table& table, const std::vector<TablePart>& parts,
                          std::string_view size) {
  const std::string continued = "\\caption[]{(continued)}";
  std::string out = fmt::format("\\begingroup\n{}", size);
  for (const TablePart& part : parts) {
    const Tabular tabular(table, part);
    const bool first = &part == &parts.front();
    if (!first) out += "\\addtocounter{table}{-1}\n";
    out += fmt::format(
        "\\begin{{longtable}}{{{0}}}\n{1} \\\\\n{2}\\endfirsthead\n{3} \\\\\n{2}\\endhead\n"
        "{4}\\endfoot\n{5}\\end{{longtable}}\n",
        tabular.columns(), first ? caption_of(table) : continued, tabular.head(), continued,
        tabular.rule("bottom"), tabular.body());
  }
  return out + "\\centering\n" + notes_of(table) + "\\par\\endgroup\n";
}

/// Rules and their spacing count too.
std::size_t lines_of(const Table& table, std::size_t parts) {
  std::size_t half_lines = table.has_group_titles() ? 7 : 4;
  for (const Table::Block& block : table.blocks) {
    half_lines += 2 * block.rows.size() + (block.title.empty() ? 1 : 3);
  }
  std::size_t lines = half_lines * parts / 2 + table.caption.plain.size() / 70;
  for (const Table::Cell& note : table.notes) lines += 1 + note.text.plain.size() / 90;
  return lines;
}

}  // namespace

std::string to_latex(const Table& table, std::string_view placement) {
  const std::vector<double> widths = group_widths(table, character_width, column_gap);
  const bool fits = std::accumulate(widths.begin(), widths.end(), 0.0) <= text_width;
  const std::string_view size = fits ? "" : "\\small\\setlength{\\tabcolsep}{4pt}\n";
  const std::vector<TablePart> parts = parts_that_fit(
      fits ? widths : group_widths(table, small_character_width, small_column_gap), text_width);
  const bool floats = lines_of(table, parts.size()) <= lines_per_float;

  std::string out;
  if (table.rules == TableStyle::Rules::booktabs) out += "% Needs \\usepackage{booktabs}.\n";
  if (floats) return out + as_float(table, parts, size, placement);
  return out + "% Needs \\usepackage{longtable}.\n" + as_longtables(table, parts, size);
}

}  // namespace polyrate
