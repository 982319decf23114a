#include "studies/data/study.hpp"

#include <algorithm>
#include <cmath>
#include <map>

#include <fmt/format.h>

#include "core/io/text.hpp"
#include "manufactured/formula/number.hpp"
#include "studies/data/expectations.hpp"

namespace polyrate {
namespace {

using Row = std::vector<CsvCell>;

constexpr double relative_floor = 1e-12;
constexpr std::size_t most_columns = 500;

/// Undoes the apostrophe that keeps a spreadsheet from reading text as a formula.
std::string text_of(const CsvCell& cell) {
  const bool guarded = cell.text.starts_with('\'') && cell.text.find_first_of("=+-@") == 1;
  return cell.text.substr(guarded ? 1 : 0);
}

/// A case with the row that it came from.
struct Entry {
  const Row* row = nullptr;
  double coarseness = 0;
  CaseResult result;
};

class StudyReader {
 public:
  StudyReader(const CsvTable& table, const DataOptions& options)
      : table_(table), options_(options), roles_(assign_roles(table, options.columns)) {}

  [[nodiscard]] StudyResult read() const {
    StudyResult study{.info = info()};
    std::map<std::vector<std::pair<double, std::string>>, std::vector<Entry>> groups;
    for (const Row& row : table_.rows) {
      const Entry entry = entry_of(row);
      std::vector<std::pair<double, std::string>> key;
      for (const Parameter& one : parameters_of(row)) key.emplace_back(one.value, one.text);
      if (roles_.over_k) {
        key.emplace_back(entry.result.level, "");
        key.emplace_back(-entry.result.h, "");
      } else {
        key.emplace_back(entry.result.k.value_or(-1), "");
        key.emplace_back(entry.result.q.value_or(-1), "");
      }
      groups[key].push_back(entry);
    }
    for (auto& group : groups) study.series.push_back(series_of(group.second, study.info));
    return study;
  }

 private:
  [[nodiscard]] std::string name_of(std::size_t c) const { return text_of(table_.header[c]); }

  [[nodiscard]] StudyInfo info() const {
    StudyInfo info{.title = table_.title,
                   .axis = roles_.over_k ? StudyInfo::Axis::degree : StudyInfo::Axis::h};
    info.table.show_h = true;
    for (const std::size_t c : roles_.parameters) info.swept.push_back(name_of(c));
    for (const std::size_t c : roles_.measured) {
      info.columns.push_back(
          {name_of(c), options_.values ? Column::Kind::value : Column::Kind::error});
    }
    std::vector<std::string> notes;
    if (roles_.dimension) {
      notes.push_back(fmt::format("h is {}^(-1/{}).", name_of(roles_.size), *roles_.dimension));
    } else if (options_.columns.dimension) {
      notes.push_back(fmt::format("The size is {}, so --dim is not used.", name_of(roles_.size)));
    }
    for (const std::size_t c : roles_.ignored) {
      notes.push_back(fmt::format("The column {} is not judged.", name_of(c)));
    }
    info.note = fmt::format("{}", fmt::join(notes, " "));
    return info;
  }

  [[nodiscard]] Parameters parameters_of(const Row& row) const {
    Parameters parameters;
    for (const std::size_t c : roles_.parameters) {
      if (row[c].text.empty()) {
        throw InputError(row[c].where, fmt::format("this row has no {}.", name_of(c)));
      }
      const auto number = table_.try_number(row[c]);
      const bool numeric = number && std::isfinite(*number);
      parameters.push_back({name_of(c), numeric ? *number : 0, numeric ? "" : text_of(row[c])});
    }
    return parameters;
  }

  /// Columns that only describe a case may hold anything, so what is no whole number is unknown.
  template <class Integer>
  [[nodiscard]] std::optional<Integer> whole(const Row& row, std::optional<std::size_t> c) const {
    const auto number = c ? whole_number(table_, row[*c]) : std::nullopt;
    return number ? std::optional(static_cast<Integer>(*number)) : std::nullopt;
  }

  [[nodiscard]] double positive(const CsvCell& cell) const {
    const double number = table_.number(cell);
    if (number > 0 && std::isfinite(number)) return number;
    throw InputError(cell.where,
                     fmt::format("a size must be positive and finite, not {}.", cell.text));
  }

  [[nodiscard]] double h_of(const Row& row) const {
    if (roles_.over_k) return roles_.h ? positive(row[*roles_.h]) : 1;
    const double size = positive(row[roles_.size]);
    if (!roles_.dimension) return size;
    if (!whole_number(table_, row[roles_.size])) {
      throw InputError(row[roles_.size].where,
                       fmt::format("{} is read as {}, but a count must be a whole number.",
                                   row[roles_.size].text, size));
    }
    return std::pow(size, -1.0 / *roles_.dimension);
  }

  [[nodiscard]] Entry entry_of(const Row& row) const {
    CaseResult result{.level = whole<int>(row, roles_.level).value_or(1),
                      .k = whole<int>(row, roles_.k),
                      .q = whole<int>(row, roles_.q),
                      .h = h_of(row),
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
    for (const std::size_t c : roles_.measured) {
      if (!table_.try_number(row[c])) {
        throw InputError(
            row[c].where,
            fmt::format("the column {} needs a number here, not '{}'. If it holds no results, name "
                        "it with --group, or name the others with --columns.",
                        name_of(c), row[c].text));
      }
      result.measurements.push_back({.value = table_.number(row[c])});
    }
    return {&row, roles_.over_k ? std::exp(-result.k.value_or(0)) : result.h, result};
  }

  void set_floors(std::vector<CaseResult>& cases) const {
    for (std::size_t c = 0; c < roles_.measured.size(); ++c) {
      double largest = 0;
      for (const CaseResult& result : cases) {
        const double size = std::abs(result.measurements[c].value);
        if (std::isfinite(size)) largest = std::max(largest, size);
      }
      const double scale =
          options_.scale.value_or(options_.values ? largest : std::min(largest, 1.0));
      for (CaseResult& result : cases) {
        result.measurements[c].floor = options_.floor.value_or(relative_floor * scale);
        result.measurements[c].scale = options_.scale.value_or(0);
      }
    }
  }

  /// The numbers of a group, each under the column's name as it is and in lower case.
  [[nodiscard]] Parameters symbols_of(const Entry& entry) const {
    Parameters symbols;
    for (const Parameter& parameter : parameters_of(*entry.row)) {
      if (parameter.text.empty())
        symbols.push_back({canonical_name(parameter.name), parameter.value});
    }
    const auto add = [&](const std::string& name, double value) {
      const auto same = [&](const Parameter& other) { return other.name == name; };
      if (std::none_of(symbols.begin(), symbols.end(), same)) symbols.push_back({name, value});
    };
    if (roles_.k && entry.result.k && !roles_.over_k) {
      add("k", *entry.result.k);
      add(name_of(*roles_.k), *entry.result.k);
      if (entry.result.q) add("q", *entry.result.q);
    }
    for (const Parameter& symbol : Parameters(symbols)) add(lower_case(symbol.name), symbol.value);
    return symbols;
  }

  Series series_of(std::vector<Entry>& entries, const StudyInfo& info) const {
    std::stable_sort(entries.begin(), entries.end(),
                     [](const Entry& a, const Entry& b) { return a.coarseness > b.coarseness; });
    Series series{.parameters = parameters_of(*entries[0].row),
                  .expectations = expectations_of(options_, info.columns, symbols_of(entries[0]))};
    for (std::size_t i = 0; i < entries.size(); ++i) {
      if (i > 0 && entries[i].coarseness > entries[i - 1].coarseness * (1 - 1e-12)) {
        const CsvCell& cell = (*entries[i].row)[roles_.size];
        throw InputError(cell.where,
                         fmt::format("{} = {} is repeated from line {}. If another column tells "
                                     "the two rows apart, name it with --group.",
                                     name_of(roles_.size), cell.text,
                                     (*entries[i - 1].row)[roles_.size].where.line));
      }
      series.cases.push_back(entries[i].result);
      if (!roles_.level && !roles_.over_k) series.cases[i].level = static_cast<int>(i) + 1;
    }
    set_floors(series.cases);
    return series;
  }

  const CsvTable& table_;
  const DataOptions& options_;
  Roles roles_;
};

}  // namespace

StudyResult study_from_table(const CsvTable& table, const DataOptions& options) {
  if (table.header.size() > most_columns) {
    throw InputError(table.header[most_columns].where,
                     fmt::format("a table may have at most {} columns.", most_columns));
  }
  return StudyReader(table, options).read();
}

}  // namespace polyrate
