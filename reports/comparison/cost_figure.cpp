#include "reports/comparison/cost_figure.hpp"

#include <algorithm>

#include "reports/figures/convergence_figure.hpp"
#include "reports/text/titles.hpp"

namespace polyrate {
namespace {

/// The series with these parameters, as their indices.
std::vector<std::size_t> series_with(const StudyResult& study, const Parameters& parameters) {
  std::vector<std::size_t> found;
  for (std::size_t s = 0; s < study.series.size(); ++s) {
    if (study.series[s].parameters == parameters) found.push_back(s);
  }
  return found;
}

/// Adds the panels of one set of parameters. All sets have the same degrees, and so one legend.
void add_panels(const Comparison& comparison, const std::vector<std::size_t>& chosen,
                Figure& figure) {
  const StudyResult& common = comparison.common;
  StudyResult together{common.info};
  figure.series.clear();
  figure.looks.clear();
  // A variant has a colour and a degree has a marker, while there are enough of both.
  const bool by_kind = chosen.size() > 1 && chosen.size() <= marker_count &&
                       comparison.variants.size() <= series_colours.size();
  for (const StudyResult* variant : comparison.variants) {
    StudyResult own{variant->info};
    own.info.swept.clear();
    for (const std::size_t s : chosen) own.series.push_back(variant->series[s]);
    for (const Series& series : own.series) {
      append_item(figure.series.emplace_back(variant_title(*variant)), series_title(own, series));
      const std::size_t index = together.series.size();
      figure.looks.push_back(by_kind ? look_with(index / chosen.size(), index % chosen.size())
                                     : index);
      together.series.push_back(series);
    }
  }
  Figure panels = convergence_figure(together, {Abscissa::unknowns, Abscissa::solve_seconds});
  figure.has_unjudged_points |= panels.has_unjudged_points;
  for (Plot& plot : panels.plots) {
    for (Plot::Curve& curve : plot.curves) curve.series = figure.looks[curve.series];
    append_item(plot.y_title, swept_title(common.info, common.series[chosen[0]]));
    figure.plots.push_back(std::move(plot));
  }
}

}  // namespace

Figure cost_figure(const Comparison& comparison) {
  Figure figure;
  for (std::size_t s = 0; s < comparison.common.series.size(); ++s) {
    const auto chosen = series_with(comparison.common, comparison.common.series[s].parameters);
    if (!chosen.empty() && chosen[0] == s) add_panels(comparison, chosen, figure);
  }
  return figure;
}

}  // namespace polyrate
