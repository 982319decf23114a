#include "core/hybrid/batch.hpp"

#include <algorithm>

#include "core/linear/dense.hpp"
#include "core/parallel/parallel_for.hpp"

namespace polyrate {
namespace {

/// Points in a batch: its matrices stay in the fastest caches.
constexpr int batch_points = 1024;

using Visit = std::function<void(const Batch&)>;

/// A batch with its tables filled from a rule on the round cell, and no cells yet.
Batch tabulate(const Discretization& d, int c, const Quadrature& rule) {
  Batch batch{d.shape(c), d.regions[c]};
  batch.weights = as_vector(rule.weights);
  batch.basis = batch.shape.basis.values(rule.points());
  batch.weighted_basis = batch.weights.asDiagonal() * batch.basis;
  return batch;
}

void visit_regular(const Discretization& d, std::span<const int> cells, const Visit& visit) {
  const RoundCell& cell = d.shape(cells[0]).cell;
  Quadrature rule = polygon_quadrature(cell.corners(), d.rule_degree());
  Batch batch = tabulate(d, cells[0], rule);
  for (int i = 0; i < rule.size(); ++i) {
    const Point offset = cell.to_offset({rule.x[i], rule.y[i]});
    rule.x[i] = offset.x;
    rule.y[i] = offset.y;
  }
  const std::size_t step = std::max(4, batch_points / rule.size() / 4 * 4);
  for (std::size_t first = 0; first < cells.size(); first += step) {
    batch.cells = cells.subspan(first, std::min(step, cells.size() - first));
    batch.x.resize(rule.size(), static_cast<Eigen::Index>(batch.cells.size()));
    batch.y.resizeLike(batch.x);
    for (int j = 0; j < batch.x.cols(); ++j) {
      const int c = batch.cells[j];
      batch.x.col(j) = d.corner(c).x + d.scale(c) * as_vector(rule.x).array();
      batch.y.col(j) = d.corner(c).y + d.scale(c) * as_vector(rule.y).array();
    }
    visit(batch);
  }
}

/// The rule is made on the real cell, where points keep their distance from the singular one.
void visit_graded(const Discretization& d, int c, Polygon polygon, std::span<const Point> singular,
                  const Visit& visit) {
  const Quadrature real = graded_quadrature(polygon, d.rule_degree(), singular);
  Quadrature round = real;
  for (int i = 0; i < real.size(); ++i) {
    const Point offset = (1 / d.scale(c)) * (Point{real.x[i], real.y[i]} - polygon[0]);
    const Point point = d.shape(c).cell.to_round(offset);
    round.x[i] = point.x;
    round.y[i] = point.y;
    round.weights[i] /= d.area(c);
  }
  Batch batch = tabulate(d, c, round);
  batch.cells = {&c, 1};
  batch.x = as_vector(real.x);
  batch.y = as_vector(real.y);
  visit(batch);
}

}  // namespace

Eigen::MatrixXd Batch::sample(const Field& field, int components) const {
  const auto count = static_cast<std::size_t>(x.size());
  Eigen::MatrixXd values(x.rows(), components * x.cols());
  field({{x.data(), count}, {y.data(), count}}, as_span(values));
  return values;
}

void for_each_batch(const Discretization& d, std::span<const Point> singular, const Visit& visit) {
  parallel_for(static_cast<int>(d.runs.size()), [&](int run) {
    std::vector<int> regular = d.runs[run];
    if (!singular.empty()) {
      std::vector<Point> corners;
      regular.clear();
      for (const int c : d.runs[run]) {
        const Polygon polygon = d.mesh.polygon(c, corners);
        if (touched_point(polygon, singular)) {
          visit_graded(d, c, polygon, singular, visit);
        } else {
          regular.push_back(c);
        }
      }
    }
    if (!regular.empty()) visit_regular(d, regular, visit);
  });
}

}  // namespace polyrate
