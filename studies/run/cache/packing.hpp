#pragma once

#include <map>
#include <optional>
#include <string>
#include <string_view>

#include "core/results/measurement.hpp"

namespace polyrate {

/// Results by the index of their task.
using TaskResults = std::map<int, CaseResult>;

/// Bytes with a checksum, which this same build reads back bit for bit.
[[nodiscard]] std::string pack(TaskResults results);

/// Empty if the bytes are damaged.
[[nodiscard]] std::optional<TaskResults> unpack(std::string_view bytes);

}  // namespace polyrate
