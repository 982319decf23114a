#include "core/mesh/formats/lists/mfem_nodes.hpp"

#include <algorithm>
#include <numbers>
#include <utility>

namespace polyrate {
namespace {

/// Gauss and Lobatto's points on [0, 1].
std::vector<double> lobatto_points(int order) {
  std::vector<double> points(order + 1);
  for (int i = 0; i <= order; ++i) {
    double x = -std::cos(i * std::numbers::pi / order);
    for (int step = 0; step < 20; ++step) {
      double before = 1;
      double value = x;
      for (int n = 2; n <= order; ++n) {
        before = std::exchange(value, ((2 * n - 1) * x * value - (n - 1) * before) / n);
      }
      x -= (x * value - before) / ((order + 1) * value);
    }
    points[i] = (1 + x) / 2;
  }
  return points;
}

/// Where a space has its nodes along an edge; empty if it is not known.
std::vector<double> edge_parameters(std::string_view space) {
  if (space == "Quadratic") return {0, 0.5, 1};
  if (space == "Cubic") return {0, 1.0 / 3, 2.0 / 3, 1};
  for (int order = 2; order <= 10; ++order) {
    if (space == "H1_2D_P" + std::to_string(order)) return lobatto_points(order);
  }
  return {};
}

std::array<double, 3> interpolated(const Grid& grid, std::span<const int> nodes,
                                   std::span<const double> parameters, double t) {
  const std::array first = grid.point(nodes[0]);
  std::array<double, 3> sum{};
  for (std::size_t i = 1; i < nodes.size(); ++i) {
    double weight = 1;
    for (std::size_t j = 0; j < nodes.size(); ++j) {
      if (j != i) weight *= (t - parameters[j]) / (parameters[i] - parameters[j]);
    }
    for (int axis = 0; axis < 3; ++axis) {
      sum[axis] += weight * (grid.point(nodes[i])[axis] - first[axis]);
    }
  }
  return {first[0] + sum[0], first[1] + sum[1], first[2] + sum[2]};
}

}  // namespace

void add_mfem_edge_nodes(Grid& grid, std::string_view space, int vertices) {
  const std::vector<double> parameters = edge_parameters(space);
  const int inner = static_cast<int>(parameters.size()) - 2;
  const int given = grid.point_count();
  // Edges are numbered as the elements first name them, and run from their lower vertex.
  std::map<std::pair<int, int>, int> edges;
  for (int c = 0; c < grid.cells.size() && inner > 0; ++c) {
    if (grid.dimension(c) != 2) continue;
    const auto corners = grid.cells.cell(c);
    std::vector<int> nodes(corners.begin(), corners.end());
    for (std::size_t i = 0; i < corners.size(); ++i) {
      const auto [low, high] = std::minmax(corners[i], corners[(i + 1) % corners.size()]);
      const auto [edge, is_new] = edges.try_emplace({low, high}, static_cast<int>(edges.size()));
      const int first = edge->second * inner;
      if (vertices + first + inner > given) return grid.high_order_cells.clear();
      std::vector<int> own{low};
      for (int j = 0; j < inner; ++j) {
        own.push_back(vertices + first + j);
        nodes.push_back(given + first + (low == corners[i] ? j : inner - 1 - j));
      }
      own.push_back(high);
      for (int j = 1; j <= inner && is_new; ++j) {
        grid.add_point(interpolated(grid, own, parameters, j / (inner + 1.0)));
      }
    }
    grid.high_order_cells.push_back({grid.types[c], std::move(nodes)});
  }
}

}  // namespace polyrate
