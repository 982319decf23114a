#include "core/hybrid/loads.hpp"

#include <algorithm>
#include <map>

#include "core/hybrid/batch.hpp"
#include "core/hybrid/edge_projection.hpp"
#include "core/linear/dense.hpp"

namespace polyrate {
namespace {

using Eigen::MatrixXd;

/// The field for normals that point the other way, times `factor`. It refers to `field`.
EdgeField turned(const EdgeField& field, double factor) {
  return [&field, factor](Points at, Points normals, std::span<double> out) {
    std::vector<double> x(at.size());
    std::vector<double> y(at.size());
    std::transform(normals.x.begin(), normals.x.end(), x.begin(), std::negate());
    std::transform(normals.y.begin(), normals.y.end(), y.begin(), std::negate());
    field(at, {x, y}, out);
    for (double& value : out) value *= factor;
  };
}

/// Adds the data on edges to the loads.
class EdgeLoads {
 public:
  EdgeLoads(const Discretization& d, const Problem& problem, Loads& loads)
      : d_(d), problem_(problem), loads_(loads) {}

  void add_boundary(std::span<const int> boundaries) {
    std::map<std::pair<int, int>, std::vector<int>> groups;
    for (int e = 0; e < d_.mesh.edge_count(); ++e) {
      const Edge& edge = d_.mesh.edge(e);
      if (edge.on_boundary()) groups[{boundaries[e], d_.regions[edge.cells[0]]}].push_back(e);
    }
    for (const auto& [key, edges] : groups) {
      const EdgeField data = problem_.boundary_data(key.first, key.second);
      if (problem_.type_of(key.first) == BoundaryType::dirichlet) {
        const MatrixXd values = project(edges, data);
        for (int i = 0; i < values.cols(); ++i) loads_.known.col(edges[i]) = values.col(i);
      } else if (data) {
        add_flux(edges, data);
      }
    }
  }

  void add_interfaces() {
    std::map<std::pair<int, int>, std::vector<int>> groups;
    for (int e = 0; e < d_.mesh.edge_count(); ++e) {
      const auto [first, second] = d_.mesh.edge(e).cells;
      if (d_.second_slot[e] != e) groups[{d_.regions[first], d_.regions[second]}].push_back(e);
    }
    for (const Interface& interface : problem_.interfaces) {
      const std::vector<int>& forward = groups[{interface.first, interface.second}];
      const std::vector<int>& backward = groups[{interface.second, interface.first}];
      if (interface.g_d) {
        add_jump(forward, interface.g_d);
        add_jump(backward, turned(interface.g_d, -1));
      }
      if (interface.g_n) {
        add_flux(forward, interface.g_n);
        add_flux(backward, turned(interface.g_n, 1));
      }
    }
  }

 private:
  [[nodiscard]] MatrixXd project(std::span<const int> edges, const EdgeField& field) const {
    return project_on_edges(d_.mesh, edges, field, d_.method.edge_degree, d_.rule_degree(),
                            problem_.singular_points);
  }

  void add_jump(std::span<const int> edges, const EdgeField& first_less_second) {
    const MatrixXd jumps = project(edges, first_less_second);
    for (int i = 0; i < jumps.cols(); ++i) {
      loads_.known.col(d_.second_slot[edges[i]]) -= jumps.col(i);
    }
  }

  void add_flux(std::span<const int> edges, const EdgeField& flux) {
    const MatrixXd means = project(edges, flux);
    for (int i = 0; i < means.cols(); ++i) {
      const auto [from, to] = d_.mesh.edge(edges[i]).vertices;
      loads_.fluxes.col(edges[i]) +=
          length(d_.mesh.vertex(to) - d_.mesh.vertex(from)) * means.col(i);
    }
  }

  const Discretization& d_;
  const Problem& problem_;
  Loads& loads_;
};

}  // namespace

Loads compute_loads(const Discretization& d, const Problem& problem,
                    std::span<const int> boundaries) {
  Loads loads{MatrixXd(polynomial_count(d.method.cell_degree), d.mesh.cell_count()),
              MatrixXd::Zero(d.modes(), d.slot_count),
              MatrixXd::Zero(d.modes(), d.mesh.edge_count())};
  for_each_batch(d, problem.singular_points, [&](const Batch& batch) {
    const MatrixXd means =
        inner_products(batch.weighted_basis, batch.sample(problem.regions[batch.region].f));
    for (int j = 0; j < means.cols(); ++j) {
      loads.interior.col(batch.cells[j]) = d.area(batch.cells[j]) * means.col(j);
    }
  });
  EdgeLoads edges(d, problem, loads);
  edges.add_boundary(boundaries);
  edges.add_interfaces();
  return loads;
}

}  // namespace polyrate
