#include <algorithm>

#include <fmt/format.h>

#include "reports/figures/plot.hpp"
#include "reports/figures/svg.hpp"

namespace polyrate {
namespace {

constexpr double panel_width = 340;
constexpr double panel_height = 290;
constexpr Box frame{{78, 18}, {328, 248}};
constexpr double legend_line = 19;
constexpr double key_width = 30;

/// Paths from the point that they mark: a circle, a square, two triangles and a diamond.
constexpr std::array<std::string_view, marker_count> markers{"m-3 0a3 3 0 1 0 6 0a3 3 0 1 0-6 0",
                                                             "m-3.5-3.5h7v7h-7z", "m0-5l4.5 8h-9z",
                                                             "m0-5l5 5-5 5-5-5z", "m0 5l4.5-8h-9z"};
constexpr std::string_view cross_marker = "m-3-3l6 6m0-6l-6 6";
constexpr std::string_view dotted = R"( stroke-dasharray="1.5 3")";

std::string path(std::string_view steps, std::string_view colour, std::string_view more = "") {
  return fmt::format("<path d=\"{}\" fill=\"none\" stroke=\"#{}\"{}/>\n", steps, colour, more);
}

std::string step(char command, Point to) {
  return fmt::format("{}{:.1f} {:.1f}", command, to.x, to.y);
}

Point pixel(const Plot& plot, Point point) {
  return {frame.low.x + plot.x.fraction(point.x) * (frame.high.x - frame.low.x),
          frame.high.y - plot.y.fraction(point.y) * (frame.high.y - frame.low.y)};
}

std::string polyline(const Plot& plot, const std::vector<Point>& points) {
  std::string steps;
  for (const Point point : points) steps += step(steps.empty() ? 'M' : 'L', pixel(plot, point));
  return steps;
}

std::string axes(const Plot& plot) {
  std::string grid;
  std::string labels;
  for (const Axis::Tick& tick : plot.x.ticks) {
    const Point foot = pixel(plot, {tick.at, plot.y.low});
    grid += step('M', foot) + fmt::format("V{}", frame.low.y);
    labels += svg_text(foot + Point{0, 17}, "middle", tick.label);
  }
  for (const Axis::Tick& tick : plot.y.ticks) {
    const Point left = pixel(plot, {plot.x.low, tick.at});
    grid += step('M', left) + fmt::format("H{}", frame.high.x);
    labels += svg_text(left + Point{-5, 4}, "end", tick.label);
  }
  const Point middle = 0.5 * (frame.low + frame.high);
  labels += svg_text({middle.x, panel_height - 7}, "middle", plot.x_title);
  labels += svg_text({-middle.y, 14}, "middle", plot.y_title, "transform=\"rotate(-90)\"");
  if (!plot.remark.empty()) {
    labels += svg_text({frame.high.x, frame.low.y - 4}, "end", plot.remark,
                       R"(font-size="10.5" fill="#666")");
  }
  const std::string border =
      fmt::format("M{0} {1}H{2}V{3}H{0}z", frame.low.x, frame.low.y, frame.high.x, frame.high.y);
  return path(grid, "e6e6e6") + path(border, "555") + labels;
}

std::string series_path(std::size_t series, std::string_view steps, std::string_view more = "") {
  return path(steps, series_colours[series % series_colours.size()],
              fmt::format(" stroke-width=\"1.4\"{}", more));
}

std::string panel(const Plot& plot) {
  std::string out = axes(plot);
  for (const Plot::Slope& slope : plot.slopes) {
    const Point corner{slope.top.x, slope.bottom.y};
    out += path(polyline(plot, {slope.bottom, corner, slope.top}) + 'z', "666");
    const bool right = slope.top.x > slope.bottom.x;
    out += svg_text(pixel(plot, 0.5 * (corner + slope.top)) + Point{right ? 4.0 : -4.0, 5},
                    right ? "start" : "end", slope.label, R"(fill="#444")");
  }
  for (const Plot::Curve& curve : plot.curves) {
    if (!curve.floor.empty()) out += series_path(curve.series, polyline(plot, curve.floor), dotted);
    std::string steps = polyline(plot, curve.points);
    for (std::size_t i = 0; i < curve.points.size(); ++i) {
      steps += step('M', pixel(plot, curve.points[i]));
      steps += curve.judged[i] ? markers[curve.series % marker_count] : cross_marker;
    }
    out += series_path(curve.series, steps);
  }
  return out;
}

struct LegendEntry {
  std::string key;  ///< drawn around (12, 7)
  RichText name;
};

std::vector<LegendEntry> legend_of(const Figure& figure) {
  std::vector<LegendEntry> entries;
  entries.reserve(figure.series.size());
  for (std::size_t s = 0; s < figure.series.size(); ++s) {
    const std::size_t look = figure.look_of(s);
    entries.push_back(
        {series_path(look, fmt::format("M0 7h24M12 7{}", markers[look % marker_count])),
         figure.series[s]});
  }
  if (figure.has_floors)
    entries.push_back({path("M0 7h24", "444", dotted), words("round-off floor")});
  if (figure.has_unjudged_points) {
    entries.push_back({path(fmt::format("M12 7{}", cross_marker), "444"), words("not judged")});
  }
  return entries;
}

std::string moved(Point by, std::string_view content) {
  return fmt::format("<g transform=\"translate({:.0f} {:.0f})\">\n{}</g>\n", by.x, by.y, content);
}

}  // namespace

std::string to_svg(const Plot& plot) {
  return svg_element(panel_width, panel_height,
                     plot.y_title.plain + " against " + plot.x_title.plain, panel(plot));
}

std::string html_legend(const Figure& figure) {
  std::string out = "<p class=\"legend\">";
  for (const LegendEntry& entry : legend_of(figure)) {
    out += fmt::format(R"(<span><svg width="24" height="14" aria-hidden="true">{}</svg>{}</span>)",
                       entry.key, entry.name.markup);
  }
  return out + "</p>\n";
}

std::string to_svg(const Figure& figure) {
  const std::size_t count = figure.plots.size();
  const double width = count > 1 ? 2 * panel_width : panel_width;
  std::string content;
  double height = 0;
  for (std::size_t i = 0; i < count; ++i) {
    if (i % 2 == 0) height += panel_height;
    content += moved({i % 2 == 0 ? 0 : panel_width, height - panel_height}, panel(figure.plots[i]));
  }

  const std::vector<LegendEntry> entries = legend_of(figure);
  double entry_width = 0;
  for (const LegendEntry& entry : entries) {
    entry_width = std::max(entry_width, key_width + 6.6 * typeset_width(entry.name) + 12);
  }
  const std::size_t across = std::max<std::size_t>(
      1, std::min(entries.size(), static_cast<std::size_t>(width / std::max(entry_width, 1.0))));
  const double left = std::max(0.0, (width - entry_width * across) / 2 + 6);
  for (std::size_t i = 0; i < entries.size(); ++i) {
    if (i % across == 0) height += legend_line;
    content += moved({left + entry_width * (i % across), height - legend_line + 2},
                     entries[i].key + svg_text({key_width, 11}, "start", entries[i].name));
  }
  return svg_element(std::max(width, entry_width), height + 4, "Convergence plots", content);
}

}  // namespace polyrate
