#pragma once

#include <string>
#include <string_view>
#include <vector>

namespace polyrate {

/// "unknown <kind> 'name'", then the nearest of `known`, or all of them if none is near.
[[nodiscard]] std::string unknown_name(std::string_view kind, std::string_view name,
                                       const std::vector<std::string>& known);

}  // namespace polyrate
