#include <algorithm>
#include <cmath>
#include <cstdlib>

#include <fmt/format.h>

#include "core/gate/sequence.hpp"
#include "reports/comparison/comparison.hpp"
#include "reports/formats.hpp"
#include "reports/tables/published_table.hpp"
#include "reports/text/escape.hpp"
#include "reports/text/titles.hpp"

namespace polyrate {
namespace {

/// The shortest text that reads back exactly.
std::string number(double value) {
  return std::isnan(value) ? "nan" : fmt::format("{}", value);
}

template <class Number>
std::string if_known(const std::optional<Number>& value) {
  return value ? number(*value) : "";
}

template <class Number>
std::string if_positive(Number value) {
  return value > 0 ? fmt::format("{}", value) : "";
}

/// The columns of the parameters that any row has.
class ParameterColumns {
 public:
  void include(const Parameters& parameters) {
    for (const Parameter& parameter : parameters) {
      if (std::count(names_.begin(), names_.end(), parameter.name) == 0) {
        names_.push_back(parameter.name);
      }
    }
  }

  /// With a comma after each, like cells().
  [[nodiscard]] std::string headings() const {
    std::string out;
    for (const std::string& name : names_) {
      const bool taken = std::string_view(",k,q,r,level,h,cells,dofs,").find(',' + name + ',') !=
                         std::string_view::npos;
      out += csv_text(taken ? "parameter_" + name : name) + ',';
    }
    return out;
  }

  [[nodiscard]] std::string cells(const Parameters& parameters) const {
    std::string out;
    for (const std::string& name : names_) {
      const auto found = std::find_if(parameters.begin(), parameters.end(),
                                      [&](const Parameter& one) { return one.name == name; });
      if (found != parameters.end()) {
        out += found->text.empty() ? number(found->value) : csv_text(found->text);
      }
      out += ',';
    }
    return out;
  }

 private:
  std::vector<std::string> names_;
};

std::string case_cells(const Series& series, std::size_t i) {
  const CaseResult& result = series.cases[i];
  std::string out = fmt::format("{},{},{},{},{},{},{}", if_known(result.k), if_known(result.q),
                                gradient_degrees(result), result.level, if_positive(result.h),
                                if_positive(result.cells), if_positive(result.dofs));
  for (std::size_t c = 0; c < series.convergence.size(); ++c) {
    // A failed case reads "nan", so that no gate that reads this file can skip it as empty.
    out += ',' + number(measurement_of(result, c).value);
    out += ',' + if_known(series.convergence[c].rates[i]);
  }
  return out;
}

/// A column that tells variants apart.
struct VariantColumn {
  std::string_view heading;
  std::string Variant::*choice;
};

/// Those that the study lists. `r` is taken, by the degrees that the cells had.
std::vector<VariantColumn> variant_columns(const std::vector<const StudyResult*>& studies) {
  std::vector<VariantColumn> columns{
      {"family", &Variant::family}, {"method", &Variant::method}, {"r_rule", &Variant::r}};
  std::erase_if(columns, [&](const VariantColumn& column) {
    return std::all_of(studies.begin(), studies.end(), [&](const StudyResult* study) {
      return !study->info.variant || (*study->info.variant.*column.choice).empty();
    });
  });
  return columns;
}

/// @param studies one study, or the variants of one
std::string study_csv(const std::vector<const StudyResult*>& studies) {
  const StudyResult& first = *studies[0];
  ParameterColumns parameters;
  for (const Series& series : first.series) parameters.include(series.parameters);
  std::string out = parameters.headings() + "k,q,r,level,h,cells,dofs";
  for (const Column& column : first.info.columns) {
    out += ',' + csv_text(column.name) + ',' + csv_text(column.name + "_rate");
  }
  const auto is_taken = [&](std::string_view name) {
    return fmt::format(",{},", out).find(fmt::format(",{},", name)) != std::string::npos;
  };
  const auto has_step = [](const Series& series) {
    return std::any_of(series.cases.begin(), series.cases.end(),
                       [](const CaseResult& result) { return result.dt.has_value(); });
  };
  const bool timed = std::any_of(first.series.begin(), first.series.end(), has_step);
  if (timed) out += is_taken("dt") ? ",time_step" : ",dt";
  const std::vector<VariantColumn> choices = variant_columns(studies);
  std::string headings;
  for (const VariantColumn& column : choices) {
    headings += fmt::format("{}{},", is_taken(column.heading) ? "variant_" : "", column.heading);
  }
  out = headings + out + '\n';
  for (const StudyResult* study : studies) {
    std::string variant;
    for (const VariantColumn& column : choices) {
      const std::string& chosen = *study->info.variant.*column.choice;
      variant += csv_text(chosen.empty() ? "none" : chosen) + ',';
    }
    for (const Series& series : study->series) {
      const std::string lead = variant + parameters.cells(series.parameters);
      for (std::size_t i = 0; i < series.cases.size(); ++i) {
        out +=
            lead + case_cells(series, i) + (timed ? ',' + if_known(series.cases[i].dt) : "") + '\n';
      }
    }
  }
  return out;
}

/// A negative number needs no guard against formulas.
std::string printed_cell(const std::string& printed) {
  char* end = nullptr;
  const bool finite = std::isfinite(std::strtod(printed.c_str(), &end));
  const bool negative =
      printed.starts_with('-') && finite && end == printed.data() + printed.size();
  return negative ? printed : csv_text(printed);
}

std::string published_csv(const RunResults& results) {
  ParameterColumns parameters;
  for (const StudyResult& study : results.studies) {
    for (const PublishedValue& value : study.info.published) parameters.include(value.parameters);
  }
  std::string out = "study," + parameters.headings() + "k,level,column,published,computed,ratio\n";
  for (const StudyResult& study : results.studies) {
    for (const PublishedValue& value : study.info.published) {
      out += fmt::format("{},{}{},{},{},{},{},{}\n", csv_text(study.info.name),
                         parameters.cells(value.parameters), if_known(value.k), value.level,
                         csv_text(value.column), printed_cell(value.printed), if_known(value.ours),
                         if_known(ratio_to_published(value)));
    }
  }
  return out;
}

}  // namespace

void csv_files(const RunResults& results, ReportFiles& files) {
  for (const StudyResult& study : results.studies) {
    files.push_back({study_file(study.info, "csv"), study_csv({&study})});
  }
  for (const Comparison& comparison : comparisons_of(results)) {
    files.push_back({study_file(comparison.common.info, "csv"), study_csv(comparison.variants)});
  }
  if (!published_agreement(results.studies).empty()) {
    files.push_back({"published.csv", published_csv(results)});
  }
}

}  // namespace polyrate
