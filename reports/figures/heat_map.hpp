#pragma once

#include <array>
#include <cstdint>
#include <optional>
#include <string>
#include <vector>

#include "core/results/pictures.hpp"
#include "reports/figures/axis.hpp"

namespace polyrate {

/// A field over the domain, in colours.
struct HeatMap {
  using Colours = std::array<std::uint32_t, 10>;  ///< 0xRRGGBB, evenly spaced from low to high

  Box box;
  std::string png;
  Colours colours{};
  Axis scale;
  std::vector<double> slices;  ///< the z of each; the picture has them side by side
};

/// The solution on a linear scale; empty if no pixel is finite.
[[nodiscard]] std::optional<HeatMap> solution_map(const SolutionPicture& picture);

/// The error on a logarithmic scale of at most six decades; empty if none is positive.
[[nodiscard]] std::optional<HeatMap> error_map(const SolutionPicture& picture);

/// An <svg> element that holds the picture and its colour bar.
[[nodiscard]] std::string to_svg(const HeatMap& map, const RichText& title);

/// The same for \input, with the picture read from `png_path`.
[[nodiscard]] std::string to_tikz(const HeatMap& map, const RichText& title,
                                  const std::string& png_path);

}  // namespace polyrate
