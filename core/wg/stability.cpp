#include "core/wg/stability.hpp"

#include <algorithm>

#include "core/mesh/shapes.hpp"
#include "core/parallel/parallel_for.hpp"
#include "core/wg/gradient_degree.hpp"

namespace polyrate {
namespace {

RoundCell round_cell(const Mesh& mesh, int c) {
  std::vector<Point> corners;
  return RoundCell(mesh.polygon(c, corners));
}

}  // namespace

StabilityReport survey_stability(const Mesh& mesh, int k) {
  struct Finding {
    int least_r = largest_r + 1;
    int chosen_r = 0;
    double constant = 0;
  };
  const Scheme scheme{k, k};
  const ShapeClasses classes = classify_shapes(mesh);
  std::vector<Finding> findings(classes.size());
  parallel_for(classes.size(), [&](int s) {
    const RoundCell cell = round_cell(mesh, classes.first_cell[s]);
    if (const auto least = least_stable_r(cell, scheme)) {
      const auto [r, gradient] = choose_gradient(cell, scheme, mesh, classes.first_cell[s]);
      findings[s] = {*least, r, stability_constant(cell, gradient, scheme, r)};
    }
  });

  const auto hardest = std::max_element(findings.begin(), findings.end(),
                                        [](auto a, auto b) { return a.least_r < b.least_r; });
  StabilityReport report;
  report.shapes = classes.size();
  report.hardest_cell = classes.first_cell[hardest - findings.begin()];
  if (hardest->least_r > largest_r) return report;
  report.least_r = hardest->least_r;
  report.constant = hardest->constant;
  for (const int s : classes.of_cell) {
    ++report.cells_by_r[findings[s].chosen_r];
    report.constant = std::min(report.constant, findings[s].constant);
  }
  return report;
}

void check_stability(const Mesh& mesh, const Scheme& scheme, int most_shapes) {
  const ShapeClasses classes = classify_shapes(mesh);
  parallel_for(std::min(classes.size(), most_shapes), [&](int s) {
    const int c = classes.first_cell[s];
    static_cast<void>(choose_gradient(round_cell(mesh, c), scheme, mesh, c));
  });
}

}  // namespace polyrate
