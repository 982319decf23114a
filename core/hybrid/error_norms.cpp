#include "core/hybrid/error_norms.hpp"

#include <algorithm>
#include <limits>

#include "core/field/underflow.hpp"
#include "core/hybrid/batch.hpp"
#include "core/hybrid/edge_projection.hpp"
#include "core/hybrid/solution.hpp"
#include "core/linear/dense.hpp"

namespace polyrate {
namespace {

using Eigen::MatrixXd;
using Eigen::VectorXd;

/// One cell's share of each squared norm. They are summed in the order of the cells, so that the
/// result does not depend on the threads.
struct Share {
  double l2_projection = 0;
  double energy = 0;
  double l2 = 0;
  double h1 = 0;
  double max = 0;  ///< not squared
  double integral = 0;
};

/// Q_b u - u_b in every slot.
MatrixXd edge_errors(const Solution& solution, std::span<const ExactSolution> exact,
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
                                             d.scheme.q, d.rule_degree(), singular);
    for (int i = 0; i < values.cols(); ++i) {
      const int e = edges[region][i];
      const int slot = d.regions[d.mesh.edge(e).cells[0]] == region ? e : d.second_slot[e];
      for (int j = 0; j < d.modes(); ++j) errors(j, slot) += values(j, i);
    }
  }
  return errors;
}

/// The mean of a grad(u - u_0) . grad(u - u_0) on each cell of the batch.
VectorXd gradient_errors(const Discretization& d, const Batch& batch, const MatrixXd& interior,
                         const Region& region, const ExactSolution& exact) {
  const auto count = interior.cols();
  const auto lower = batch.basis.leftCols(batch.shape.derivative_x.rows());
  const MatrixXd round_x = product(lower, product(batch.shape.derivative_x, interior));
  const MatrixXd round_y = product(lower, product(batch.shape.derivative_y, interior));
  const MatrixXd gradient = batch.sample(exact.gradient, 2);
  const MatrixXd a = region.constant_a ? MatrixXd() : batch.sample(region.a, 3);
  VectorXd means = VectorXd::Zero(count);
  for (int j = 0; j < count; ++j) {
    const double unit = 1 / d.scale(batch.cells[j]);
    for (int i = 0; i < round_x.rows(); ++i) {
      const Point error =
          Point{gradient(i, j), gradient(i, count + j)} -
          unit * batch.shape.cell.gradient_to_offset({round_x(i, j), round_y(i, j)});
      const Tensor here = region.constant_a ? *region.constant_a
                                            : Tensor{a(i, j), a(i, count + j), a(i, 2 * count + j)};
      means[j] += batch.weights[i] * dot(error, here * error);
    }
  }
  return means;
}

ErrorNorms sum_shares(const Discretization& d, const std::vector<Share>& shares,
                      std::size_t regions) {
  ErrorNorms result;
  result.integrals.resize(regions);
  result.cell_errors.resize(shares.size());
  Share sum;
  for (int c = 0; c < std::ssize(shares); ++c) {
    const Share& share = shares[c];
    sum.l2_projection += share.l2_projection;
    sum.energy += share.energy;
    sum.l2 += share.l2;
    sum.h1 += share.h1;
    sum.max = std::max(sum.max, share.max);
    result.integrals[d.regions[c]] += share.integral;
    result.cell_errors[c] = std::sqrt(share.l2) / d.scale(c);
  }
  // A maximum would drop a NaN, which the sum keeps.
  result.values = {std::sqrt(sum.l2_projection), std::sqrt(sum.energy), std::sqrt(sum.l2),
                   std::sqrt(sum.h1), std::isnan(sum.l2) ? sum.l2 : sum.max};
  return result;
}

void require_measurable(const Solution& solution, double largest_error) {
  const Discretization& d = solution.space;
  double area = 0;
  double root_a = std::numeric_limits<double>::infinity();
  for (const std::vector<int>& run : d.runs) {
    for (const int c : run) area += d.area(c);
    // In two dimensions a cell's stiffness has the size of a, whatever the size of the cell.
    root_a = std::min(root_a, d.cell_operator(run[0]).root_diagonal.maxCoeff());
  }
  require_no_underflow(std::max(largest_error, solution.interior.cwiseAbs().maxCoeff()), area,
                       root_a * root_a);
}

}  // namespace

ErrorNorms error_norms(const Solution& solution, const Problem& problem,
                       std::span<const ExactSolution> exact, std::span<const Norm> wanted) {
  constexpr double nan = std::numeric_limits<double>::quiet_NaN();
  const Discretization& d = solution.space;
  const bool energy = std::find(wanted.begin(), wanted.end(), Norm::energy) != wanted.end();
  const bool h1 = std::find(wanted.begin(), wanted.end(), Norm::h1) != wanted.end();
  const MatrixXd on_edges =
      energy ? edge_errors(solution, exact, problem.singular_points) : MatrixXd();

  std::vector<Share> shares(d.mesh.cell_count());
  for_each_batch(d, problem.singular_points, [&](const Batch& batch) {
    MatrixXd interior(solution.interior.rows(), batch.cells.size());
    for (int j = 0; j < interior.cols(); ++j)
      interior.col(j) = solution.interior.col(batch.cells[j]);
    // u - u_0 comes first, so that the rule's own round-off multiplies only the error.
    MatrixXd errors = batch.sample(exact[batch.region].value);
    add_product(errors, -1, batch.basis, interior);
    const MatrixXd projected = inner_products(batch.weighted_basis, errors);
    const VectorXd gradients =
        h1 ? gradient_errors(d, batch, interior, problem.regions[batch.region], exact[batch.region])
           : VectorXd::Constant(interior.cols(), nan);
    VectorXd inside;
    VectorXd around;
    OperatorWorkspace workspace;
    for (int j = 0; j < interior.cols(); ++j) {
      const int c = batch.cells[j];
      const double area = d.area(c);
      shares[c] = {.l2_projection = area * projected.col(j).squaredNorm(),
                   .energy = nan,
                   .l2 = area * errors.col(j).cwiseAbs2().dot(batch.weights),
                   .h1 = area * gradients[j],
                   .max = errors.col(j).cwiseAbs().maxCoeff(),
                   .integral = area * (interior(0, j) + projected(0, j))};
      if (!energy) continue;
      inside = projected.col(j);
      inside[0] -= d.gather(on_edges, c, around);
      shares[c].energy = workspace.energy(d.cell_operator(c), inside, around);
    }
  });
  ErrorNorms result = sum_shares(d, shares, exact.size());
  require_measurable(solution, result[Norm::max]);
  return result;
}

}  // namespace polyrate
