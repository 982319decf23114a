#include "core/hybrid/solution.hpp"

#include <algorithm>
#include <numeric>

#include "core/hybrid/batch.hpp"
#include "core/hybrid/face_projection.hpp"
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
  PointList round(d.dimension());
  std::vector<int> order;
  for (std::size_t first = 0; first < cells.size(); first += group_size) {
    order.resize(std::min(group_size, cells.size() - first));
    std::iota(order.begin(), order.end(), static_cast<int>(first));
    for (auto begin = order.begin(); begin != order.end();) {
      const Shape& shape = d.shape(cells[*begin]);
      const auto end =
          std::partition(begin, order.end(), [&](int i) { return &d.shape(cells[i]) == &shape; });
      const std::span<const int> indices(begin, end);
      round.resize(0);
      for (const int i : indices) {
        round.add(shape.cell.to_round((1 / d.scale(cells[i])) * (at[i] - d.corner(cells[i]))));
      }
      visit(shape, indices, shape.basis.values(round.points()));
      begin = end;
    }
  }
}

/// The sum of a row of `basis` times the coefficients of cell c.
double combine(const HybridSolution& solution, const MatrixXd& basis, int row, int c) {
  double sum = 0;
  for (int j = 0; j < basis.cols(); ++j) sum += basis(row, j) * solution.coefficients()(j, c);
  return sum;
}

/// The gradient at the batch's points: a column for each cell, for each component in turn.
MatrixXd batch_gradients(const Discretization& d, const Batch& batch,
                         const MatrixXd& coefficients) {
  const auto count = coefficients.cols();
  const Components& derivatives = batch.shape.derivatives;
  const auto lower = batch.basis.leftCols(derivatives[0].rows());
  // The derivatives are turned to the real axes while they are still a few coefficients.
  MatrixXd slopes = MatrixXd::Zero(lower.cols(), d.dimension() * count);
  for (int round = 0; round < d.dimension(); ++round) {
    Point unit;
    unit[round] = 1;
    const Point direction = batch.shape.cell.gradient_to_offset(unit);
    const MatrixXd own = product(derivatives[round], coefficients);
    for (int axis = 0; axis < d.dimension(); ++axis) {
      slopes.middleCols(axis * count, count) += direction[axis] * own;
    }
  }
  for (int j = 0; j < slopes.cols(); ++j) slopes.col(j) /= d.scale(batch.cells[j % count]);
  return product(lower, slopes);
}

/// Q_b u - u_b in every slot.
MatrixXd face_errors(const HybridSolution& solution, std::span<const ExactSolution> exact,
                     std::span<const Point> singular) {
  const Discretization& d = solution.space;
  std::vector<std::vector<int>> faces(exact.size());
  for (int f = 0; f < d.mesh.face_count(); ++f) {
    if (!d.mesh.has_own_cell(f)) continue;
    faces[d.regions[d.mesh.face(f).cells[0]]].push_back(f);
    if (d.second_slot[f] != f) faces[d.regions[d.mesh.face(f).cells[1]]].push_back(f);
  }
  MatrixXd errors = -solution.faces;
  for (int region = 0; region < std::ssize(exact); ++region) {
    const auto [blocks, values] = face_moments(d, faces[region], on_faces(exact[region].value),
                                               FaceMoments::projection, singular);
    for (int i = 0; i < values.cols(); ++i) {
      const int b = blocks[i];
      const bool first = d.regions[d.mesh.face(d.skeleton->face_of(b)).cells[0]] == region;
      for (int j = 0; j < d.modes(); ++j) errors(j, first ? b : d.second_slot[b]) += values(j, i);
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
    Components along;
    for (const MatrixXd& derivative : shape.derivatives) {
      along.push_back(product(basis.leftCols(derivative.rows()), derivative));
    }
    for (int row = 0; row < basis.rows(); ++row) {
      const int i = indices[row];
      Point round;
      for (int axis = 0; axis < space.dimension(); ++axis) {
        round[axis] = combine(*this, along[axis], row, cells[i]);
      }
      const Point gradient = shape.cell.gradient_to_offset(round);
      for (int axis = 0; axis < space.dimension(); ++axis) {
        out[axis * at.size() + i] = gradient[axis] / space.scale(cells[i]);
      }
    }
  };
  for_each_shape(space, cells, at, visit);
}

void HybridSolution::sample(std::span<const Point> singular, bool with_gradients,
                            const std::function<void(const FieldSamples&)>& visit) const {
  for_each_batch(space, degree(), singular, [&](const Batch& batch) {
    MatrixXd own(coefficients().rows(), batch.cells.size());
    MatrixXd excess(reconstruction.size() > 0 ? interior.rows() : 0, own.cols());
    std::vector<double> areas(batch.cells.size());
    for (int j = 0; j < own.cols(); ++j) {
      own.col(j) = coefficients().col(batch.cells[j]);
      areas[j] = space.measure(batch.cells[j]);
      for (int i = 0; i < excess.rows(); ++i)
        excess(i, j) = own(i, j) - interior(i, batch.cells[j]);
    }
    const MatrixXd values = product(batch.basis, own);
    const MatrixXd gradients = with_gradients ? batch_gradients(space, batch, own) : MatrixXd();
    const auto all = [](const auto& matrix) {
      return std::span<const double>(matrix.data(), matrix.size());
    };
    visit({batch.region, batch.cells, areas, all(batch.weights), batch.at.points(), all(values),
           all(gradients), all(batch.weighted_basis), all(excess)});
  });
}

EnergyOfError HybridSolution::energy_of_error(std::span<const ExactSolution> exact,
                                              std::span<const Point> singular) const {
  return
      [this, errors = face_errors(*this, exact, singular)](
          const FieldSamples& samples, std::span<const double> projected, std::span<double> out) {
        Eigen::VectorXd inside;
        Eigen::VectorXd around;
        OperatorWorkspace workspace;
        for (std::size_t j = 0; j < out.size(); ++j) {
          const int c = samples.cells[j];
          inside = as_vector(projected.subspan(j * interior.rows(), interior.rows()));
          inside[0] -= space.gather(errors, c, around);
          out[j] = space.stiffness(c) * workspace.energy(space.cell_operator(c), inside, around);
        }
      };
}

}  // namespace polyrate
