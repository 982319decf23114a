#pragma once

#include <cstddef>
#include <string>
#include <string_view>

#include "reports/comparison/comparison.hpp"
#include "reports/verdict_lines.hpp"

namespace polyrate {

/// Stands in a page that shows meshes or solutions, which results.json cannot give back.
inline constexpr std::string_view page_picture_marker = "<div class=\"pictures\">";

/// A verdict as a word with a sign and a colour.
[[nodiscard]] std::string html_badge(Verdict verdict);

/// An item of a list of verdicts.
/// @param name HTML
[[nodiscard]] std::string html_verdict(const VerdictLine& line, std::string_view name);

/// A study's verdicts, table, plots, pictures and published values.
/// @param most_solutions how many series have their solution shown; those that fail come first
[[nodiscard]] std::string html_study(const StudyResult& study, std::size_t most_solutions);

/// The variants side by side, their costs, and who is first.
[[nodiscard]] std::string html_comparison(const Comparison& comparison);

}  // namespace polyrate
