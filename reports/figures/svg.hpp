#pragma once

#include <string>
#include <string_view>

#include "core/geometry/point.hpp"
#include "reports/text/rich_text.hpp"

namespace polyrate {

/// An <svg> element of this size in pixels, on white, with the figures' font.
/// @param description what a screen reader says; plain text
[[nodiscard]] std::string svg_element(double width, double height, std::string_view description,
                                      std::string_view content);

/// A <text> element with its baseline through `at`.
/// @param anchor "start", "middle" or "end"
[[nodiscard]] std::string svg_text(Point at, std::string_view anchor, const RichText& text,
                                   std::string_view attributes = "");

/// `bytes` as a URL that holds them.
[[nodiscard]] std::string data_url(std::string_view media_type, std::string_view bytes);

}  // namespace polyrate
