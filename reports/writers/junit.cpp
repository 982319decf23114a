#include <fmt/core.h>

#include "reports/findings.hpp"
#include "reports/formats.hpp"
#include "reports/tables/convergence_table.hpp"
#include "reports/text/escape.hpp"
#include "reports/text/titles.hpp"

namespace polyrate {
namespace {

struct Counts {
  int tests = 0;
  int failures = 0;
  int errors = 0;
  int skipped = 0;
  double seconds = 0;

  void add(const Finding& finding) {
    ++tests;
    failures += is_bad(finding.status) && finding.status != Status::error ? 1 : 0;
    errors += finding.status == Status::error ? 1 : 0;
    skipped += finding.status == Status::ungated ? 1 : 0;
    seconds += finding.seconds;
  }

  [[nodiscard]] std::string attributes() const {
    return fmt::format(R"(tests="{}" failures="{}" errors="{}" skipped="{}" time="{:.3f}")", tests,
                       failures, errors, skipped, seconds);
  }
};

std::string test_case(const std::string& study, const Finding& finding) {
  std::string details = finding.reason;
  for (const Finding::Other& other : finding.others) details += '\n' + other.reason;
  for (const std::string& failure : finding.failures) details += '\n' + failure;
  for (const std::string& warning : finding.warnings) details += "\nwarning: " + warning;

  std::string out = fmt::format("    <testcase classname=\"{}\" name=\"{}\" time=\"{:.3f}\">\n",
                                xml_text(study), xml_text(finding.name), finding.seconds);
  if (is_bad(finding.status)) {
    out += fmt::format("      <{0} type=\"{1}\" message=\"{2}\">{3}</{0}>\n",
                       finding.status == Status::error ? "error" : "failure",
                       name_of(finding.status), xml_text(finding.reason), xml_lines(details));
  } else {
    if (finding.status == Status::ungated) {
      out += fmt::format("      <skipped message=\"{}\"/>\n", xml_text(finding.reason));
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
    for (const Finding& finding : findings_of(study)) {
      counts.add(finding);
      total.add(finding);
      cases += test_case(study.info.name, finding);
    }
    if (is_bad(status_of(study))) {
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
