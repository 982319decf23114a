#include <cmath>

#include <fmt/format.h>
#include <fmt/ranges.h>

#include "reports/figures/plot.hpp"

namespace polyrate {
namespace {

/// The shapes of the SVG plots.
constexpr std::array<std::string_view, marker_count> pgf_marks{
    "mark=o,mark size=1.7pt", "mark=square,mark size=1.9pt", "mark=triangle,mark size=2.8pt",
    "mark=diamond,mark size=2.8pt", "mark=triangle,mark size=2.8pt,mark options={rotate=180}"};

std::string colour(std::size_t series) {
  return fmt::format("polyrate{},semithick", series % series_colours.size());
}

/// The file holds the errors themselves, not their logarithms, for authors who edit it.
std::string number(const Axis& axis, double coordinate) {
  return fmt::format("{:.6g}", axis.logarithmic ? std::pow(10, coordinate) : coordinate);
}

std::string position(const Plot& plot, Point point) {
  return number(plot.x, point.x) + ',' + number(plot.y, point.y);
}

std::string add_plot(const Plot& plot, const std::string& style, const std::vector<Point>& points) {
  if (points.empty()) return "";
  std::string out = fmt::format("\\addplot[{}] coordinates {{", style);
  for (const Point point : points) out += fmt::format(" ({})", position(plot, point));
  return out + " };\n";
}

std::string axis_options(char name, const Axis& axis, const RichText& title) {
  std::vector<std::string> ticks;
  std::vector<std::string> labels;
  for (const Axis::Tick& tick : axis.ticks) {
    ticks.push_back(number(axis, tick.at));
    labels.push_back('{' + tick.label.latex + '}');
  }
  return fmt::format(
      "  {0}mode={1}, {0}min={2}, {0}max={3}, {0}label={{{4}}},\n"
      "  {0}tick={{{5}}}, {0}ticklabels={{{6}}},\n",
      name, axis.logarithmic ? "log" : "linear", number(axis, axis.low), number(axis, axis.high),
      title.latex, fmt::join(ticks, ","), fmt::join(labels, ","));
}

std::string curve_plots(const Plot& plot, const Plot::Curve& curve) {
  std::vector<Point> judged;
  std::vector<Point> others;
  for (std::size_t i = 0; i < curve.points.size(); ++i) {
    (curve.judged[i] ? judged : others).push_back(curve.points[i]);
  }
  const std::string line = colour(curve.series);
  const std::string marked = fmt::format("{},{}", line, pgf_marks[curve.series % marker_count]);
  const std::string floor = add_plot(plot, line + ",dotted", curve.floor);
  if (others.empty()) return floor + add_plot(plot, marked, judged);
  return floor + add_plot(plot, line, curve.points) +
         add_plot(plot, marked + ",only marks", judged) +
         add_plot(plot, line + ",mark=x,only marks", others);
}

std::string panel(const Plot& plot, bool alone) {
  std::string out = fmt::format(
      "\\begin{{tikzpicture}}[baseline]\n\\begin{{axis}}[\n"
      "  scale only axis, width={}\\linewidth, height={}\\linewidth, font=\\footnotesize,\n"
      "  grid=major, grid style={{black!10}}, xlabel near ticks, ylabel near ticks,\n{}{}]\n",
      alone ? 0.5 : 0.33, alone ? 0.4 : 0.31, axis_options('x', plot.x, plot.x_title),
      axis_options('y', plot.y, plot.y_title));
  for (const Plot::Slope& slope : plot.slopes) {
    out += fmt::format(
        "\\draw[black!65] (axis cs:{}) -- (axis cs:{}) -- node[{}] {{{}}} (axis cs:{}) -- cycle;\n",
        position(plot, slope.bottom), position(plot, {slope.top.x, slope.bottom.y}),
        slope.top.x > slope.bottom.x ? "right" : "left", slope.label.latex,
        position(plot, slope.top));
  }
  for (const Plot::Curve& curve : plot.curves) out += curve_plots(plot, curve);
  return out + "\\end{axis}\n\\end{tikzpicture}";
}

std::string legend_entry(std::string_view drawing, std::string_view name) {
  return fmt::format("\\mbox{{\\tikz[baseline=-0.6ex]{{{}}} {}}}\\quad\n", drawing, name);
}

std::string legend(const Figure& figure) {
  std::string out;
  for (std::size_t s = 0; s < figure.series.size(); ++s) {
    out += legend_entry(
        fmt::format("\\draw[{}] (0,0) -- (0.6,0) plot[{}] coordinates {{(0.3,0)}};",
                    colour(figure.look_of(s)), pgf_marks[figure.look_of(s) % marker_count]),
        figure.series[s].latex);
  }
  if (figure.has_floors) {
    out += legend_entry("\\draw[semithick,dotted] (0,0) -- (0.6,0);", "round-off floor");
  }
  if (figure.has_unjudged_points) {
    out += legend_entry("\\draw[semithick] plot[mark=x] coordinates {(0,0)};", "not judged");
  }
  return out.empty() ? "" : "\\footnotesize\n" + out + "\\par\n";
}

}  // namespace

std::string to_pgfplots(const Figure& figure) {
  std::string out = "% Needs \\usepackage{pgfplots}.\n\\begingroup\\centering\n";
  for (std::size_t c = 0; c < series_colours.size(); ++c) {
    out += fmt::format("\\definecolor{{polyrate{}}}{{HTML}}{{{}}}%\n", c, series_colours[c]);
  }
  const std::size_t count = figure.plots.size();
  for (std::size_t i = 0; i < count; ++i) {
    out += panel(figure.plots[i], count == 1);
    out += i % 2 == 0 && i + 1 < count ? "\\hfil\n" : "\\par\\smallskip\n";
  }
  return out + legend(figure) + "\\endgroup\n";
}

}  // namespace polyrate
