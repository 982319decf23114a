#include "core/hybrid/evaluate.hpp"

#include <algorithm>
#include <numeric>

#include <fmt/core.h>

#include "core/diagnostics/errors.hpp"
#include "core/hybrid/solution.hpp"
#include "core/linear/dense.hpp"
#include "core/mesh/locator.hpp"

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
double combine(const Solution& solution, const MatrixXd& basis, int row, int c) {
  double sum = 0;
  for (int j = 0; j < basis.cols(); ++j) sum += basis(row, j) * solution.interior(j, c);
  return sum;
}

}  // namespace

void evaluate(const Solution& solution, std::span<const int> cells, Points at,
              std::span<double> values) {
  for_each_shape(solution.space, cells, at,
                 [&](const Shape& /*shape*/, std::span<const int> indices, const MatrixXd& basis) {
                   for (int row = 0; row < basis.rows(); ++row) {
                     values[indices[row]] = combine(solution, basis, row, cells[indices[row]]);
                   }
                 });
}

void evaluate_gradient(const Solution& solution, std::span<const int> cells, Points at,
                       std::span<double> gradients) {
  const auto visit = [&](const Shape& shape, std::span<const int> indices, const MatrixXd& basis) {
    const auto lower = basis.leftCols(shape.derivative_x.rows());
    const MatrixXd along_x = product(lower, shape.derivative_x);
    const MatrixXd along_y = product(lower, shape.derivative_y);
    for (int row = 0; row < basis.rows(); ++row) {
      const int i = indices[row];
      const Point gradient = shape.cell.gradient_to_offset(
          {combine(solution, along_x, row, cells[i]), combine(solution, along_y, row, cells[i])});
      gradients[i] = gradient.x / solution.space.scale(cells[i]);
      gradients[at.size() + i] = gradient.y / solution.space.scale(cells[i]);
    }
  };
  for_each_shape(solution.space, cells, at, visit);
}

std::vector<double> region_integrals(const Solution& solution, int region_count) {
  const Discretization& d = solution.space;
  std::vector<double> integrals(region_count);
  for (int c = 0; c < d.mesh.cell_count(); ++c) {
    integrals[d.regions[c]] += d.area(c) * solution.interior(0, c);
  }
  return integrals;
}

std::vector<ExactSolution> as_exact(const std::shared_ptr<const Solution>& solution,
                                    int region_count) {
  const Discretization& d = solution->space;
  std::vector<std::vector<int>> cells(region_count);
  for (int c = 0; c < d.mesh.cell_count(); ++c) cells[d.regions[c]].push_back(c);

  std::vector<ExactSolution> exact;
  for (const std::vector<int>& own : cells) {
    const auto locator = own.empty() ? nullptr : std::make_shared<CellLocator>(d.mesh, own);
    const auto field = [&](auto* evaluator) {
      return [solution, locator, evaluator](Points at, std::span<double> out) {
        if (!locator) {
          throw InputError(fmt::format(
              "the reference's mesh has no cell of the region at ({:g}, {:g})", at.x[0], at.y[0]));
        }
        std::vector<int> found(at.size());
        for (std::size_t i = 0; i < at.size(); ++i) {
          found[i] = locator->nearest({at.x[i], at.y[i]}, i > 0 ? found[i - 1] : -1);
        }
        evaluator(*solution, found, at, out);
      };
    };
    exact.push_back({field(&evaluate), field(&evaluate_gradient)});
  }
  return exact;
}

}  // namespace polyrate
