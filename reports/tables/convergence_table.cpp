#include "reports/tables/convergence_table.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <set>

#include <fmt/format.h>

#include "core/gate/sequence.hpp"
#include "core/results/labels.hpp"
#include "reports/text/titles.hpp"

namespace polyrate {
namespace {

/// A column that tells the rows apart.
struct Key {
  RichText heading;
  RichText (*cell)(const CaseResult&, const TableStyle&);
};

RichText level_cell(const CaseResult& result, const TableStyle& /*style*/) {
  return fixed_number(result.level, 0);
}

RichText degree_cell(const CaseResult& result, const TableStyle& /*style*/) {
  return result.k ? fixed_number(*result.k, 0) : RichText{};
}

RichText gradient_cell(const CaseResult& result, const TableStyle& /*style*/) {
  return words(gradient_degrees(result));
}

RichText size_cell(const CaseResult& result, const TableStyle& style) {
  return result.h > 0 ? styled_number(result.h, style.numbers, style.digits) : RichText{};
}

RichText step_cell(const CaseResult& result, const TableStyle& style) {
  return result.dt ? styled_number(*result.dt, style.numbers, style.digits) : RichText{};
}

RichText unknowns_cell(const CaseResult& result, const TableStyle& /*style*/) {
  return result.dofs > 0 ? words(std::to_string(result.dofs)) : RichText{};
}

RichText solver_cell(const CaseResult& result, const TableStyle& /*style*/) {
  const LinearSolve& linear = result.linear;
  if (linear.solver != "multigrid") return words(linear.solver);
  const std::string team = result.ranks > 1 ? fmt::format(" on {} ranks", result.ranks) : "";
  return words(fmt::format("multigrid{}, {} it.", team, linear.iterations));
}

bool has_tried_multigrid(const Series& series) {
  return std::any_of(series.cases.begin(), series.cases.end(), [](const CaseResult& result) {
    return result.linear.solver == "multigrid" || !result.linear.fallback.empty();
  });
}

std::vector<Key> keys_of(const StudyResult& study, Audience audience) {
  const StudyInfo& info = study.info;
  std::vector<Key> keys{info.axis == StudyInfo::Axis::degree ? Key{symbol("k"), degree_cell}
                                                             : Key{words("level"), level_cell}};
  const auto add_if_known = [&](const Key& key) {
    const auto known = [&](const CaseResult& one) { return !key.cell(one, info.table).empty(); };
    for (const Series& series : study.series) {
      if (std::none_of(series.cases.begin(), series.cases.end(), known)) continue;
      keys.push_back(key);
      return;
    }
  };
  const bool screen = audience == Audience::screen;
  if (screen) add_if_known({symbol("r"), gradient_cell});
  if (screen || info.table.show_h) add_if_known({symbol("h"), size_cell});
  if (screen || info.table.show_h || info.axis == StudyInfo::Axis::dt) {
    add_if_known({symbol("dt"), step_cell});
  }
  if (screen || info.table.show_dofs) add_if_known({words("unknowns"), unknowns_cell});
  if (screen && std::any_of(study.series.begin(), study.series.end(), has_tried_multigrid)) {
    keys.push_back({words("solver"), solver_cell});
  }
  return keys;
}

RichText mark_of(Mark mark) {
  if (mark == Mark::none) return {};
  return mark == Mark::round_off ? RichText{"*", "†", "$^\\dagger$"}
                                 : RichText{"?", "‡", "$^\\ddagger$"};
}

/// A value that converges shows the digits on which its last two cases agree, and then as many as
/// an error would.
RichText value_cell(const Series& series, std::size_t column, double value,
                    const TableStyle& style) {
  const std::size_t count = series.cases.size();
  const double last = measurement_of(series.cases[count - 1], column).value;
  const double before = measurement_of(series.cases[count > 1 ? count - 2 : 0], column).value;
  const double agreeing = std::ceil(std::log10(std::abs(last / (last - before))));
  const int extra = std::isfinite(agreeing) ? std::max(0, static_cast<int>(agreeing)) : 3;
  const int digits = std::max(style.digits, std::min(style.digits + extra, 15));
  const double size = std::abs(last);
  if (style.numbers != TableStyle::Numbers::scientific || !(size >= 1e-3 && size < 1e6)) {
    return styled_number(value, style.numbers, digits);
  }
  return fixed_number(value,
                      std::max(0, digits - 1 - static_cast<int>(std::floor(std::log10(size)))));
}

void add_measurements(Table::Row& row, const StudyInfo& info, const Series& series, std::size_t i) {
  const TableStyle& style = info.table;
  for (std::size_t c = 0; c < info.columns.size(); ++c) {
    if (!series.cases[i].failure.empty()) {
      row.insert(row.end(), {{words("failed")}, {}});
      continue;
    }
    const double value = measurement_of(series.cases[i], c).value;
    row.push_back({info.columns[c].kind == Column::Kind::value
                       ? value_cell(series, c, value, style)
                       : styled_number(value, style.numbers, style.digits),
                   mark_of(series.convergence[c].marks[i])});
    const std::optional<double>& rate = series.convergence[c].rates[i];
    row.push_back({rate ? fixed_number(*rate, style.rate_digits) : RichText{}});
  }
}

RichText percentage(double fraction, const TableStyle& style) {
  const double percent = 100 * fraction;
  return (percent >= 0.01 ? fixed_number(percent, percent >= 1 ? 2 : 3)
                          : styled_number(percent, style.numbers, 2)) +
         words("%");
}

/// Which of the rows under the cases a table has.
struct SummaryRows {
  bool extrapolation = false;
  bool ratio = false;
  bool uncertainty = false;
};

/// Adds a row under the cases for each kind of estimate that any column has.
void add_extrapolations(Table::Block& block, std::size_t keys, const Series& series,
                        const TableStyle& style, SummaryRows& shown) {
  std::array<Table::Row, 5> rows;
  rows.fill(Table::Row(keys + 2 * series.convergence.size()));
  auto& [limits, indices, ratios, fits, uncertainties] = rows;
  for (std::size_t c = 0; c < series.convergence.size(); ++c) {
    const std::size_t place = keys + 2 * c;
    if (const auto& found = series.convergence[c].extrapolation) {
      const RichText order = fixed_number(found->order, style.rate_digits);
      limits[place].text = value_cell(series, c, found->limit, style);
      limits[place + 1].text = found->assumed ? words("(") + order + words(")") : order;
      indices[place].text = percentage(found->gci, style);
      if (found->asymptotic_ratio) ratios[place].text = fixed_number(*found->asymptotic_ratio, 3);
      shown.extrapolation = true;
      shown.ratio = shown.ratio || found->asymptotic_ratio;
    }
    if (const auto& fit = series.convergence[c].uncertainty) {
      fits[place].text = value_cell(series, c, fit->limit, style);
      if (fit->order) fits[place + 1].text = fixed_number(*fit->order, style.rate_digits);
      uncertainties[place].text = styled_number(fit->by_case.back(), style.numbers, style.digits);
      shown.uncertainty = true;
    }
  }
  constexpr std::array names{"limit", "GCI", "ratio", "fit", "U"};
  const auto is_empty = [](const Table::Cell& cell) { return cell.text.empty(); };
  for (std::size_t i = 0; i < rows.size(); ++i) {
    if (std::all_of(rows[i].begin(), rows[i].end(), is_empty)) continue;
    rows[i][0].text = words(names[i]);
    block.rows.push_back(rows[i]);
  }
}

RichText caption_of(const StudyResult& study) {
  const StudyInfo& info = study.info;
  if (const std::string& given = info.table.caption.empty() ? info.title : info.table.caption;
      !given.empty()) {
    return words(info.variant ? fmt::format("{} ({})", given, variant_label(*info.variant))
                              : given);
  }
  const RichText subject = study_subject(study);
  return words("Convergence of ") + (subject.empty() ? words(info.name) : subject) + words(".");
}

/// The suite's label is that of the comparison, so a variant adds what its name does.
std::string table_label(const StudyInfo& info) {
  if (info.table.label.empty()) return "tab:" + info.name;
  return info.table.label + (info.variant ? info.name.substr(info.variant->of.size()) : "");
}

std::vector<Table::Cell> notes_of(const StudyInfo& info, const std::set<Mark>& marks,
                                  SummaryRows rows) {
  std::vector<Table::Cell> notes;
  if (marks.contains(Mark::round_off)) {
    notes.push_back({words("At the level of round-off, so no rate is judged by it."),
                     mark_of(Mark::round_off)});
  }
  if (marks.contains(Mark::reference)) {
    notes.push_back({words("Too close to the reference solution's own error to judge by."),
                     mark_of(Mark::reference)});
  }
  if (info.axis == StudyInfo::Axis::degree) {
    notes.push_back({RichText{"The rate is b in error = C exp(-b k).",
                              "The rate is <i>b</i> in error = <i>C</i> exp(−<i>bk</i>).",
                              "The rate is $b$ in $\\mathrm{error}=Ce^{-bk}$."}});
  }
  if (rows.extrapolation) {
    notes.push_back(
        {words("Limit: Richardson extrapolation from the finest usable values, with "
               "its order. GCI: the grid convergence index.")});
  }
  if (rows.ratio) {
    notes.push_back({words("Ratio: of the last two indices, near 1 in the asymptotic range.")});
  }
  if (rows.uncertainty) {
    notes.push_back(
        {words("Fit: the least-squares limit of all values, with their order. U: the "
               "uncertainty of the finest.")});
  }
  if (!info.note.empty()) notes.push_back({words(info.note)});
  return notes;
}

}  // namespace

std::vector<std::size_t> series_in_block_order(const StudyResult& study) {
  std::vector<std::pair<std::array<std::ptrdiff_t, 2>, std::size_t>> ranked;
  for (const Series& series : study.series) {
    const auto same = [&](const Series& other) { return other.parameters == series.parameters; };
    const std::ptrdiff_t by_parameter =
        std::find_if(study.series.begin(), study.series.end(), same) - study.series.begin();
    const bool by_k = study.info.table.blocks == TableStyle::Blocks::k && !series.cases.empty();
    ranked.push_back(
        {{by_k ? series.cases.front().k.value_or(0) : 0, by_parameter}, ranked.size()});
  }
  std::sort(ranked.begin(), ranked.end());
  std::vector<std::size_t> order;
  order.reserve(ranked.size());
  for (const auto& entry : ranked) order.push_back(entry.second);
  return order;
}

SeriesTable series_table(const StudyResult& study, Audience audience) {
  const StudyInfo& info = study.info;
  const TableStyle& style = info.table;
  Table table{caption_of(study), table_label(info), style.rules, {{}}};
  const std::vector<Key> keys = keys_of(study, audience);
  for (const Key& key : keys) table.groups[0].headings.push_back(key.heading);
  for (std::size_t c = 0; c < info.columns.size(); ++c) {
    table.groups.push_back({{}, {column_title(study, c), words("rate")}});
  }

  std::set<Mark> marks;
  SummaryRows summary_rows;
  std::vector<std::size_t> shown;
  for (const std::size_t s : series_in_block_order(study)) {
    const Series* series = &study.series[s];
    Table::Block block{series_title(study, *series)};
    for (std::size_t i = 0; i < series->cases.size(); ++i) {
      const CaseResult& result = series->cases[i];
      const auto listed = std::count(style.levels.begin(), style.levels.end(), result.level);
      if (!style.levels.empty() && listed == 0) continue;
      Table::Row& row = block.rows.emplace_back();
      for (const Key& key : keys) row.push_back({key.cell(result, style)});
      add_measurements(row, info, *series, i);
      for (const Convergence& convergence : series->convergence) marks.insert(convergence.marks[i]);
    }
    if (block.rows.empty()) continue;
    add_extrapolations(block, keys.size(), *series, style, summary_rows);
    table.blocks.push_back(std::move(block));
    shown.push_back(s);
  }
  table.notes = notes_of(info, marks, summary_rows);
  return {std::move(table), std::move(shown)};
}

Table convergence_table(const StudyResult& study, Audience audience) {
  Table table = series_table(study, audience).table;
  align_exponents(table);
  return table;
}

}  // namespace polyrate
