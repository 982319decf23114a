#pragma once

#include <string>

#include "studies/cli/command.hpp"

namespace polyrate {

/// polyrate(1), in the macros of man(7).
[[nodiscard]] std::string manual_page(const CommandLine& program);

}  // namespace polyrate
