#include "studies/suite/study/published.hpp"

#include <algorithm>
#include <cmath>
#include <set>

#include <fmt/format.h>

#include "core/diagnostics/unknown_name.hpp"
#include "core/io/text.hpp"
#include "manufactured/formula/number.hpp"
#include "studies/suite/limits.hpp"
#include "studies/suite/study/quantities.hpp"
#include "studies/suite/study/sweep.hpp"
#include "studies/suite/values.hpp"

namespace polyrate {
namespace {

using Row = std::vector<CsvCell>;

/// The study's name for each column of the table; empty for one that it does not know.
std::vector<std::string> meanings_of(const CsvTable& table, const std::vector<std::string>& known) {
  std::vector<std::string> meanings;
  for (const CsvCell& heading : table.header) {
    auto found = std::find(known.begin(), known.end(), heading.text);
    if (found == known.end()) {
      const std::string loose = lower_case(canonical_name(heading.text));
      found = std::find_if(known.begin(), known.end(),
                           [&](const std::string& name) { return lower_case(name) == loose; });
    }
    meanings.push_back(found == known.end() ? "" : *found);
  }
  return meanings;
}

/// What tells the study's cases apart, and so must be in every row.
std::set<std::string> varying_in(const StudyPlan& study) {
  std::set<std::string> names{"level"};
  const SeriesPlan& first = study.series.front();
  for (const SeriesPlan& series : study.series) {
    if (series.schemes.back().k != first.schemes.front().k) names.insert("k");
    for (std::size_t i = 0; i < first.parameters.size(); ++i) {
      if (series.parameters[i] != first.parameters[i]) names.insert(first.parameters[i].name);
    }
  }
  return names;
}

double finite_number(const CsvTable& table, const CsvCell& cell) {
  const double value = table.number(cell);
  if (std::isfinite(value)) return value;
  throw InputError(cell.where, fmt::format("'{}' is not a finite number", cell.text));
}

int whole_number(const CsvTable& table, const CsvCell& cell) {
  const double value = finite_number(table, cell);
  if (value >= 0 && value <= largest_command_k && value == std::round(value)) {
    return static_cast<int>(value);
  }
  throw InputError(cell.where, fmt::format("'{}' is no level or degree", cell.text));
}

class RowReader {
 public:
  RowReader(const CsvTable& table, const StudyPlan& study)
      : table_(table),
        study_(study),
        quantities_(names_of(study.info.columns)),
        known_(names_of(study.problem->parameters)),
        varying_(varying_in(study)) {
    known_.insert(known_.begin(), {"study", "level", "k"});
    known_.insert(known_.end(), quantities_.begin(), quantities_.end());
    meanings_ = meanings_of(table, known_);
  }

  void read(const Row& row, std::vector<PublishedValue>& values) {
    const PublishedValue place = case_of(row);
    std::string key = fmt::format("{} {}", place.level, place.k.value_or(-1));
    for (const Parameter& parameter : place.parameters) {
      key += fmt::format(" {} {}", parameter.name, parameter.value);
    }
    for (std::size_t i = 0; i < row.size(); ++i) {
      if (row[i].text.empty() || !is_quantity(meanings_[i])) continue;
      if (!seen_.emplace(key, meanings_[i]).second) {
        throw InputError(row[i].where, "an earlier row already gives this value of this case");
      }
      PublishedValue value = place;
      value.column = meanings_[i];
      value.printed = row[i].text;
      value.value = finite_number(table_, row[i]);
      values.push_back(std::move(value));
    }
  }

 private:
  [[nodiscard]] bool is_quantity(const std::string& name) const {
    return std::find(quantities_.begin(), quantities_.end(), name) != quantities_.end();
  }

  [[nodiscard]] PublishedValue case_of(const Row& row) const {
    PublishedValue place;
    std::set<std::string> missing = varying_;
    for (std::size_t i = 0; i < row.size(); ++i) {
      const std::string& name = meanings_[i];
      if (row[i].text.empty() || name == "study" || is_quantity(name)) continue;
      missing.erase(name);
      if (name.empty()) {
        const CsvCell& heading = table_.header[i];
        throw InputError(heading.where, unknown_name("column", heading.text, known_));
      }
      if (name == "level") {
        place.level = whole_number(table_, row[i]);
      } else if (name == "k") {
        place.k = whole_number(table_, row[i]);
      } else {
        place.parameters.push_back({name, finite_number(table_, row[i])});
      }
    }
    if (missing.empty()) return place;
    const bool has_column = std::count(meanings_.begin(), meanings_.end(), *missing.begin()) > 0;
    throw InputError((has_column ? row : table_.header).front().where,
                     fmt::format("'{}' is missing here, and the cases of '{}' differ in it",
                                 *missing.begin(), study_.info.name));
  }

  const CsvTable& table_;
  const StudyPlan& study_;
  std::vector<std::string> quantities_;
  std::vector<std::string> known_;
  std::vector<std::string> meanings_;
  std::set<std::string> varying_;
  std::set<std::pair<std::string, std::string>> seen_;
};

}  // namespace

std::vector<PublishedValue> published_values(const CsvTable& table, const StudyPlan& study,
                                             Mistakes& mistakes) {
  const std::size_t before = mistakes.count();
  const std::optional<std::size_t> owner = table.find("study");
  const std::string name = lower_case(study.info.name);
  RowReader reader(table, study);
  std::vector<PublishedValue> values;
  // A row may name one variant, or with the study's own name all of them.
  const std::string whole = study.info.variant ? lower_case(study.info.variant->of) : name;
  bool for_other_variants = false;
  for (const Row& row : table.rows) {
    if (const std::string named = owner ? lower_case(row[*owner].text) : name;
        named != name && named != whole) {
      for_other_variants |= study.info.variant && named.starts_with(whole + '-');
      continue;
    }
    mistakes.attempt(row.front().where, [&] { reader.read(row, values); });
  }
  if (values.empty() && !for_other_variants && mistakes.count() == before) {
    throw InputError(fmt::format("this file has no value for the study '{}'", study.info.name));
  }
  return values;
}

void check_published_studies(const CsvTable& table, const std::vector<std::string>& studies,
                             Mistakes& mistakes) {
  const std::optional<std::size_t> owner = table.find("study");
  if (!owner) return;
  std::set<std::string> settled;
  for (const std::string& name : studies) settled.insert(lower_case(name));
  for (const Row& row : table.rows) {
    const CsvCell& cell = row[*owner];
    if (!settled.insert(lower_case(cell.text)).second) continue;
    mistakes.add(cell.where, unknown_name("study", cell.text, studies));
    if (settled.size() > studies.size() + most_studies) return;
  }
}

}  // namespace polyrate
