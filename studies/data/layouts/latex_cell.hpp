#pragma once

#include <string>
#include <string_view>

namespace polyrate {

/// What a cell of LaTeX says, as plain text: `$1.5\times10^{-3}$` gives 1.5×10^-3, `\frac{1}{8}`
/// gives 1/8 and `\textbf{$L^2$ error}` gives "L^2 error".
[[nodiscard]] std::string latex_cell_text(std::string_view latex);

/// "1.2e-3 (2.01)" gives 1.2e-3. Any other text comes back as it is.
[[nodiscard]] std::string without_bracketed_rate(const std::string& text);

/// Takes a group in these brackets off the front of `rest`, and gives what is in it.
/// Gives nothing, and takes nothing, if no such group is there.
[[nodiscard]] std::string_view take_group(std::string_view& rest, char open = '{',
                                          char close = '}');

/// Takes the letters of a command's name, or its one sign, off the front of `rest`.
[[nodiscard]] std::string_view take_command(std::string_view& rest);

}  // namespace polyrate
