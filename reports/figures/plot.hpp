#pragma once

#include <array>
#include <cstddef>
#include <numeric>
#include <string>
#include <string_view>
#include <vector>

#include "core/geometry/point.hpp"
#include "reports/figures/axis.hpp"

namespace polyrate {

/// One panel of errors, in the coordinates of its axes.
struct Plot {
  struct Curve {
    std::size_t series = 0;  ///< picks the colour and the marker
    std::vector<Point> points;
    std::vector<bool> judged;  ///< per point; the others are drawn as crosses
    std::vector<Point> floor;  ///< of round-off; empty if it lies far below the plot
  };
  /// A triangle with its right angle at (top.x, bottom.y).
  struct Slope {
    Point bottom;
    Point top;
    RichText label;
  };

  RichText x_title;
  RichText y_title;
  Axis x;
  Axis y;
  std::vector<Curve> curves;
  std::vector<Slope> slopes;
  RichText remark;  ///< about what is not drawn
};

/// Panels with one legend.
struct Figure {
  std::vector<Plot> plots;
  std::vector<RichText> series;    ///< their names; a lone series has none
  std::vector<std::size_t> looks;  ///< of each name, as Curve::series; if empty, its index
  bool has_floors = false;
  bool has_unjudged_points = false;

  [[nodiscard]] std::size_t look_of(std::size_t name) const {
    return looks.empty() ? name : looks[name];
  }
};

/// Okabe and Ito's colours, which colour-blind readers can tell apart, less the yellow. Markers
/// differ too, for print in grey.
inline constexpr std::array<std::string_view, 7> series_colours{
    "0072B2", "D55E00", "009E73", "CC79A7", "E69F00", "56B4E9", "000000"};
inline constexpr std::size_t marker_count = 5;

/// The Curve::series that is drawn in this colour and with this marker.
[[nodiscard]] constexpr std::size_t look_with(std::size_t colour, std::size_t marker) {
  static_assert(std::gcd(series_colours.size(), marker_count) == 1);
  std::size_t look = colour % series_colours.size();
  while (look % marker_count != marker % marker_count) look += series_colours.size();
  return look;
}

/// One panel as an <svg> element that scales with its container.
[[nodiscard]] std::string to_svg(const Plot& plot);

/// The legend as HTML that wraps like text.
[[nodiscard]] std::string html_legend(const Figure& figure);

/// A whole SVG file, with two panels in a row and the legend below.
[[nodiscard]] std::string to_svg(const Figure& figure);

/// The same for \input, drawn by pgfplots to the width of the line.
[[nodiscard]] std::string to_pgfplots(const Figure& figure);

}  // namespace polyrate
