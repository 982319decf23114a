#include "studies/data/read.hpp"

#include <algorithm>

#include <fmt/format.h>

#include "core/diagnostics/unknown_name.hpp"
#include "core/results/labels.hpp"
#include "reports/text/escape.hpp"
#include "studies/data/expectations.hpp"
#include "studies/data/names.hpp"
#include "studies/data/study.hpp"

namespace polyrate {
namespace {

void check_names(const std::vector<DataTable>& tables, const RoleChoices& choices) {
  std::vector<std::string> names = choices.measured;
  names.insert(names.end(), choices.groups.begin(), choices.groups.end());
  if (choices.size) names.push_back(*choices.size);
  std::vector<std::string> known;
  for (const DataTable& table : tables) {
    for (const CsvCell& cell : table.header) known.push_back(cell.text);
  }
  for (const std::string& name : names) {
    if (std::none_of(tables.begin(), tables.end(), [&](auto& table) { return table.find(name); })) {
      throw InputError(tables[0].header[0].where, unknown_name("column", name, known));
    }
  }
}

std::string suggestion(const Series& series, std::size_t c, const std::string& name,
                       const DataOptions& options) {
  const Measurement& last = series.cases.back().measurements[c];
  const auto any = [&](const auto& test) {
    return std::any_of(series.cases.begin(), series.cases.end(), [&](const CaseResult& result) {
      return test(result.measurements[c].value);
    });
  };
  if (any([](double error) { return error < 0; })) return "If the errors have signs, add --abs.";
  // The default floor is low on purpose, so tiny errors that fail may only lack a better one.
  if (!options.floor && !options.scale && last.value > 0 && last.value < 1e-10) {
    return fmt::format(
        "If {:.1e} is round-off, say so with --floor or --scale. The default floor "
        "is {:.1e}, 1e-12 of the largest error.",
        last.value, last.floor);
  }
  if (series.cases.size() > 1 && series.convergence.size() > 1 && hint_of(name) != Hint::error &&
      !any([&](double error) { return error != last.value; })) {
    return fmt::format("It never changes. If it is a setting and no error, add --group {}.",
                       shell_word(name));
  }
  return "";
}

}  // namespace

std::vector<StudyResult> read_data(const std::vector<DataFile>& files, const DataOptions& options,
                                   const std::string& name) {
  const std::vector<DataTable> tables = find_tables(files);
  RoleChoices choices = options.columns;
  choices.gated = gated_names(options);
  check_names(tables, choices);

  std::vector<std::pair<const DataTable*, Roles>> read;
  std::vector<Column> judged;
  std::vector<Remark> unread;
  for (const DataTable& table : tables) {
    const auto is_here = [&](const std::string& column) { return table.find(column); };
    if (!choices.measured.empty() &&
        std::none_of(choices.measured.begin(), choices.measured.end(), is_here)) {
      const Location& where = table.header[0].where;
      unread.insert(unread.end(), table.remarks.begin(), table.remarks.end());
      unread.push_back({Remark::Kind::left_out,
                        fmt::format("the table at {}:{}", where.file, where.line),
                        "--columns names none of its columns"});
      continue;
    }
    read.emplace_back(&table, assign_roles(table, choices));
    for (const std::size_t c : read.back().second.measured) {
      const auto is_it = [&](const Column& column) { return column.name == table.name_of(c); };
      if (std::none_of(judged.begin(), judged.end(), is_it)) judged.push_back({table.name_of(c)});
    }
  }

  std::vector<StudyResult> studies;
  for (const auto& [table, roles] : read) {
    for (StudyResult& study : studies_of(*table, roles, options, judged)) {
      study.info.name = studies.empty() ? name : fmt::format("{}-{}", name, studies.size() + 1);
      studies.push_back(std::move(study));
    }
  }
  std::vector<Remark>& reading = studies[0].info.reading;
  reading.insert(reading.end(), unread.begin(), unread.end());
  for (StudyResult& study : studies) {
    std::stable_sort(study.info.reading.begin(), study.info.reading.end(),
                     [](const Remark& a, const Remark& b) { return a.kind < b.kind; });
  }
  return studies;
}

void suggest_options(StudyResult& study, const DataOptions& options) {
  if (options.columns.values) return;
  for (Series& series : study.series) {
    for (std::size_t c = 0; c < series.convergence.size(); ++c) {
      if (!is_bad(series.convergence[c].verdict)) continue;
      const std::string text = suggestion(series, c, study.info.columns[c].name, options);
      if (!text.empty()) series.convergence[c].warnings.push_back(text);
    }
  }
}

}  // namespace polyrate
