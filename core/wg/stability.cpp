#include "core/wg/stability.hpp"

#include <algorithm>

#include "core/parallel/parallel_for.hpp"
#include "core/wg/dirichlet.hpp"
#include "core/wg/gradient_degree.hpp"

namespace polyrate {

StabilityReport survey_stability(const Mesh& mesh, int k) {
  struct Finding {
    int least_r = largest_r + 1;
    int chosen_r = 0;
    double constant = 0;
  };
  const Scheme scheme{k, k};
  const ShapeClasses classes = classify_shapes(mesh);
  const UsedShapes used(mesh, classes, dirichlet_edges(mesh, Problem()));
  std::vector<Finding> findings(classes.size());
  parallel_for(classes.size(), [&](int s) {
    const UsedShape shape = used[s];
    if (const auto least = least_stable_r(shape, scheme)) {
      const auto [r, gradient] = choose_gradient(shape, scheme, mesh.name());
      findings[s] = {*least, r, stability_constant(shape, gradient, scheme, r)};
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

void check_stability(const Mesh& mesh, const Problem& problem, const Scheme& scheme,
                     int most_shapes) {
  const ShapeClasses classes = classify_shapes(mesh);
  const UsedShapes used(mesh, classes, dirichlet_edges(mesh, problem));
  parallel_for(std::min(classes.size(), most_shapes),
               [&](int s) { static_cast<void>(choose_gradient(used[s], scheme, mesh.name())); });
}

}  // namespace polyrate
