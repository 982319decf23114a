#include "reports/terminal.hpp"

#include <algorithm>

#include <fmt/format.h>

#include "reports/comparison/race_table.hpp"
#include "reports/comparison/side_by_side.hpp"
#include "reports/reading.hpp"
#include "reports/tables/convergence_table.hpp"
#include "reports/tables/published_table.hpp"
#include "reports/text/titles.hpp"
#include "reports/text/unicode.hpp"
#include "reports/verdict_lines.hpp"

namespace polyrate {
namespace {

constexpr std::string_view bold = "1";
constexpr std::string_view yellow = "1;33";

std::string_view colour_of(Verdict verdict) {
  if (verdict == Verdict::ungated) return "2";
  if (verdict == Verdict::inconclusive) return yellow;
  return is_bad(verdict) ? "1;31" : "1;32";
}

std::string painted(std::string_view text, std::string_view code, TerminalStyle style) {
  return style.colour ? fmt::format("\x1b[{}m{}\x1b[0m", code, text) : std::string(text);
}

std::string printed_line(const VerdictLine& line, int name_width, TerminalStyle style) {
  const std::string_view verdict = name_of(line.verdict);
  const int indent = name_width + 4;
  const std::string margin(indent, ' ');
  const std::string lead = "  " + painted(verdict, colour_of(line.verdict), style) +
                           std::string(name_width + 2 - verdict.size(), ' ');
  std::string out = lead + printable(line.name);
  out += (line.reason.empty() ? "" : ": " + printable(line.reason));
  for (const ColumnVerdict& other : line.others) {
    out += (&other == &line.others.front() ? " Also " : ", ") + printable(other.brief);
  }
  out += line.others.empty() ? "\n" : ".\n";
  for (const Judgement& other : line.others) {
    if (is_bad(other.verdict)) out += margin + printable(other.reason) + '\n';
  }
  for (const std::string& note : line.notes) out += margin + printable(note) + '\n';
  for (const std::string& failure : line.failures) {
    // The bar keeps a program's output from being read as ours, or as a command to a CI runner.
    std::string_view bar;
    for (const std::string& text : printable_lines(failure)) {
      out += fmt::format("{}{}{}\n", margin, bar, text);
      bar = "| ";
    }
  }
  for (const std::string& warning : line.warnings) {
    out += fmt::format("{}{} {}\n", margin, painted("warning:", yellow, style), printable(warning));
  }
  return out;
}

std::string printed_lines(const std::vector<VerdictLine>& lines, TerminalStyle style) {
  std::size_t width = 0;
  for (const VerdictLine& line : lines) width = std::max(width, name_of(line.verdict).size());
  std::string out;
  for (const VerdictLine& one : lines) out += printed_line(one, static_cast<int>(width), style);
  return out;
}

std::string comparison_report(const Comparison& comparison, TerminalStyle style) {
  std::string out = fmt::format(
      "{}\n{}\n\n{}\n", painted(printable(study_title(comparison.common.info)), bold, style),
      study_subject(comparison.common).plain,
      to_text(side_by_side_table(comparison, Audience::screen)));
  std::vector<VerdictLine> lines;
  std::string agreements;
  for (const StudyResult* variant : comparison.variants) {
    const std::string label = variant_title(*variant).plain;
    for (VerdictLine& line : verdict_lines(*variant)) {
      line.name = line.name == "all" ? label : fmt::format("{}, {}", label, line.name);
      lines.push_back(std::move(line));
    }
    if (variant->info.published.empty()) continue;
    agreements += fmt::format("  {}: {}\n", label, published_agreement({variant, 1}));
  }
  out += printed_lines(lines, style) + agreements + '\n';
  const Table costs = race_table(comparison);
  if (costs.blocks.empty()) return out;
  return out + to_text(costs) + '\n' + wrapped(printable(race_outcome(comparison)), "  ", 2) + '\n';
}

std::string study_report(const StudyResult& study, TerminalStyle style) {
  const StudyInfo& info = study.info;
  std::vector<VerdictLine> lines = verdict_lines(study);
  const std::string reading = reading_text(info.reading, style.quiet);
  if (style.quiet) {
    std::erase_if(lines, [](const VerdictLine& line) { return !is_bad(line.verdict); });
    if (lines.empty() && reading.empty()) return "";
  }
  std::string out = painted(printable(study_title(info)), bold, style) + '\n';
  if (style.quiet) out += reading;
  if (!style.quiet) {
    if (const RichText subject = study_subject(study); !subject.empty())
      out += subject.plain + '\n';
    out += reading + '\n' + to_text(convergence_table(study, Audience::screen)) + '\n';
  }
  out += printed_lines(lines, style);
  if (!style.quiet && !info.published.empty()) {
    out += "  " + published_agreement({&study, 1}) + '\n';
  }
  return out + '\n';
}

std::string closing(const RunResults& results, TerminalStyle style) {
  std::string out = published_agreement(results.studies);
  if (!out.empty()) out = style.quiet || results.studies.size() == 1 ? "" : "In all, " + out + '\n';
  std::string bad;
  for (const StudyResult& study : results.studies) {
    if (is_bad(verdict_of(study))) bad += (bad.empty() ? "" : ", ") + printable(study.info.name);
  }
  const Summary summary = summary_of(results);
  out += fmt::format("{}: {} ({})\n", painted(summary.word, colour_of(summary.verdict), style),
                     summary.counts, summary.extent);
  if (!bad.empty() && !style.quiet && results.studies.size() > 1) out += "Look at " + bad + '\n';
  return out;
}

}  // namespace

std::string terminal_report(const RunResults& results, TerminalStyle style) {
  std::string out;
  const std::vector<Comparison> comparisons = comparisons_of(results);
  for (const StudyResult& study : results.studies) {
    const Comparison* comparison = comparison_with(comparisons, study);
    if (comparison == nullptr || style.quiet) {
      out += study_report(study, style);
    } else if (comparison->starts_with(study)) {
      out += comparison_report(*comparison, style);
    }
  }
  return out + closing(results, style);
}

}  // namespace polyrate
