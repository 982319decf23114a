#include <algorithm>
#include <cmath>
#include <set>
#include <span>

#include <fmt/format.h>

#include "core/io/embedded_file.hpp"
#include "reports/comparison/race_table.hpp"
#include "reports/formats.hpp"
#include "reports/page/sections.hpp"
#include "reports/tables/published_table.hpp"
#include "reports/text/escape.hpp"
#include "reports/text/titles.hpp"

namespace polyrate {

std::span<const EmbeddedFile> page_styles();

namespace {

// They bound the page's size and the time it takes.
constexpr std::size_t solutions_per_page = 120;
constexpr std::size_t solutions_per_study = 6;

std::string link_to(const StudyInfo& info) {
  return fmt::format(R"(<a href="#study-{0}">{0}</a>)", xml_text(info.name));
}

/// "Judged rates: l2 1.98 to 2.01, h1 1.00.", or else the reason of the first series.
std::string gist_of(const StudyResult& study) {
  std::string rates;
  for (std::size_t c = 0; c < study.info.columns.size(); ++c) {
    std::set<double> orders;
    for (const Series& series : study.series) {
      const Convergence& convergence = series.convergence[c];
      if (convergence.verdict == Verdict::ungated || !convergence.order) continue;
      if (std::isfinite(*convergence.order)) orders.insert(*convergence.order);
    }
    if (orders.empty()) continue;
    const std::string least = fixed_number(*orders.begin(), 2).plain;
    const std::string most = fixed_number(*orders.rbegin(), 2).plain;
    rates += fmt::format("{}{} {}{}", rates.empty() ? "" : ", ", study.info.columns[c].name, least,
                         least == most ? "" : " to " + most);
  }
  if (rates.empty()) return study.series.empty() ? "" : study.series.front().reason;
  return fmt::format("Judged rates{}: {}.", study.info.expect_failure ? ", meant to fail" : "",
                     rates);
}

std::string verdict_list(std::string_view heading, const std::string& items) {
  if (items.empty()) return "";
  return fmt::format("<h2>{}</h2>\n<ul class=\"verdicts\">\n{}</ul>\n", heading, items);
}

/// Each verdict that keeps the run from passing, and then a line for each study.
std::string overview(const RunResults& results, const std::vector<Comparison>& comparisons) {
  if (results.studies.size() < 2) return "";
  std::string bad;
  std::string studies;
  for (const StudyResult& study : results.studies) {
    const std::string link = link_to(study.info);
    for (const VerdictLine& line : verdict_lines(study)) {
      if (!is_bad(line.verdict)) continue;
      bad += html_verdict(line, link + "<br>" + xml_text(line.name));
    }
    const Verdict verdict = verdict_of(study);
    const std::string title =
        study.info.title.empty() ? study_subject(study).plain : study.info.title;
    studies += html_verdict({{{verdict, title}}, {ColumnVerdict{{verdict, gist_of(study)}}}}, link);
  }
  std::string outcomes = comparisons.empty() ? "" : "<h2>Comparisons</h2>\n";
  for (const Comparison& comparison : comparisons) {
    outcomes += fmt::format("<p>{} {}</p>\n", link_to(comparison.common.info),
                            xml_text(race_outcome(comparison)));
  }
  return verdict_list("What failed", bad) + outcomes + verdict_list("Studies", studies);
}

std::string banner(const RunResults& results) {
  const Summary summary = summary_of(results);
  const std::string agreement = published_agreement(results.studies);
  return fmt::format("<p class=\"banner {}\"><strong>{}</strong> {}<small>{}{}{}</small></p>\n",
                     name_of(summary.verdict), summary.word, summary.counts, summary.extent,
                     agreement.empty() ? "" : "; ", agreement);
}

std::string reproduction(const RunResults& results) {
  std::string out = "<section>\n<h2>How to reproduce this run</h2>\n";
  if (const std::string line = run_command_line(results); !line.empty()) {
    out += "<pre>" + xml_text(line) + "</pre>\n";
  }
  out += "<p>Made by polyrate " + xml_text(results.version);
  if (results.threads > 0) out += " on " + counted(results.threads, "thread", "threads");
  out += ". <code>polyrate report results.json</code> writes the tables and plots again.</p>\n";
  if (!results.resolved_suite.empty()) {
    out += "<details><summary>The suite, with every default filled in</summary><pre>" +
           xml_lines(results.resolved_suite) + "</pre></details>\n";
  }
  return out + "</section>\n";
}

}  // namespace

void html_files(const RunResults& results, ReportFiles& files) {
  const std::vector<Comparison> comparisons = comparisons_of(results);
  // The policy makes the browser refuse any script and any request.
  std::string page = fmt::format(R"(<!DOCTYPE html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta http-equiv="Content-Security-Policy"
      content="default-src 'none'; style-src 'unsafe-inline'; img-src data:">
<meta name="viewport" content="width=device-width, initial-scale=1">
<link rel="icon" href="data:,">
<title>{0}</title>
<style>
{1}</style>
</head>
<body>
<h1>{0}</h1>
{2}{3})",
                                 xml_text(run_title(results)), page_styles().front().text,
                                 banner(results), overview(results, comparisons));
  const std::size_t share = solutions_per_page / std::max<std::size_t>(1, results.studies.size());
  for (const StudyResult& study : results.studies) {
    const Comparison* own = comparison_with(comparisons, study);
    if (own != nullptr && own->starts_with(study)) page += html_comparison(*own);
    const bool bad = is_bad(verdict_of(study));
    page += html_study(study, bad ? solutions_per_study : std::min(share, solutions_per_study));
  }
  page += reproduction(results) + "</body>\n</html>\n";
  files.push_back({"report.html", std::move(page)});
}

}  // namespace polyrate
