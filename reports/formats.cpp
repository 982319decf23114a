#include "reports/formats.hpp"

#include <algorithm>
#include <array>
#include <set>

#include <fmt/format.h>

#include "core/diagnostics/errors.hpp"
#include "core/io/output_file.hpp"
#include "core/parallel/parallel_for.hpp"
#include "reports/text/unicode.hpp"

namespace polyrate {

Format json_files, csv_files, latex_files, junit_files, markdown_files, plot_files, picture_files,
    html_files;

namespace {

/// results.json comes first: if a later write fails, the others can be made from it.
constexpr std::array formats{json_files,     csv_files,  latex_files,   junit_files,
                             markdown_files, plot_files, picture_files, html_files};

/// Those that share an extension with the files of a study.
constexpr std::array<std::string_view, 6> run_files{
    "tables.tex", "figures.tex", "pictures.tex", "published.tex", "published.csv", "summary.md"};

}  // namespace

bool is_safe_study_name(std::string_view name) {
  return !name.empty() && name.size() <= 200 && !name.starts_with('.') &&
         name.find_first_of("/\\{}%#") == std::string_view::npos && printable(name) == name;
}

std::string study_file(const StudyInfo& info, std::string_view extension) {
  const std::string name = fmt::format("{}.{}", info.name, extension);
  const bool taken = std::find(run_files.begin(), run_files.end(), name) != run_files.end();
  return taken ? fmt::format("{}.study.{}", info.name, extension) : name;
}

ReportFiles render_reports(const RunResults& results) {
  for (const StudyResult& study : results.studies) {
    if (is_safe_study_name(study.info.name)) continue;
    throw InputError(fmt::format(
        "the study name '{}' cannot be a file's name. Use letters, digits, '-' and '_'.",
        printable(study.info.name)));
  }
  std::array<ReportFiles, formats.size()> parts;
  parallel_for(formats.size(), [&](int i) { formats[i](results, parts[i]); });
  ReportFiles files;
  for (ReportFiles& part : parts) std::move(part.begin(), part.end(), std::back_inserter(files));
  std::set<std::string_view> paths;
  for (const ReportFile& file : files) {
    if (paths.insert(file.path).second) continue;
    throw InputError(fmt::format("two studies would both write {}. Rename one.", file.path));
  }
  return files;
}

void write_reports(const RunResults& results, const std::filesystem::path& folder) {
  for (const ReportFile& file : render_reports(results)) {
    write_file(folder / file.path, file.content);
  }
}

}  // namespace polyrate
