#include "reports/comparison/race_table.hpp"
#include "reports/comparison/side_by_side.hpp"
#include "reports/formats.hpp"
#include "reports/tables/convergence_table.hpp"
#include "reports/tables/published_table.hpp"
#include "reports/text/latex_document.hpp"
#include "reports/text/titles.hpp"

namespace polyrate {

void latex_files(const RunResults& results, ReportFiles& files) {
  // The documents hold their tables, so that they compile from any folder. Tables stay in place
  // there, as LaTeX can hold back only a few dozen floats.
  std::string tables;
  std::string comparisons;
  const auto add = [&](const Table& table, const std::string& file, bool in_document) {
    files.push_back({file, to_latex(table, "htbp")});
    if (in_document) tables += to_latex(table, "H") + '\n';
  };
  const std::vector<Comparison> compared = comparisons_of(results);
  for (const StudyResult& study : results.studies) {
    const Comparison* own = comparison_with(compared, study);
    if (own != nullptr && own->starts_with(study)) {
      const StudyInfo& info = own->common.info;
      add(side_by_side_table(*own, Audience::paper), study_file(info, "tex"), true);
      const Table costs = race_table(*own);
      if (!costs.blocks.empty()) add(costs, study_file(info, "target.tex"), true);
    }
    add(convergence_table(study, Audience::paper), study_file(study.info, "tex"), own == nullptr);
    if (!study.info.published.empty()) comparisons += to_latex(published_table(study), "H") + '\n';
  }
  const std::string title = run_title(results);
  const std::string_view packages = "booktabs,longtable,float";
  files.push_back({"tables.tex", latex_document(title, packages, tables)});
  if (comparisons.empty()) return;
  files.push_back({"published.tex", latex_document(title + ": comparison with published values",
                                                   packages, comparisons)});
}

}  // namespace polyrate
