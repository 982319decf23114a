#pragma once

#include <span>

#include <Eigen/Core>

#include "core/polynomial/gauss.hpp"
#include "core/problem/problem.hpp"

namespace polyrate {

/// Takes values at the points of `rule` to Legendre coefficients: a row per point and a column per
/// degree from 0 to q.
[[nodiscard]] Eigen::MatrixXd legendre_projection(const LineRule& rule, int q);

/// Q_b of a function on some edges: a column of q + 1 Legendre coefficients for each, along the
/// edge's own direction. The normals that `field` sees point out of each edge's first cell.
[[nodiscard]] Eigen::MatrixXd project_on_edges(const Mesh& mesh, std::span<const int> edges,
                                               const EdgeField& field, int q, int rule_degree,
                                               std::span<const Point> singular);

/// The field as one that ignores the normals. It refers to `field`.
[[nodiscard]] EdgeField on_edges(const Field& field);

}  // namespace polyrate
