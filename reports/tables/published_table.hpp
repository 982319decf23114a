#pragma once

#include <optional>
#include <span>
#include <string>

#include "core/results/results.hpp"
#include "reports/tables/table.hpp"

namespace polyrate {

/// Ours divided by the published value; empty if either is missing or the quotient is undefined.
[[nodiscard]] std::optional<double> ratio_to_published(const PublishedValue& value);

/// "107 of 108 published values within 1%"; empty if the studies name none.
[[nodiscard]] std::string published_agreement(std::span<const StudyResult> studies);

/// Each published value of a study beside ours, with the ratio.
/// @pre the study has some
[[nodiscard]] Table published_table(const StudyResult& study);

}  // namespace polyrate
