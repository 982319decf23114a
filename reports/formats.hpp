#pragma once

#include <filesystem>
#include <string>
#include <string_view>
#include <vector>

#include "core/results/results.hpp"

namespace polyrate {

/// A report that is made but not yet written.
struct ReportFile {
  std::string path;  ///< relative to the output folder
  std::string content;
};

using ReportFiles = std::vector<ReportFile>;

/// Adds the files of one format. Each is a source file in writers/ and a line in formats.cpp.
using Format = void(const RunResults& results, ReportFiles& files);

/// Whether a study's name can stand in a file name and in LaTeX's \input, and cannot reach
/// another folder.
[[nodiscard]] bool is_safe_study_name(std::string_view name);

/// NAME.EXTENSION, or NAME.study.EXTENSION where a file of the whole run has that name.
[[nodiscard]] std::string study_file(const StudyInfo& info, std::string_view extension);

/// Every report of a judged run.
/// @throws InputError if a study's name is not safe, or two files would have one name
[[nodiscard]] ReportFiles render_reports(const RunResults& results);

/// Writes every report of a judged run into `folder`.
/// @throws WriteError, InputError as render_reports()
void write_reports(const RunResults& results, const std::filesystem::path& folder);

}  // namespace polyrate
