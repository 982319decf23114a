#pragma once

#include <string_view>

namespace polyrate {

/// "major.minor.patch"
[[nodiscard]] std::string_view version();

}  // namespace polyrate
