#include "core/hybrid/batch.hpp"

#include <algorithm>

#include "core/linear/dense.hpp"
#include "core/parallel/parallel_for.hpp"
#include "core/polynomial/graded.hpp"

namespace polyrate {
namespace {

/// Points in a batch: its matrices stay in the fastest caches.
constexpr int batch_points = 1024;

using Visit = std::function<void(const Batch&)>;

/// A batch with its tables filled from a rule on the round cell, and no cells yet.
Batch tabulate(const Discretization& d, int c, int degree, const Quadrature& rule) {
  Batch batch{
      d.shape(c), d.regions[c], {}, as_vector(rule.weights), {}, {}, PointList(rule.dimension)};
  batch.basis = batch.shape.basis.values(rule.points(), degree);
  batch.weighted_basis = batch.weights.asDiagonal() * batch.basis.leftCols(d.cell_unknowns());
  return batch;
}

void visit_regular(const Discretization& d, std::span<const int> cells, int degree,
                   const Visit& visit) {
  const RoundCell& cell = d.shape(cells[0]).cell;
  Quadrature rule = cell_quadrature(cell.polytope(), d.rule_degree());
  Batch batch = tabulate(d, cells[0], degree, rule);
  const int count = rule.size();
  for (int i = 0; i < count; ++i) rule.set(i, cell.to_offset(rule[i]));
  const std::size_t step = std::max(4, batch_points / count / 4 * 4);
  const std::array coordinates{&batch.at.x, &batch.at.y, &batch.at.z};
  for (std::size_t first = 0; first < cells.size(); first += step) {
    batch.cells = cells.subspan(first, std::min(step, cells.size() - first));
    batch.at.resize(count * batch.cells.size());
    for (std::size_t j = 0; j < batch.cells.size(); ++j) {
      const int c = batch.cells[j];
      for (int axis = 0; axis < rule.dimension; ++axis) {
        Eigen::ArrayXd::Map(coordinates[axis]->data() + j * count, count) =
            d.corner(c)[axis] + d.scale(c) * as_vector(rule.points().along(axis)).array();
      }
    }
    visit(batch);
  }
}

/// The rule is made on the real cell, where points keep their distance from the singular one.
void visit_graded(const Discretization& d, int c, int degree, Quadrature real, const Visit& visit) {
  Quadrature round = real;
  for (int i = 0; i < real.size(); ++i) {
    round.set(i, d.shape(c).cell.to_round((1 / d.scale(c)) * (real[i] - d.corner(c))));
    round.weights[i] /= d.measure(c);
  }
  Batch batch = tabulate(d, c, degree, round);
  batch.cells = {&c, 1};
  batch.at = std::move(real);
  visit(batch);
}

}  // namespace

Eigen::MatrixXd Batch::sample(const Field& field, int components) const {
  Eigen::MatrixXd values(weights.size(), components * std::ssize(cells));
  field(at.points(), as_span(values));
  return values;
}

void for_each_batch(const Discretization& d, int degree, std::span<const Point> singular,
                    const Visit& visit) {
  parallel_for(static_cast<int>(d.runs.size()), [&](int run) {
    std::vector<int> regular = d.runs[run];
    if (!singular.empty()) {
      Polytope cell;
      regular.clear();
      for (const int c : d.runs[run]) {
        if (touched_point(d.mesh.polytope(c, cell), singular)) {
          visit_graded(d, c, degree, graded_quadrature(cell, d.rule_degree(), singular), visit);
        } else {
          regular.push_back(c);
        }
      }
    }
    if (!regular.empty()) visit_regular(d, regular, degree, visit);
  });
}

}  // namespace polyrate
