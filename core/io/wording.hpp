#pragma once

#include <cstddef>
#include <string>
#include <string_view>

namespace polyrate {

/// "1 case", "2 cases".
/// @param many the plural, if that is not `one` with an s
[[nodiscard]] std::string counted(std::size_t count, std::string_view one,
                                  std::string_view many = "");

/// One argument for a POSIX shell, quoted only if it has to be.
[[nodiscard]] std::string shell_word(std::string_view text);

}  // namespace polyrate
