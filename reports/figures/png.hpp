#pragma once

#include <cstdint>
#include <span>
#include <string>

namespace polyrate {

/// A PNG file of pixels that index a palette, row by row from the top. Index 0 is transparent.
/// @param palette colours as 0xRRGGBB; at most 256
/// @pre `pixels` holds one or more whole rows, and each is below palette.size()
[[nodiscard]] std::string palette_png(std::span<const std::uint8_t> pixels, int width,
                                      std::span<const std::uint32_t> palette);

}  // namespace polyrate
