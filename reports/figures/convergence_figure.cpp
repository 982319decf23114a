#include "reports/figures/convergence_figure.hpp"

#include <algorithm>
#include <cmath>
#include <limits>
#include <map>
#include <numbers>

#include "core/gate/sequence.hpp"
#include "core/results/labels.hpp"
#include "core/results/round_off.hpp"
#include "reports/comparison/comparison.hpp"
#include "reports/text/titles.hpp"
#include "reports/verdict_lines.hpp"

namespace polyrate {
namespace {

constexpr double infinity = std::numeric_limits<double>::infinity();
/// A floor that lies more decades than this below its curve would squash the curves.
constexpr double floor_reach = 3;
constexpr std::size_t most_slopes = 6;

/// Empty for a number that a logarithmic axis cannot show.
std::optional<double> logarithm(double value) {
  if (value > 1e-200 && value < 1e200) return std::log10(value);
  return std::nullopt;
}

struct Range {
  double low = infinity;
  double high = -infinity;

  void include(double value) {
    low = std::min(low, value);
    high = std::max(high, value);
  }
};

class PlotBuilder {
 public:
  PlotBuilder(const StudyResult& study, std::size_t column, Abscissa abscissa)
      : study_(study), column_(column), abscissa_(abscissa) {}

  Plot build() {
    for (std::size_t s = 0; s < study_.series.size(); ++s) add_curve(s);
    if (plot_.curves.empty()) return {};
    keep_near_floors();
    if (abscissa_ == Abscissa::refinement) add_slopes();
    plot_.x_title = x_title();
    plot_.y_title = (is_value() ? words("change in ") : RichText{}) + column_title(study_, column_);
    const double x_margin = 0.1 * (x_.high - x_.low);
    const double y_margin = 0.06 * (y_.high - y_.low);
    plot_.x = over_degree() ? linear_axis(x_.low - 0.5, x_.high + 0.5, 1)
                            : logarithmic_axis(x_.low - x_margin, x_.high + x_margin);
    plot_.y = logarithmic_axis(y_.low - y_margin, y_.high + y_margin);
    return std::move(plot_);
  }

 private:
  [[nodiscard]] bool is_value() const {
    return study_.info.columns[column_].kind == Column::Kind::value;
  }

  [[nodiscard]] bool over_degree() const {
    return abscissa_ == Abscissa::refinement && study_.info.axis == StudyInfo::Axis::degree;
  }

  [[nodiscard]] RichText x_title() const {
    if (abscissa_ == Abscissa::refinement)
      return symbol(over_degree() ? "k" : study_.info.axis == StudyInfo::Axis::dt ? "dt" : "h");
    if (abscissa_ == Abscissa::solve_seconds) {
      return words(has_cached_ ? "milliseconds to solve (from the cache)"
                               : "milliseconds to solve");
    }
    return words(abscissa_ == Abscissa::unknowns ? "unknowns" : "seconds");
  }

  [[nodiscard]] std::optional<double> x_of(const CaseResult& result) const {
    if (over_degree()) return result.k;
    if (abscissa_ == Abscissa::refinement) return logarithm(refined_size(study_.info, result));
    if (abscissa_ == Abscissa::solve_seconds) return logarithm(1e3 * solve_seconds(result));
    return logarithm(abscissa_ == Abscissa::unknowns ? static_cast<double>(result.dofs)
                                                     : seconds_of(result));
  }

  void add_curve(std::size_t s) {
    const Series& series = study_.series[s];
    Plot::Curve curve{s};
    for (std::size_t i = is_value() ? 1 : 0; i < series.cases.size(); ++i) {
      const Measurement measured = measurement_of(series.cases[i], column_);
      const auto x = x_of(series.cases[i]);
      const auto y = logarithm(
          is_value() ? std::abs(measured.value - measurement_of(series.cases[i - 1], column_).value)
                     : measured.value);
      if (!x || !y) {
        if (x) plot_.remark = words("zero or missing values left out");
        continue;
      }
      curve.points.push_back({*x, *y});
      curve.judged.push_back(series.convergence[column_].marks[i] == Mark::none);
      has_cached_ = has_cached_ || series.cases[i].cached;
      x_.include(*x);
      y_.include(*y);
      const auto floor = logarithm(trusted_floor(measured));
      if (floor && abscissa_ == Abscissa::refinement) curve.floor.push_back({*x, *floor});
    }
    if (!curve.points.empty()) plot_.curves.push_back(std::move(curve));
  }

  void keep_near_floors() {
    Range hidden;
    for (Plot::Curve& curve : plot_.curves) {
      Range errors;
      for (const Point point : curve.points) errors.include(point.y);
      const bool near = std::any_of(curve.floor.begin(), curve.floor.end(), [&](Point point) {
        return point.y > errors.low - floor_reach;
      });
      for (const Point point : curve.floor) (near ? y_ : hidden).include(point.y);
      if (!near) curve.floor.clear();
    }
    const bool any_shown = std::any_of(plot_.curves.begin(), plot_.curves.end(),
                                       [](const Plot::Curve& one) { return !one.floor.empty(); });
    if (any_shown || hidden.high == -infinity || !plot_.remark.empty()) return;
    plot_.remark =
        words("round-off below ") + power_of_ten(static_cast<int>(std::ceil(hidden.high)));
  }

  /// The expected order, or else the observed one to one decimal.
  [[nodiscard]] std::optional<double> reference_order(const Series& series) const {
    const Convergence& convergence = series.convergence[column_];
    std::optional<double> order = series.expectations[column_].order;
    if (!order && convergence.order) order = std::round(10 * *convergence.order) / 10;
    return order && *order > 0 && *order < 50 ? order : std::nullopt;
  }

  /// A triangle for each order, under the last judged stretch of its lowest curve.
  void add_slopes() {
    std::map<double, Plot::Slope> lowest;
    const double gap = 0.06 * std::max(y_.high - y_.low, 0.7);
    for (const Plot::Curve& curve : plot_.curves) {
      const auto order = reference_order(study_.series[curve.series]);
      std::size_t last = curve.points.size() - 1;
      while (last > 0 && !(curve.judged[last] && curve.judged[last - 1])) --last;
      if (!order || last == 0) continue;
      const Point fine = curve.points[last];
      const Point step = 0.75 * (curve.points[last - 1] - fine);
      const double rise = *order * std::abs(step.x) * (over_degree() ? std::numbers::log10e : 1);
      const Point bottom{fine.x, fine.y - gap - std::max(0.0, rise - step.y)};
      const RichText exact = exact_number(*order);
      const Plot::Slope slope{bottom, bottom + Point{step.x, rise},
                              exact.plain.size() <= 4 ? exact : fixed_number(*order, 2)};
      Plot::Slope& kept = lowest.try_emplace(*order, slope).first->second;
      if (bottom.y < kept.bottom.y) kept = slope;
    }
    for (const auto& [order, slope] : lowest) {
      if (plot_.slopes.size() < most_slopes && slope.bottom.y > -210) plot_.slopes.push_back(slope);
    }
    separate_slopes(gap / 2);
  }

  /// Lowers each triangle until it is clear of those above it.
  void separate_slopes(double gap) {
    std::vector<Plot::Slope>& slopes = plot_.slopes;
    std::sort(slopes.begin(), slopes.end(),
              [](const Plot::Slope& a, const Plot::Slope& b) { return a.bottom.y > b.bottom.y; });
    for (std::size_t i = 0; i < slopes.size(); ++i) {
      for (std::size_t above = 0; above < i; ++above) {
        if (slopes[above].bottom.x != slopes[i].bottom.x) continue;
        const double drop = std::max(0.0, slopes[i].top.y + gap - slopes[above].bottom.y);
        slopes[i].bottom.y -= drop;
        slopes[i].top.y -= drop;
      }
      y_.include(slopes[i].bottom.y);
    }
  }

  const StudyResult& study_;
  std::size_t column_;
  Abscissa abscissa_;
  Plot plot_;
  Range x_;
  Range y_;
  bool has_cached_ = false;
};

}  // namespace

Figure convergence_figure(const StudyResult& study, std::initializer_list<Abscissa> abscissae) {
  Figure figure;
  for (std::size_t c = 0; c < study.info.columns.size(); ++c) {
    for (const Abscissa abscissa : abscissae) {
      Plot plot = PlotBuilder(study, c, abscissa).build();
      for (const Plot::Curve& curve : plot.curves) {
        figure.has_floors |= !curve.floor.empty();
        figure.has_unjudged_points |=
            std::count(curve.judged.begin(), curve.judged.end(), false) > 0;
      }
      if (!plot.curves.empty()) figure.plots.push_back(std::move(plot));
    }
  }
  if (study.series.size() > 1) {
    for (const Series& series : study.series) figure.series.push_back(series_title(study, series));
  }
  return figure;
}

}  // namespace polyrate
