#include "studies/data/study.hpp"

#include <algorithm>
#include <cmath>

#include <fmt/format.h>

#include "core/io/printed_digits.hpp"
#include "core/io/text.hpp"
#include "manufactured/formula/number.hpp"
#include "studies/data/expectations.hpp"
#include "studies/data/roles/facts.hpp"

namespace polyrate {
namespace {

constexpr double relative_floor = 1e-12;

/// For each series, its first row with a number in some column and the one after its last.
using Extent = std::vector<std::pair<std::size_t, std::size_t>>;

InputError missing_number(const DataTable& table, const CsvCell& cell, std::size_t c) {
  return {cell.where, fmt::format("the column {} needs a number here, not '{}'. If it holds no "
                                  "results, name the columns that do with --columns NAME.",
                                  table.name_of(c), cell.text)};
}

Extent extent_of(const DataTable& table, const Roles& roles, std::size_t c) {
  Extent extent;
  for (const RowSeries& series : roles.series) {
    const auto is_empty = [&](std::size_t i) {
      return is_blank(table.rows[series.rows[i]][c].text);
    };
    std::size_t first = 0;
    std::size_t end = series.rows.size();
    while (first < end && is_empty(first)) ++first;
    while (first < end && is_empty(end - 1)) --end;
    if (first == end) throw missing_number(table, table.rows[series.rows[0]][c], c);
    extent.emplace_back(first, end);
  }
  return extent;
}

/// Builds the study of the columns that share an extent.
class StudyBuilder {
 public:
  StudyBuilder(const DataTable& table, const Roles& roles, const DataOptions& options,
               const std::vector<std::size_t>& measured)
      : table_(table),
        roles_(roles),
        options_(options),
        measured_(measured),
        over_k_(roles.size.kind == SizeRole::Kind::degree) {}

  [[nodiscard]] StudyResult build(const Extent& extent, const std::vector<Column>& judged) const {
    StudyResult study{.info = info()};
    for (std::size_t s = 0; s < extent.size(); ++s) {
      const RowSeries& rows = roles_.series[s];
      Series& series = study.series.emplace_back();
      series.parameters = parameters_of(rows);
      for (std::size_t i = extent[s].first; i < extent[s].second; ++i) {
        series.cases.push_back(case_of(rows, i));
      }
      set_floors(series.cases);
      const std::vector<Expectation> all = expectations_of(options_, judged, symbols_of(series));
      for (const Column& column : study.info.columns) {
        const auto is_it = [&](const Column& other) { return other.name == column.name; };
        series.expectations.push_back(
            all[std::find_if(judged.begin(), judged.end(), is_it) - judged.begin()]);
      }
    }
    return study;
  }

 private:
  [[nodiscard]] StudyInfo info() const {
    StudyInfo info{.title = table_.title,
                   .axis = over_k_ ? StudyInfo::Axis::degree : StudyInfo::Axis::h};
    info.table.show_h = true;
    // Only our own tables have a column r.
    if (roles_.r) info.solver = SolverKind::builtin;
    for (const Parameter& parameter : parameters_of(roles_.series[0])) {
      info.swept.push_back(parameter.name);
    }
    for (const std::size_t c : measured_) {
      info.columns.push_back(
          {table_.name_of(c), options_.columns.values ? Column::Kind::value : Column::Kind::error});
    }
    const SizeRole& size = roles_.size;
    if (size.ratio) {
      info.note = "h is known only up to a factor.";
    } else if (size.kind == SizeRole::Kind::count) {
      info.note = fmt::format("h is {}^(-1/{}).", table_.name_of(*size.column), size.dimension);
    } else if (const std::string name = table_.name_of(*size.column);
               hint_of(name) == Hint::time_step) {
      info.note = fmt::format("h is {}.", name);
    }
    return info;
  }

  [[nodiscard]] Parameters parameters_of(const RowSeries& series) const {
    const TableRow& row = table_.rows[series.rows[0]];
    Parameters parameters;
    for (const std::size_t c : roles_.parameters) {
      if (row[c].text.empty()) {
        throw InputError(row[c].where, fmt::format("this row has no {}.", table_.name_of(c)));
      }
      const auto number = table_.try_number(row[c]);
      const bool numeric = number && std::isfinite(*number);
      parameters.push_back(
          {table_.name_of(c), numeric ? *number : 0, numeric ? "" : text_of(row[c])});
    }
    if (!series.name.empty()) {
      parameters.push_back({table_.find("series") ? "subseries" : "series", 0, series.name});
    }
    return parameters;
  }

  /// Columns that only describe a case may hold anything, so what is no whole number is unknown.
  template <class Integer>
  [[nodiscard]] std::optional<Integer> whole(const TableRow& row,
                                             std::optional<std::size_t> c) const {
    const auto number = c ? table_.try_number(row[*c]) : std::nullopt;
    return number && is_whole(*number) ? std::optional(static_cast<Integer>(*number))
                                       : std::nullopt;
  }

  /// The mesh size of a study over k.
  [[nodiscard]] double fixed_h(const TableRow& row) const {
    const double h = roles_.h ? table_.number(row[*roles_.h]) : 1;
    if (h > 0 && std::isfinite(h)) return h;
    throw InputError(row[*roles_.h].where,
                     fmt::format("a size must be positive and finite, not {}.", h));
  }

  [[nodiscard]] Measurement measurement_in(const CsvCell& cell, std::size_t c) const {
    const auto number = table_.try_number(cell);
    if (!number) throw missing_number(table_, cell, c);
    return {.value = options_.absolute ? std::abs(*number) : *number,
            .rounding = options_.columns.values ? printed_rounding(cell.text, *number) : 0};
  }

  [[nodiscard]] CaseResult case_of(const RowSeries& series, std::size_t i) const {
    const TableRow& row = table_.rows[series.rows[i]];
    CaseResult result{
        .level = whole<int>(row, roles_.level).value_or(over_k_ ? 1 : static_cast<int>(i) + 1),
        .k = whole<int>(row, roles_.k),
        .q = whole<int>(row, roles_.q),
        .h = over_k_ ? fixed_h(row) : series.h[i],
        .cells = whole<std::int64_t>(row, roles_.cells).value_or(0),
        .dofs = whole<std::int64_t>(row, roles_.dofs).value_or(0)};
    if (roles_.r) {
      // A range such as 3-5 does not tell how many cells have each r.
      const std::string& r = row[*roles_.r].text;
      for (const std::string& end : {r.substr(0, r.find('-')), r.substr(r.rfind('-') + 1)}) {
        if (end.empty() || end.size() > 3) continue;
        result.cells_by_r[std::stoi(end)] = end == r ? result.cells : 0;
      }
    }
    for (const std::size_t c : measured_) result.measurements.push_back(measurement_in(row[c], c));
    return result;
  }

  void set_floors(std::vector<CaseResult>& cases) const {
    for (std::size_t c = 0; c < measured_.size(); ++c) {
      double largest = 0;
      for (const CaseResult& result : cases) {
        const double size = std::abs(result.measurements[c].value);
        if (std::isfinite(size)) largest = std::max(largest, size);
      }
      const double scale =
          options_.scale.value_or(options_.columns.values ? largest : std::min(largest, 1.0));
      for (CaseResult& result : cases) {
        result.measurements[c].floor = options_.floor.value_or(relative_floor * scale);
        result.measurements[c].scale = options_.scale.value_or(0);
      }
    }
  }

  /// The numbers of a group, each under the column's name as it is and in lower case.
  [[nodiscard]] Parameters symbols_of(const Series& series) const {
    Parameters symbols;
    for (const Parameter& parameter : series.parameters) {
      if (parameter.text.empty())
        symbols.push_back({canonical_name(parameter.name), parameter.value});
    }
    const auto add = [&](const std::string& name, double value) {
      const auto same = [&](const Parameter& other) { return other.name == name; };
      if (std::none_of(symbols.begin(), symbols.end(), same)) symbols.push_back({name, value});
    };
    if (const CaseResult& first = series.cases[0]; first.k && !over_k_) {
      add("k", *first.k);
      add(table_.name_of(*roles_.k), *first.k);
      if (first.q) add("q", *first.q);
    }
    for (const Parameter& symbol : Parameters(symbols)) add(lower_case(symbol.name), symbol.value);
    return symbols;
  }

  const DataTable& table_;
  const Roles& roles_;
  const DataOptions& options_;
  const std::vector<std::size_t>& measured_;
  bool over_k_;
};

/// A row with no result at all is a run that failed, and no column that ends early.
void refuse_empty_rows(const DataTable& table, const Roles& roles) {
  for (const RowSeries& series : roles.series) {
    for (const std::size_t r : series.rows) {
      const auto is_empty = [&](std::size_t c) { return is_blank(table.rows[r][c].text); };
      if (std::all_of(roles.measured.begin(), roles.measured.end(), is_empty)) {
        throw missing_number(table, table.rows[r][roles.measured[0]], roles.measured[0]);
      }
    }
  }
}

/// Says which columns are judged, and which of them cannot fail or lack some rows.
void remark_on_columns(const StudyResult& study, std::vector<Remark>& reading, const Roles& roles,
                       const DataOptions& options) {
  bool is_short = false;
  for (std::size_t s = 0; s < study.series.size(); ++s) {
    is_short = is_short || study.series[s].cases.size() < roles.series[s].rows.size();
  }
  const bool gates = !options.orders.empty() || !options.bounds.empty();
  for (std::size_t c = 0; c < study.info.columns.size(); ++c) {
    const auto add = [&](Remark::Kind kind, const std::string& reason) {
      reading.push_back({kind, study.info.columns[c].name, reason});
    };
    const Expectation& expected = study.series[0].expectations[c];
    if (gates && !expected.order && !expected.max_error) {
      add(Remark::Kind::left_out, "not gated, since no order is expected of it");
    } else {
      add(Remark::Kind::judged, options.absolute ? "without its sign" : "");
    }
    if (is_short)
      add(Remark::Kind::warning, "some rows have no number, so it is judged on the others");
  }
}

}  // namespace

std::vector<StudyResult> studies_of(const DataTable& table, const Roles& roles,
                                    const DataOptions& options, const std::vector<Column>& judged) {
  refuse_empty_rows(table, roles);
  std::vector<std::pair<Extent, std::vector<std::size_t>>> sets;
  for (const std::size_t c : roles.measured) {
    const Extent extent = extent_of(table, roles, c);
    const auto set =
        std::find_if(sets.begin(), sets.end(), [&](auto& other) { return other.first == extent; });
    (set == sets.end() ? sets.emplace_back(extent, std::vector<std::size_t>{}) : *set)
        .second.push_back(c);
  }
  std::vector<StudyResult> studies;
  for (const auto& [extent, measured] : sets) {
    StudyResult study = StudyBuilder(table, roles, options, measured).build(extent, judged);
    std::vector<Remark> reading = roles.remarks;
    if (studies.empty()) {
      reading.insert(reading.end(), table.remarks.begin(), table.remarks.end());
    } else {
      std::erase_if(reading,
                    [](const Remark& remark) { return remark.kind > Remark::Kind::group; });
    }
    remark_on_columns(study, reading, roles, options);

    study.info.reading = std::move(reading);
    studies.push_back(std::move(study));
  }
  return studies;
}

}  // namespace polyrate
