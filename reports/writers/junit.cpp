#include <algorithm>

#include <fmt/format.h>

#include "reports/formats.hpp"
#include "reports/tables/convergence_table.hpp"
#include "reports/text/escape.hpp"
#include "reports/text/titles.hpp"
#include "reports/verdict_lines.hpp"

namespace polyrate {
namespace {

struct Counts {
  int tests = 0;
  int failures = 0;
  int errors = 0;
  int skipped = 0;
  double seconds = 0;

  void add(const VerdictLine& line) {
    ++tests;
    failures += is_bad(line.verdict) && line.verdict != Verdict::error ? 1 : 0;
    errors += line.verdict == Verdict::error ? 1 : 0;
    skipped += line.verdict == Verdict::ungated ? 1 : 0;
    seconds += line.seconds;
  }

  [[nodiscard]] std::string attributes() const {
    return fmt::format(R"(tests="{}" failures="{}" errors="{}" skipped="{}" time="{:.3f}")", tests,
                       failures, errors, skipped, seconds);
  }
};

/// Jenkins takes what stands before a class name's last dot for a package.
std::string class_name(std::string study) {
  std::replace(study.begin(), study.end(), '.', '_');
  return study;
}

/// The rows of the series that a line speaks of; none for a check.
std::string table_of_line(const StudyResult& study, std::size_t line) {
  if (line >= study.series.size()) return "";
  StudyResult alone{study.info, {study.series[line]}};
  return to_text(convergence_table(alone, Audience::screen));
}

std::string test_case(const std::string& study, const VerdictLine& line, const std::string& table) {
  std::string details = line.reason;
  for (const Judgement& other : line.others) details += '\n' + other.reason;
  for (const std::string& note : line.notes) details += '\n' + note;
  for (const std::string& failure : line.failures) details += '\n' + failure;
  for (const std::string& warning : line.warnings) details += "\nwarning: " + warning;

  std::string out = fmt::format("    <testcase classname=\"{}\" name=\"{}\" time=\"{:.3f}\">\n",
                                xml_text(class_name(study)), xml_text(line.name), line.seconds);
  if (is_bad(line.verdict)) {
    out += fmt::format("      <{0} type=\"{1}\" message=\"{2}\">{3}</{0}>\n",
                       line.verdict == Verdict::error ? "error" : "failure", name_of(line.verdict),
                       xml_text(line.reason), xml_lines(details));
    // GitLab shows a test's own output, and never its suite's.
    if (!table.empty()) out += fmt::format("      <system-out>{}</system-out>\n", xml_lines(table));
  } else {
    if (line.verdict == Verdict::ungated) {
      out += fmt::format("      <skipped message=\"{}\"/>\n", xml_text(line.reason));
    }
    out += fmt::format("      <system-out>{}</system-out>\n", xml_lines(details));
  }
  return out + "    </testcase>\n";
}

}  // namespace

void junit_files(const RunResults& results, ReportFiles& files) {
  Counts total;
  std::string suites;
  for (const StudyResult& study : results.studies) {
    Counts counts;
    std::string cases;
    const std::vector<VerdictLine> lines = verdict_lines(study);
    for (std::size_t i = 0; i < lines.size(); ++i) {
      const VerdictLine& line = lines[i];
      counts.add(line);
      total.add(line);
      cases +=
          test_case(study.info.name, line, is_bad(line.verdict) ? table_of_line(study, i) : "");
    }
    if (is_bad(verdict_of(study))) {
      cases += fmt::format("    <system-out>{}</system-out>\n",
                           xml_lines(to_text(convergence_table(study, Audience::screen))));
    }
    suites += fmt::format("  <testsuite name=\"{}\" {}>\n{}  </testsuite>\n",
                          xml_text(study.info.name), counts.attributes(), cases);
  }
  files.push_back(
      {"junit.xml", fmt::format("<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n"
                                "<testsuites name=\"{}\" {}>\n{}</testsuites>\n",
                                xml_text(run_title(results)), total.attributes(), suites)});
}

}  // namespace polyrate
