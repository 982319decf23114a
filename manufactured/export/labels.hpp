#pragma once

#include <string>
#include <string_view>

namespace polyrate {

/// A user's name or description, fit for a one-line comment in any language: cut after about
/// 100 bytes, and with a space in place of whatever could end the comment or continue it.
[[nodiscard]] std::string comment_text(std::string_view text);

/// The same for LaTeX's text mode, with its special characters escaped and "?" for those past
/// ASCII.
[[nodiscard]] std::string latex_label(std::string_view text);

}  // namespace polyrate
