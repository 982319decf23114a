#pragma once

#include <filesystem>
#include <string_view>

namespace polyrate {

/// Replaces the reports that CI publishes, summary.md, junit.xml and report.html, by ones that
/// give `reason` as an error. The page is kept as report-earlier.html, and no number is touched.
/// Does nothing to a folder that holds no earlier run.
/// What cannot be written is removed all the same.
/// @pre the caller holds the folder's lock
void withdraw_verdict(const std::filesystem::path& folder, std::string_view reason);

/// Withdraws the verdict for an error that has ended a run, unless another run is at work there.
void report_error(const std::filesystem::path& folder, std::string_view error);

/// Removes the page that withdraw_verdict() has kept, once a newer one stands in its place.
void discard_earlier_page(const std::filesystem::path& folder);

}  // namespace polyrate
