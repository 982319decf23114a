#pragma once

#include <string_view>

namespace polyrate {

/// Prints an error or a warning to stderr. Users' text in it cannot steer the terminal.
void complain(std::string_view message);

}  // namespace polyrate
