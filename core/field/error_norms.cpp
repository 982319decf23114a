#include "core/field/error_norms.hpp"

#include <algorithm>
#include <cmath>
#include <limits>

#include <fmt/format.h>

#include "core/diagnostics/errors.hpp"
#include "core/linear/dense.hpp"
#include "core/parallel/reductions.hpp"

namespace polyrate {
namespace {

using Eigen::MatrixXd;

/// What a cell adds to the solution's size, in squares but for `max`.
struct CellSize {
  SolutionSize squares;
  double least_a = std::numeric_limits<double>::infinity();
};

/// A column for each cell, for each component in turn.
MatrixXd sampled(const Field& field, const FieldSamples& samples, int components = 1) {
  MatrixXd values(samples.weights.size(), components * samples.cells.size());
  field(samples.at, as_span(values));
  return values;
}

Eigen::Map<const MatrixXd> by_cell(std::span<const double> values, const FieldSamples& samples) {
  const auto rows = std::ssize(samples.weights);
  return {values.data(), rows, std::ssize(values) / rows};
}

/// Adds the norms that weigh by the coefficient.
void add_gradients(const FieldSamples& samples, const Region& region, const ExactSolution& exact,
                   const MatrixXd& u, std::span<CellError> errors, std::span<CellSize> sizes) {
  const auto count = u.cols();
  const int dimension = samples.at.dimension();
  const MatrixXd truth = sampled(exact.gradient, samples, dimension);
  const auto own = by_cell(samples.gradients, samples);
  MatrixXd a =
      region.constant_a ? MatrixXd() : sampled(region.a, samples, tensor_entries(dimension));
  for (int j = 0; j < count; ++j) {
    double square = 0;
    SolutionSize& size = sizes[samples.cells[j]].squares;
    for (int i = 0; i < u.rows(); ++i) {
      const auto vector_of = [&](const auto& values) {
        return Point{values(i, j), values(i, count + j),
                     dimension == 3 ? values(i, 2 * count + j) : 0};
      };
      const Point gradient = vector_of(truth);
      const Point error = gradient - vector_of(own);
      const Tensor here = region.constant_a ? *region.constant_a
                                            : tensor_at(as_span(a), j * u.rows() + i, u.size());
      const double weight = samples.areas[j] * samples.weights[i];
      square += weight * dot(error, here * error);
      size.h1 += weight * dot(gradient, here * gradient);
      size.weighted_l2 += weight * here.trace() * u(i, j) * u(i, j);
    }
    errors[samples.cells[j]].shares[static_cast<int>(Norm::h1)] = square;
  }
}

/// The same with no coefficient, in any dimension and with any number of components.
void add_plain_gradients(const FieldSamples& samples, const ExactSolution& exact,
                         std::span<CellError> errors, std::span<CellSize> sizes) {
  const auto weights = as_vector(samples.weights);
  const auto own = by_cell(samples.gradients, samples);
  const auto count = std::ssize(samples.cells);
  const MatrixXd truth = sampled(exact.gradient, samples, static_cast<int>(own.cols() / count));
  for (int j = 0; j < own.cols(); ++j) {
    const int c = samples.cells[j % count];
    double& square = errors[c].shares[static_cast<int>(Norm::h1)];
    if (j < count) square = 0;
    square += errors[c].area * (truth.col(j) - own.col(j)).cwiseAbs2().dot(weights);
    sizes[c].squares.h1 += errors[c].area * truth.col(j).cwiseAbs2().dot(weights);
    sizes[c].squares.weighted_l2 = sizes[c].squares.l2;
  }
}

/// About the least size of the coefficient on the samples.
double least_coefficient(const Region& region, Points at) {
  const int dimension = at.dimension();
  std::array<double, 6> entries{};
  if (!region.constant_a) {
    const Point first = at[0];
    region.a(one_point(first, dimension), std::span(entries).first(tensor_entries(dimension)));
  }
  const Tensor a = region.constant_a.value_or(tensor_at(entries, 0, 1));
  return std::min({a.xx, a.yy, dimension == 3 ? a.zz : a.xx});
}

/// Norms are sums of squares, and an error whose squares underflow would pass as exact.
/// @param peak the largest value of the solution or of its error, found without squaring
void require_no_underflow(double peak, double area, double coefficient) {
  // Round-off in this, squared and shared among 1e10 points, is still a normal number.
  constexpr double least = 1e-120;
  // A gradient divides by a length, and an integral multiplies by one.
  const double weight = std::sqrt(std::min(coefficient, 1.0)) * std::sqrt(std::min(area, 1 / area));
  if (peak > 0 && peak * weight < least) {
    throw SolveError(
        fmt::format("a solution of size {:.1e} is too small for its norms, which would underflow "
                    "double precision. Give u, a and the domain in other units.",
                    peak));
  }
}

void add_squares(const SolutionSize& part, SolutionSize& sum) {
  sum = {sum.l2 + part.l2, sum.h1 + part.h1, sum.weighted_l2 + part.weighted_l2,
         std::max(sum.max, part.max)};
}

void take_roots(SolutionSize& size) {
  size = {std::sqrt(size.l2), std::sqrt(size.h1), std::sqrt(size.weighted_l2), size.max};
}

using Shares = std::array<double, norms.size()>;
constexpr int max_norm = static_cast<int>(Norm::max);

Shares joined_shares(Shares sum, const Shares& more) {
  for (int n = 0; n < std::ssize(norms); ++n) {
    sum[n] = n == max_norm ? std::max(sum[n], more[n]) : sum[n] + more[n];
  }
  return sum;
}

SolutionSizes::Part joined_parts(SolutionSizes::Part sum, const SolutionSizes::Part& more) {
  add_squares(more, sum);
  sum.area += more.area;
  sum.a = std::min(sum.a, more.a);
  return sum;
}

/// Sums in the order of the cells, so that the result does not depend on the threads. Ghosts were
/// not sampled, and add nothing.
void sum_cells(const SampledField& field, std::span<const CellSize> sizes, ErrorNorms& result) {
  SolutionSizes::Part whole{{}, 0, std::numeric_limits<double>::infinity()};
  std::vector<SolutionSizes::Part>& regions = result.solution.regions;
  for (std::size_t c = 0; c < sizes.size(); ++c) {
    const SolutionSizes::Part cell{sizes[c].squares, result.cells[c].area, sizes[c].least_a};
    SolutionSizes::Part& region = regions[field.region(static_cast<int>(c))];
    result.values = joined_shares(result.values, result.cells[c].shares);
    region = joined_parts(region, cell);
    whole = joined_parts(whole, cell);
  }
  result.values = reduced(field.team(), result.values, joined_shares);
  regions = reduced_each(field.team(), std::move(regions), joined_parts);
  whole = reduced(field.team(), whole, joined_parts);
  add_squares(whole, result.solution);
  for (int n = 0; n < std::ssize(norms); ++n) {
    if (n != max_norm) result.values[n] = std::sqrt(result.values[n]);
  }
  // A maximum would drop a NaN, which the sum keeps.
  if (std::isnan(result[Norm::l2])) result.values[max_norm] = result[Norm::l2];
  take_roots(result.solution);
  for (SolutionSize& region : result.solution.regions) take_roots(region);
  require_no_underflow(std::max(result[Norm::max], result.solution.max), whole.area, whole.a);
}

}  // namespace

ErrorNorms error_norms(const SampledField& field, const Problem& problem,
                       std::span<const ExactSolution> exact, std::span<const Norm> wanted) {
  constexpr double nan = std::numeric_limits<double>::quiet_NaN();
  const auto wants = [&](Norm norm) {
    return !exact.empty() && std::find(wanted.begin(), wanted.end(), norm) != wanted.end();
  };
  const EnergyOfError energy = wants(Norm::energy) && field.defines(Norm::energy)
                                   ? field.energy_of_error(exact, problem.singular_points)
                                   : EnergyOfError();
  // An energy that a solver reports itself takes its scale from the solution's gradient.
  const bool gradients = wants(Norm::h1) || (wants(Norm::energy) && !energy);

  ErrorNorms result{.cells = std::vector<CellError>(field.cell_count())};
  std::vector<CellSize> sizes(result.cells.size());
  field.sample(problem.singular_points, gradients, [&](const FieldSamples& samples) {
    const auto count = std::ssize(samples.cells);
    const auto weights = as_vector(samples.weights);
    const auto own = by_cell(samples.values, samples);
    const MatrixXd u = exact.empty() ? own
                                     : sampled(exact[samples.region].value, samples,
                                               static_cast<int>(own.cols() / count));
    // The difference comes first, so that the rule's own round-off multiplies only the error.
    const MatrixXd errors = u - own;
    MatrixXd projected;
    if (!samples.weighted_basis.empty()) {
      projected = inner_products(by_cell(samples.weighted_basis, samples), errors);
      if (!samples.excess.empty())
        projected += MatrixXd::Map(samples.excess.data(), projected.rows(), count);
    }
    std::vector<double> energies(samples.cells.size(), nan);
    if (energy) energy(samples, as_span(projected), energies);

    for (int j = 0; j < errors.cols(); ++j) {
      const int c = samples.cells[j % count];
      const double area = samples.areas[j % count];
      CellError& cell = result.cells[c];
      if (j < count) cell = {{projected.size() > 0 ? 0 : nan, energies[j], 0, nan, 0}, 0, area};
      const auto share = [&](Norm norm) -> double& { return cell.shares[static_cast<int>(norm)]; };
      if (projected.size() > 0) share(Norm::l2_projection) += area * projected.col(j).squaredNorm();
      share(Norm::l2) += area * errors.col(j).cwiseAbs2().dot(weights);
      share(Norm::max) = std::max(share(Norm::max), errors.col(j).cwiseAbs().maxCoeff());
      cell.integral += area * errors.col(j).dot(weights);
      SolutionSize& size = sizes[c].squares;
      size.l2 += area * u.col(j).cwiseAbs2().dot(weights);
      size.max = std::max(size.max, u.col(j).cwiseAbs().maxCoeff());
    }
    if (problem.regions.empty()) {
      sizes[samples.cells[0]].least_a = 1;
      if (gradients) add_plain_gradients(samples, exact[samples.region], result.cells, sizes);
      return;
    }
    const Region& region = problem.regions[samples.region];
    sizes[samples.cells[0]].least_a = least_coefficient(region, samples.at);
    if (gradients) add_gradients(samples, region, exact[samples.region], u, result.cells, sizes);
  });
  result.solution.regions.resize(std::max(problem.regions.size(), exact.size()),
                                 {{}, 0, std::numeric_limits<double>::infinity()});
  sum_cells(field, sizes, result);
  return result;
}

}  // namespace polyrate
