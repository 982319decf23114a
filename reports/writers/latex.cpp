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
  for (const StudyResult& study : results.studies) {
    const Table table = convergence_table(study, Audience::paper);
    files.push_back({study_file(study.info, "tex"), to_latex(table, "htbp")});
    tables += to_latex(table, "H") + '\n';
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
