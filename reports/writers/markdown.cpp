#include <fmt/core.h>

#include "reports/findings.hpp"
#include "reports/formats.hpp"
#include "reports/tables/convergence_table.hpp"
#include "reports/tables/published_table.hpp"
#include "reports/text/escape.hpp"
#include "reports/text/titles.hpp"

namespace polyrate {
namespace {

constexpr std::string_view verdict_headings =
    "| Verdict | Study | Series | Reason |\n|:--|:--|:--|:--|\n";

std::string verdict_row(const StudyInfo& info, const Finding& finding) {
  std::string reason = markdown_text(finding.reason);
  for (const Finding::Other& other : finding.others) reason += "<br>" + markdown_text(other.reason);
  for (const std::string& failure : finding.failures) reason += "<br>" + markdown_text(failure);
  for (const std::string& text : finding.warnings) reason += "<br>Warning: " + markdown_text(text);
  return fmt::format("| {0}{1}{0} | {2} | {3} | {4} |\n", is_bad(finding.status) ? "**" : "",
                     name_of(finding.status), markdown_text(info.name), markdown_text(finding.name),
                     reason);
}

/// What failed comes first, with its tables. The rest is folded away.
std::string summary_markdown(const RunResults& results) {
  std::string bad;
  std::string good;
  std::string tables;
  for (const StudyResult& study : results.studies) {
    for (const Finding& finding : findings_of(study)) {
      (is_bad(finding.status) ? bad : good) += verdict_row(study.info, finding);
    }
    if (!is_bad(status_of(study))) continue;
    tables += fmt::format("\n### {}\n\n{}", markdown_text(study.info.name),
                          to_markdown(convergence_table(study, Audience::screen)));
  }
  const Summary summary = summary_of(results);
  std::string out = fmt::format("## {}\n\n**{}**: {} ({}).\n", markdown_text(run_title(results)),
                                summary.word, summary.counts, summary.extent);
  if (const std::string agreement = published_agreement(results.studies); !agreement.empty()) {
    out += '\n' + agreement + ".\n";
  }
  if (bad.empty()) return out + fmt::format("\n{}{}", verdict_headings, good);
  out += fmt::format("\n{}{}{}", verdict_headings, bad, tables);
  if (good.empty()) return out;
  return out + fmt::format("\n<details><summary>The other verdicts</summary>\n\n{}{}\n</details>\n",
                           verdict_headings, good);
}

}  // namespace

void markdown_files(const RunResults& results, ReportFiles& files) {
  files.push_back({"summary.md", summary_markdown(results)});
  for (const StudyResult& study : results.studies) {
    const Table table = convergence_table(study, Audience::paper);
    files.push_back({study_file(study.info, "md"),
                     markdown_text(table.caption.plain) + "\n\n" + to_markdown(table)});
  }
}

}  // namespace polyrate
