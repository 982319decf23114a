#include "core/methods/wg/stability.hpp"

#include <algorithm>

#include "core/methods/wg/gradient_degree.hpp"
#include "core/parallel/parallel_for.hpp"
#include "core/problem/dirichlet.hpp"

namespace polyrate {

StabilityReport stability_report(const Mesh& mesh, int k, bool irregular_quads) {
  struct ShapeStability {
    int least_r = largest_r + 1;
    int chosen_r = 0;
    double constant = 0;
  };
  const Scheme scheme{.k = k, .q = k, .irregular_quads = irregular_quads};
  const ShapeClasses classes = classify_shapes(mesh);
  const UsedShapes used(mesh, classes, dirichlet_faces(mesh, Problem()));
  std::vector<ShapeStability> shapes(classes.size());
  parallel_for(classes.size(), [&](int s) {
    const UsedShape shape = used[s];
    if (const auto least = least_stable_r(shape, scheme)) {
      const auto [r, gradient] = choose_gradient(shape, scheme, mesh.name());
      shapes[s] = {*least, r, stability_constant(shape, gradient, scheme, r)};
    }
  });

  const auto hardest = std::max_element(shapes.begin(), shapes.end(),
                                        [](auto a, auto b) { return a.least_r < b.least_r; });
  StabilityReport report;
  report.shapes = classes.size();
  report.hardest_cell = classes.first_cell[hardest - shapes.begin()];
  if (hardest->least_r > largest_r) return report;
  report.least_r = hardest->least_r;
  report.constant = hardest->constant;
  for (const int s : classes.of_cell) {
    ++report.cells_by_r[shapes[s].chosen_r];
    report.constant = std::min(report.constant, shapes[s].constant);
  }
  return report;
}

}  // namespace polyrate
