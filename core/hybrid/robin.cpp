#include "core/hybrid/robin.hpp"

#include <map>

#include "core/hybrid/edge_projection.hpp"

namespace polyrate {
namespace {

/// The Legendre coefficients of L_i L_j for i, j <= q: a row for each pair.
Eigen::MatrixXd legendre_products(int q) {
  const LineRule& rule = gauss_rule(4 * q);
  const Eigen::MatrixXd projection = legendre_projection(rule, 2 * q);
  Eigen::MatrixXd products = Eigen::MatrixXd::Zero(Eigen::Index{q + 1} * (q + 1), 2 * q + 1);
  std::vector<double> values(q + 1);
  for (Eigen::Index point = 0; point < projection.rows(); ++point) {
    legendre(rule.points[point], values);
    for (Eigen::Index pair = 0; pair < products.rows(); ++pair) {
      products.row(pair) += values[pair / (q + 1)] * values[pair % (q + 1)] * projection.row(point);
    }
  }
  return products;
}

}  // namespace

std::vector<RobinTerm> robin_terms(const Discretization& d, const Problem& problem,
                                   std::span<const int> boundaries) {
  std::map<int, std::vector<int>> edges_of;
  for (int e = 0; e < d.mesh.edge_count(); ++e) {
    if (problem.type_of(boundaries[e]) == BoundaryType::robin) edges_of[boundaries[e]].push_back(e);
  }
  std::vector<RobinTerm> terms;
  const int q = d.modes() - 1;
  for (const auto& [boundary, edges] : edges_of) {
    const Eigen::MatrixXd products = legendre_products(q);
    const Eigen::MatrixXd alpha =
        project_on_edges(d.mesh, edges, problem.boundaries[boundary].alpha, 2 * q, d.rule_degree(),
                         problem.singular_points);
    for (int i = 0; i < alpha.cols(); ++i) {
      const auto [from, to] = d.mesh.edge(edges[i]).vertices;
      const Eigen::VectorXd means = products.lazyProduct(alpha.col(i));
      terms.push_back({edges[i], length(d.mesh.vertex(to) - d.mesh.vertex(from)) *
                                     means.reshaped(q + 1, q + 1)});
    }
  }
  return terms;
}

}  // namespace polyrate
