#include <fmt/format.h>

#include "reports/comparison/race_table.hpp"
#include "reports/comparison/side_by_side.hpp"
#include "reports/formats.hpp"
#include "reports/tables/convergence_table.hpp"
#include "reports/tables/published_table.hpp"
#include "reports/text/escape.hpp"
#include "reports/text/titles.hpp"
#include "reports/verdict_lines.hpp"

namespace polyrate {
namespace {

constexpr std::string_view verdict_headings =
    "| Verdict | Study | Series | Reason |\n|:--|:--|:--|:--|\n";

/// One part of the summary. GitHub drops a summary of more than 1 MiB whole, so each part takes
/// whole pieces up to its share of that, and counts the rest.
class SummaryPart {
 public:
  SummaryPart(std::size_t room, std::string_view pieces) : room_(room), pieces_(pieces) {}

  void add(const std::string& piece) {
    if (text_.size() + piece.size() <= room_) {
      text_ += piece;
    } else {
      ++left_out_;
    }
  }

  [[nodiscard]] bool empty() const { return text_.empty() && left_out_ == 0; }

  [[nodiscard]] std::string text() const {
    if (left_out_ == 0) return text_;
    return fmt::format("{}\n{} left out for lack of room: {}. See report.html.\n", text_, pieces_,
                       left_out_);
  }

 private:
  std::size_t room_;
  std::string_view pieces_;
  std::string text_;
  int left_out_ = 0;
};

std::string verdict_row(const StudyInfo& info, const VerdictLine& line) {
  std::string reason = markdown_text(line.reason);
  for (const Judgement& other : line.others) reason += "<br>" + markdown_text(other.reason);
  for (const std::string& note : line.notes) reason += "<br>" + markdown_text(note);
  for (const std::string& failure : line.failures) reason += "<br>" + markdown_text(failure);
  for (const std::string& text : line.warnings) reason += "<br>Warning: " + markdown_text(text);
  return fmt::format("| {0}{1}{0} | {2} | {3} | {4} |\n", is_bad(line.verdict) ? "**" : "",
                     name_of(line.verdict), markdown_text(info.name), markdown_text(line.name),
                     reason);
}

/// What failed comes first, with its tables. The rest is folded away.
std::string summary_markdown(const RunResults& results,
                             const std::vector<Comparison>& comparisons) {
  SummaryPart bad(400'000, "Failures");
  SummaryPart good(200'000, "Verdicts");
  SummaryPart tables(300'000, "Tables");
  for (const StudyResult& study : results.studies) {
    for (const VerdictLine& line : verdict_lines(study)) {
      (is_bad(line.verdict) ? bad : good).add(verdict_row(study.info, line));
    }
    if (!is_bad(verdict_of(study))) continue;
    tables.add(fmt::format("\n### {}\n\n{}", markdown_text(study.info.name),
                           to_markdown(convergence_table(study, Audience::screen))));
  }
  const Summary summary = summary_of(results);
  std::string out = fmt::format("## {}\n\n**{}**: {} ({}).\n", markdown_text(run_title(results)),
                                summary.word, summary.counts, summary.extent);
  if (const std::string agreement = published_agreement(results.studies); !agreement.empty()) {
    out += '\n' + agreement + ".\n";
  }
  SummaryPart outcomes(50'000, "Comparisons");
  for (const Comparison& comparison : comparisons) {
    const std::string outcome = race_outcome(comparison);
    if (outcome.empty()) continue;
    outcomes.add(fmt::format("\n**{}**: {}\n", markdown_text(comparison.common.info.name),
                             markdown_text(outcome)));
  }
  out += outcomes.text();
  if (bad.empty()) return out + fmt::format("\n{}{}", verdict_headings, good.text());
  out += fmt::format("\n{}{}{}", verdict_headings, bad.text(), tables.text());
  if (good.empty()) return out;
  return out + fmt::format("\n<details><summary>The other verdicts</summary>\n\n{}{}\n</details>\n",
                           verdict_headings, good.text());
}

std::string captioned(const Table& table) {
  return markdown_text(table.caption.plain) + "\n\n" + to_markdown(table);
}

}  // namespace

void markdown_files(const RunResults& results, ReportFiles& files) {
  const std::vector<Comparison> comparisons = comparisons_of(results);
  files.push_back({"summary.md", summary_markdown(results, comparisons)});
  for (const StudyResult& study : results.studies) {
    files.push_back(
        {study_file(study.info, "md"), captioned(convergence_table(study, Audience::paper))});
  }
  for (const Comparison& comparison : comparisons) {
    std::string text = captioned(side_by_side_table(comparison, Audience::paper));
    if (const Table costs = race_table(comparison); !costs.blocks.empty()) {
      text += fmt::format("\n{}\n{}\n", captioned(costs), markdown_text(race_outcome(comparison)));
    }
    files.push_back({study_file(comparison.common.info, "md"), std::move(text)});
  }
}

}  // namespace polyrate
