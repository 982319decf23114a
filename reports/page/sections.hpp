#pragma once

#include <cstddef>
#include <string>
#include <string_view>

#include "reports/findings.hpp"

namespace polyrate {

/// Stands in a page that shows meshes or solutions, which results.json cannot give back.
inline constexpr std::string_view page_picture_marker = "<div class=\"pictures\">";

/// A status as a word with a sign and a colour.
[[nodiscard]] std::string html_badge(Status status);

/// An item of a list of verdicts.
/// @param name HTML
[[nodiscard]] std::string html_verdict(const Finding& finding, std::string_view name);

/// A study's verdicts, table, plots, pictures and published values.
/// @param most_solutions how many series have their solution shown; those that fail come first
[[nodiscard]] std::string html_study(const StudyResult& study, std::size_t most_solutions);

}  // namespace polyrate
