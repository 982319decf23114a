#include "reports/figures/heat_map.hpp"

#include <algorithm>
#include <charconv>
#include <cmath>
#include <limits>
#include <numeric>

#include <fmt/format.h>

#include "reports/figures/png.hpp"
#include "reports/figures/svg.hpp"

namespace polyrate {
namespace {

// Samples of viridis and magma (van der Walt, Smith and Firing; CC0). Both rise evenly in
// lightness, so they read in grey and to colour-blind eyes.
constexpr HeatMap::Colours viridis{0x440154, 0x482878, 0x3E4989, 0x31688E, 0x26828E,
                                   0x1F9E89, 0x35B779, 0x6ECE58, 0xB5DE2B, 0xFDE725};
constexpr HeatMap::Colours magma{0x000004, 0x180F3D, 0x440F76, 0x721F81, 0x9E2F7F,
                                 0xCD4071, 0xF1605D, 0xFD9668, 0xFECA8D, 0xFCFDBF};
constexpr int shades = 96;
constexpr double most_decades = 6;
constexpr int slice_gap = 4;  ///< in pixels

/// White, for the pixels outside the mesh, and then the shades.
std::vector<std::uint32_t> palette_of(const HeatMap::Colours& colours) {
  std::vector<std::uint32_t> palette{0xFFFFFF};
  for (int shade = 0; shade < shades; ++shade) {
    const double at = (shade + 0.5) / shades * (colours.size() - 1);
    const auto below = static_cast<std::size_t>(at);
    std::uint32_t mixed = 0;
    for (const int shift : {16, 8, 0}) {
      const double channel = std::lerp((colours[below] >> shift) & 0xFFU,
                                       (colours[below + 1] >> shift) & 0xFFU, at - below);
      mixed |= static_cast<std::uint32_t>(std::lround(channel)) << shift;
    }
    palette.push_back(mixed);
  }
  return palette;
}

std::string png_of(const std::vector<float>& values, int width, const HeatMap& map) {
  const std::size_t count = std::max<std::size_t>(map.slices.size(), 1);
  const std::size_t each = values.size() / count;
  const std::size_t row = count * (width + slice_gap) - slice_gap;
  std::vector<std::uint8_t> pixels(each / width * row);
  const double per_unit = shades / (map.scale.high - map.scale.low);
  float last = std::numeric_limits<float>::quiet_NaN();
  std::uint8_t shade = 0;
  for (std::size_t i = 0; i < values.size(); ++i) {
    if (!std::isfinite(values[i])) continue;
    // The error is constant on a cell, which saves most logarithms.
    if (values[i] != last) {
      last = values[i];
      const double at = map.scale.logarithmic ? std::log10(std::abs(last)) : last;
      shade = static_cast<std::uint8_t>(
          1 + std::clamp((at - map.scale.low) * per_unit, 0.0, shades - 1.0));
    }
    pixels[i % each / width * row + i / each * (width + slice_gap) + i % width] = shade;
  }
  return palette_png(pixels, static_cast<int>(row), palette_of(map.colours));
}

/// The least and the largest of the finite values above `bound`.
std::optional<std::pair<double, double>> range_above(float bound,
                                                     const std::vector<float>& values) {
  constexpr float largest = std::numeric_limits<float>::max();
  float low = largest;
  float high = -largest;
  for (const float value : values) {
    if (!(value > bound && value <= largest)) continue;
    low = std::min(low, value);
    high = std::max(high, value);
  }
  if (low > high) return std::nullopt;
  return std::pair{low, high};
}

/// Its box, widened to hold the slices and the gaps between them.
Box extent_of(const SolutionPicture& picture) {
  Box box = picture.box;
  if (picture.slices.empty()) return box;
  const auto more = static_cast<double>(picture.slices.size() - 1);
  box.high.x += more * (1 + 1.0 * slice_gap / picture.width) * (box.high.x - box.low.x);
  return box;
}

/// The width of the room for the picture, whose height is 1.
double room_for(const HeatMap& map) {
  return std::max(1.0, static_cast<double>(map.slices.size()));
}

RichText slice_title(double z) {
  const std::string digits = fmt::format("{:.6g}", z);
  std::from_chars(digits.data(), digits.data() + digits.size(), z);
  return equation("z", exact_number(z));
}

/// The picture's width and height in that room.
Point shape_of(const HeatMap& map) {
  const Point size = map.box.high - map.box.low;
  return (1 / std::max(size.x / room_for(map), size.y)) * size;
}

std::string bar_png(const HeatMap& map) {
  std::vector<std::uint8_t> pixels(shades);
  std::iota(pixels.rbegin(), pixels.rend(), 1);
  return palette_png(pixels, 1, palette_of(map.colours));
}

std::string svg_image(Point corner, Point size, const std::string& png) {
  return fmt::format(R"(<image x="{:.1f}" y="{:.1f}" width="{:.1f}" height="{:.1f}" )"
                     R"(preserveAspectRatio="none" href="{}"/>)"
                     "\n",
                     corner.x, corner.y, size.x, size.y, data_url("image/png", png));
}

}  // namespace

std::optional<HeatMap> solution_map(const SolutionPicture& picture) {
  const auto range = range_above(-std::numeric_limits<float>::infinity(), picture.solution);
  if (!range) return std::nullopt;
  HeatMap map{extent_of(picture), "", viridis, linear_axis(range->first, range->second),
              picture.slices};
  map.png = png_of(picture.solution, picture.width, map);
  return map;
}

std::optional<HeatMap> error_map(const SolutionPicture& picture) {
  const auto range = range_above(0, picture.error);
  if (!range) return std::nullopt;
  const double high = std::log10(range->second);
  HeatMap map{extent_of(picture), "", magma,
              logarithmic_axis(std::max(std::log10(range->first), high - most_decades), high),
              picture.slices};
  map.png = png_of(picture.error, picture.width, map);
  return map;
}

std::string to_svg(const HeatMap& map, const RichText& title) {
  const double side = map.slices.empty() ? 200 : 130;
  const double room = side * room_for(map);
  constexpr double top = 26;
  const double bar = room + 12;
  const Point size = side * shape_of(map);
  std::string content = svg_text({4, 15}, "start", title);
  content += svg_image({4 + (room - size.x) / 2, top + (side - size.y) / 2}, size, map.png);
  for (int s = 0; s < std::ssize(map.slices); ++s) {
    const double x = 4 + (room - size.x) / 2 + (s + 0.5) * size.x / room_for(map);
    content += svg_text({x, top + (side + size.y) / 2 + 14}, "middle", slice_title(map.slices[s]));
  }
  content += svg_image({bar, top}, {10, side}, bar_png(map));
  for (const Axis::Tick& tick : map.scale.ticks) {
    const double y = top + side * (1 - map.scale.fraction(tick.at));
    content += fmt::format(R"(<path d="M{} {:.1f}h3" stroke="#555"/>)", bar + 10, y);
    content += svg_text({bar + 16, y + 4}, "start", tick.label);
  }
  return svg_element(std::max(room + 88, 6.6 * typeset_width(title)),
                     top + side + (map.slices.empty() ? 8 : 22), title.plain, content);
}

std::string to_tikz(const HeatMap& map, const RichText& title, const std::string& png_path) {
  const Point size = shape_of(map);
  const double middle = room_for(map) / 2;
  std::string out = fmt::format(
      "% Needs \\usepackage{{tikz}}, and the output folder in \\graphicspath.\n"
      "\\begin{{tikzpicture}}[x=0.21\\linewidth,y=0.21\\linewidth,font=\\scriptsize,baseline]\n"
      "\\node[inner sep=0] at ({0},0.5)\n"
      "  {{\\includegraphics[width={1:.4f}\\linewidth,height={2:.4f}\\linewidth]{{{3}}}}};\n"
      "\\node[above,font=\\footnotesize] at ({0},1) {{{4}}};\n",
      middle, 0.21 * size.x, 0.21 * size.y, png_path, title.latex);
  for (int s = 0; s < std::ssize(map.slices); ++s) {
    out += fmt::format("\\node[below] at ({:.4f},{:.4f}) {{{}}};\n",
                       middle + ((s + 0.5) / room_for(map) - 0.5) * size.x, (1 - size.y) / 2,
                       slice_title(map.slices[s]).latex);
  }
  // The colour bar.
  if (!map.slices.empty()) out += fmt::format("\\tikzset{{shift={{({},0)}}}}\n", room_for(map) - 1);
  const double step = 1.0 / (map.colours.size() - 1);
  for (std::size_t c = 0; c + 1 < map.colours.size(); ++c) {
    out += fmt::format(
        "\\definecolor{{polyratelow}}{{HTML}}{{{:06X}}}\\definecolor{{polyratehigh}}{{HTML}}{{{:"
        "06X}}}\n"
        "\\shade[bottom color=polyratelow,top color=polyratehigh] (1.04,{:.4f}) rectangle "
        "(1.09,{:.4f});\n",
        map.colours[c], map.colours[c + 1], c * step, std::min(1.0, (c + 1.05) * step));
  }
  for (const Axis::Tick& tick : map.scale.ticks) {
    out += fmt::format("\\draw (1.09,{:.4f}) -- ++(0.015,0) node[right,inner sep=1.5pt] {{{}}};\n",
                       map.scale.fraction(tick.at), tick.label.latex);
  }
  return out + "\\end{tikzpicture}%\n";
}

}  // namespace polyrate
