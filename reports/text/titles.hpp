#pragma once

#include <cstddef>
#include <string>
#include <vector>

#include "core/io/wording.hpp"
#include "core/results/results.hpp"
#include "reports/text/rich_text.hpp"

namespace polyrate {

/// A column's norm or point in mathematical notation, if this project's solver made the numbers;
/// else its name. The plain spelling is always the name.
[[nodiscard]] RichText column_title(const StudyResult& study, std::size_t column);

/// "lambda = 1000".
[[nodiscard]] RichText parameter_title(const Parameter& parameter);

/// The swept parameters of a series.
[[nodiscard]] RichText swept_title(const StudyInfo& info, const Series& series);

/// The swept parameters of a series, and each of its degrees that is not the same in the whole
/// study. Empty if there is nothing to tell.
[[nodiscard]] RichText series_title(const StudyResult& study, const Series& series);

/// What a study solved and with which element: "slab on heptagons, stabilized, k = 2".
[[nodiscard]] RichText study_subject(const StudyResult& study);

/// The degrees of the weak gradient in a case: "4", "3-5" where cells differ, empty if unknown.
[[nodiscard]] std::string gradient_degrees(const CaseResult& result);

/// "name: title", or the name alone.
[[nodiscard]] std::string study_title(const StudyInfo& info);

/// The title of a run, or else the name of its suite.
[[nodiscard]] std::string run_title(const RunResults& results);

/// The shell command that repeats a run; empty if it is not known.
[[nodiscard]] std::string run_command_line(const RunResults& results);

}  // namespace polyrate
