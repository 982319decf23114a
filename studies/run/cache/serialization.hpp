#pragma once

#include <map>
#include <optional>
#include <string>
#include <string_view>

#include "core/results/measurement.hpp"

namespace polyrate {

/// Results by the index of their case.
using CaseResults = std::map<int, CaseResult>;

/// Bytes with a checksum, which this same build reads back with every number as it was.
[[nodiscard]] std::string serialize(const CaseResults& results);

/// Empty if the bytes are damaged, or come from another build.
[[nodiscard]] std::optional<CaseResults> deserialize(std::string_view bytes);

}  // namespace polyrate
