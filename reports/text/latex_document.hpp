#pragma once

#include <string>
#include <string_view>

namespace polyrate {

/// A whole document for pdflatex.
/// @param title plain text
/// @param packages their names, with commas between
[[nodiscard]] std::string latex_document(std::string_view title, std::string_view packages,
                                         std::string_view body);

}  // namespace polyrate
