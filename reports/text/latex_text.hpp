#pragma once

#include <string>
#include <string_view>

namespace polyrate {

/// Text as ASCII that pdflatex sets with no package. Accents, Greek and common symbols become
/// commands; any other character shows as its code, as in [U+4E2D].
[[nodiscard]] std::string latex_text(std::string_view text);

/// A key for \label, with "-" in place of each character that is not safe there.
[[nodiscard]] std::string latex_key(std::string_view text);

}  // namespace polyrate
