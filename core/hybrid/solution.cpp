#include "core/hybrid/solution.hpp"

#include <algorithm>
#include <numeric>

#include "core/hybrid/batch.hpp"
#include "core/hybrid/edge_projection.hpp"
#include "core/linear/dense.hpp"

namespace polyrate {
namespace {

using Eigen::MatrixXd;

/// Calls visit(shape, indices, basis) for groups of the points whose cells have one shape;
/// `basis` has a row for each of the indices.
template <class Visit>
void for_each_shape(const Discretization& d, std::span<const int> cells, Points at,
                    const Visit& visit) {
  constexpr std::size_t group_size = 256;
  std::vector<double> x;
  std::vector<double> y;
  std::vector<int> order;
  for (std::size_t first = 0; first < cells.size(); first += group_size) {
    order.resize(std::min(group_size, cells.size() - first));
    std::iota(order.begin(), order.end(), static_cast<int>(first));
    for (auto begin = order.begin(); begin != order.end();) {
      const Shape& shape = d.shape(cells[*begin]);
      const auto end =
          std::partition(begin, order.end(), [&](int i) { return &d.shape(cells[i]) == &shape; });
      const std::span<const int> indices(begin, end);
      x.clear();
      y.clear();
      for (const int i : indices) {
        const Point offset = Point{at.x[i], at.y[i]} - d.corner(cells[i]);
        const Point round = shape.cell.to_round((1 / d.scale(cells[i])) * offset);
        x.push_back(round.x);
        y.push_back(round.y);
      }
      visit(shape, indices, shape.basis.values({x, y}));
      begin = end;
    }
  }
}

/// The sum of a row of `basis` times the coefficients of cell c.
double combine(const HybridSolution& solution, const MatrixXd& basis, int row, int c) {
  double sum = 0;
  for (int j = 0; j < basis.cols(); ++j) sum += basis(row, j) * solution.interior(j, c);
  return sum;
}

/// The gradient at the batch's points: a column for each cell, for each component in turn.
MatrixXd batch_gradients(const Discretization& d, const Batch& batch,
                         const MatrixXd& coefficients) {
  const auto count = coefficients.cols();
  const auto lower = batch.basis.leftCols(batch.shape.derivative_x.rows());
  const MatrixXd round_x = product(lower, product(batch.shape.derivative_x, coefficients));
  const MatrixXd round_y = product(lower, product(batch.shape.derivative_y, coefficients));
  MatrixXd gradients(lower.rows(), 2 * count);
  for (int j = 0; j < count; ++j) {
    const double unit = 1 / d.scale(batch.cells[j]);
    for (int i = 0; i < lower.rows(); ++i) {
      const Point gradient =
          unit * batch.shape.cell.gradient_to_offset({round_x(i, j), round_y(i, j)});
      gradients(i, j) = gradient.x;
      gradients(i, count + j) = gradient.y;
    }
  }
  return gradients;
}

/// Q_b u - u_b in every slot.
MatrixXd edge_errors(const HybridSolution& solution, std::span<const ExactSolution> exact,
                     std::span<const Point> singular) {
  const Discretization& d = solution.space;
  std::vector<std::vector<int>> edges(exact.size());
  for (int e = 0; e < d.mesh.edge_count(); ++e) {
    edges[d.regions[d.mesh.edge(e).cells[0]]].push_back(e);
    if (d.second_slot[e] != e) edges[d.regions[d.mesh.edge(e).cells[1]]].push_back(e);
  }
  MatrixXd errors = -solution.edges;
  for (int region = 0; region < std::ssize(exact); ++region) {
    const MatrixXd values = project_on_edges(d.mesh, edges[region], on_edges(exact[region].value),
                                             d.method.edge_degree, d.rule_degree(), singular);
    for (int i = 0; i < values.cols(); ++i) {
      const int e = edges[region][i];
      const int slot = d.regions[d.mesh.edge(e).cells[0]] == region ? e : d.second_slot[e];
      for (int j = 0; j < d.modes(); ++j) errors(j, slot) += values(j, i);
    }
  }
  return errors;
}

}  // namespace

void HybridSolution::evaluate(std::span<const int> cells, Points at, std::span<double> out) const {
  for_each_shape(space, cells, at,
                 [&](const Shape& /*shape*/, std::span<const int> indices, const MatrixXd& basis) {
                   for (int row = 0; row < basis.rows(); ++row) {
                     out[indices[row]] = combine(*this, basis, row, cells[indices[row]]);
                   }
                 });
}

void HybridSolution::evaluate_gradient(std::span<const int> cells, Points at,
                                       std::span<double> out) const {
  const auto visit = [&](const Shape& shape, std::span<const int> indices, const MatrixXd& basis) {
    const auto lower = basis.leftCols(shape.derivative_x.rows());
    const MatrixXd along_x = product(lower, shape.derivative_x);
    const MatrixXd along_y = product(lower, shape.derivative_y);
    for (int row = 0; row < basis.rows(); ++row) {
      const int i = indices[row];
      const Point gradient = shape.cell.gradient_to_offset(
          {combine(*this, along_x, row, cells[i]), combine(*this, along_y, row, cells[i])});
      out[i] = gradient.x / space.scale(cells[i]);
      out[at.size() + i] = gradient.y / space.scale(cells[i]);
    }
  };
  for_each_shape(space, cells, at, visit);
}

void HybridSolution::sample(std::span<const Point> singular, bool with_gradients,
                            const std::function<void(const FieldSamples&)>& visit) const {
  for_each_batch(space, singular, [&](const Batch& batch) {
    MatrixXd coefficients(interior.rows(), batch.cells.size());
    std::vector<double> areas(batch.cells.size());
    for (int j = 0; j < coefficients.cols(); ++j) {
      coefficients.col(j) = interior.col(batch.cells[j]);
      areas[j] = space.area(batch.cells[j]);
    }
    const MatrixXd values = product(batch.basis, coefficients);
    const MatrixXd gradients =
        with_gradients ? batch_gradients(space, batch, coefficients) : MatrixXd();
    const auto all = [](const auto& matrix) {
      return std::span<const double>(matrix.data(), matrix.size());
    };
    visit({batch.region,
           batch.cells,
           areas,
           all(batch.weights),
           {all(batch.x), all(batch.y)},
           all(values),
           all(gradients),
           all(batch.weighted_basis)});
  });
}

EnergyOfError HybridSolution::energy_of_error(std::span<const ExactSolution> exact,
                                              std::span<const Point> singular) const {
  return
      [this, on_edges = edge_errors(*this, exact, singular)](
          const FieldSamples& samples, std::span<const double> projected, std::span<double> out) {
        Eigen::VectorXd inside;
        Eigen::VectorXd around;
        OperatorWorkspace workspace;
        for (std::size_t j = 0; j < out.size(); ++j) {
          const int c = samples.cells[j];
          inside = as_vector(projected.subspan(j * interior.rows(), interior.rows()));
          inside[0] -= space.gather(on_edges, c, around);
          out[j] = workspace.energy(space.cell_operator(c), inside, around);
        }
      };
}

}  // namespace polyrate
