#include "reports/no_verdict.hpp"

#include <fstream>

#include <fmt/format.h>

#include "core/diagnostics/errors.hpp"
#include "core/io/folder_lock.hpp"
#include "core/io/output_file.hpp"
#include "reports/formats.hpp"
#include "reports/text/escape.hpp"
#include "reports/text/unicode.hpp"

namespace polyrate {
namespace {

constexpr std::string_view earlier_page = "report-earlier.html";
constexpr std::string_view notice_start = "<!DOCTYPE html><!-- no verdict -->";
constexpr std::string_view caution = "The other files in this folder may be from an earlier run.";

ReportFiles notices(std::string_view reason) {
  constexpr std::size_t most_quoted_bytes = 50'000;
  const std::vector<std::string> lines = printable_lines(reason.substr(0, most_quoted_bytes));
  std::string quoted;
  for (const std::string& line : lines) quoted += "    " + line + '\n';
  return {{"junit.xml", fmt::format(R"(<?xml version="1.0" encoding="UTF-8"?>
<testsuites name="polyrate" {0}>
  <testsuite name="polyrate" {0}>
    <testcase classname="polyrate" name="run" time="0.000">
      <error type="error" message="{1}">{2}</error>
    </testcase>
  </testsuite>
</testsuites>
)",
                                    R"(tests="1" failures="0" errors="1" skipped="0" time="0.000")",
                                    xml_text(lines.empty() ? "" : lines[0]), xml_lines(reason))},
          {"summary.md", fmt::format("## polyrate\n\n**Error**: there is no verdict.\n\n{}\n{}\n",
                                     quoted, caution)},
          {"report.html", fmt::format(R"({}
<html lang="en"><meta charset="utf-8"><title>Error: there is no verdict</title>
<h1>Error: there is no verdict</h1>
<pre style="white-space: pre-wrap">{}</pre>
<p>{} See <a href="{}">the last full report</a>.</p></html>
)",
                                      notice_start, xml_lines(reason), caution, earlier_page)}};
}

bool holds_a_run(const std::filesystem::path& folder) {
  std::error_code absent;
  return exists(folder / "results.json", absent) || exists(folder / "junit.xml", absent);
}

}  // namespace

void withdraw_verdict(const std::filesystem::path& folder, std::string_view reason) {
  namespace fs = std::filesystem;
  if (!holds_a_run(folder)) return;
  std::error_code absent;
  if (const fs::path page = folder / "report.html"; fs::is_regular_file(page, absent)) {
    std::string first_line;
    std::getline(std::ifstream(page), first_line);
    if (first_line != notice_start) fs::rename(page, folder / earlier_page, absent);
  }
  const ReportFiles files = notices(reason);
  // All go before any is written, as a full disk may be the very reason.
  for (const ReportFile& file : files) {
    if (fs::is_regular_file(folder / file.path, absent)) fs::remove(folder / file.path, absent);
  }
  try {
    for (const ReportFile& file : files) write_file(folder / file.path, file.content);
  } catch (const WriteError&) {
    return;  // it must not hide the error that the run has, or will meet with its own reports
  }
}

void report_error(const std::filesystem::path& folder, std::string_view error) {
  if (!holds_a_run(folder)) return;
  const FolderLock lock(folder);
  if (lock.state() != FolderLock::State::busy) withdraw_verdict(folder, error);
}

void discard_earlier_page(const std::filesystem::path& folder) {
  std::error_code absent;
  std::filesystem::remove(folder / earlier_page, absent);
}

}  // namespace polyrate
