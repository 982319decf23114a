#include "core/field/nodal/lagrange_basis.hpp"

#include <algorithm>
#include <cmath>
#include <map>
#include <mutex>

namespace polyrate {

const LagrangeBasis& LagrangeBasis::of(CellShape shape, int degree) {
  static std::mutex mutex;
  static std::map<std::pair<CellShape, int>, LagrangeBasis> bases;
  const std::lock_guard lock(mutex);
  const auto found = bases.find({shape, degree});
  if (found != bases.end()) return found->second;
  return bases.emplace(std::pair{shape, degree}, LagrangeBasis(shape, degree)).first->second;
}

LagrangeBasis::LagrangeBasis(CellShape shape, int degree) : shape_(shape), degree_(degree) {
  const int dimension = dimension_of(shape);
  // The facets through the origin, then those across from it.
  facet_slopes_.resize(is_simplex(shape) ? dimension + 1 : 2 * dimension);
  for (int i = 0; i < dimension; ++i) {
    facet_slopes_[i][i] = 1;
    facet_slopes_[dimension + (is_simplex(shape) ? 0 : i)][i] = -1;
  }
  const int count = static_cast<int>(std::lround(std::pow(degree + 1, dimension)));
  for (int index = 0; index < count; ++index) {
    Position node{};
    for (int i = 0, rest = index; i < dimension && degree > 0; ++i, rest /= degree + 1) {
      node[i] = static_cast<double>(rest % (degree + 1)) / degree;
    }
    std::array<int, 6> steps{};
    const auto distances = facet_distances(node);
    std::transform(distances.begin(), distances.end(), steps.begin(), [&](double distance) {
      return static_cast<int>(std::lround(degree * distance));
    });
    if (*std::min_element(steps.begin(), steps.end()) < 0) continue;
    nodes_.push_back(node);
    steps_.push_back(steps);
  }
}

std::array<double, 6> LagrangeBasis::facet_distances(const Position& reference) const {
  std::array<double, 6> distances{1, 1, 1, 1, 1, 1};
  for (int f = 0; f < std::ssize(facet_slopes_); ++f) {
    if (f < dimension_of(shape_)) distances[f] = 0;
    for (int i = 0; i < 3; ++i) distances[f] += facet_slopes_[f][i] * reference[i];
  }
  return distances;
}

void LagrangeBasis::evaluate(const Position& reference, std::span<double> values,
                             std::span<Position> gradients) const {
  // Silvester's form: for each facet, factor m is 0 at the distances 0, 1/n, ..., (m - 1)/n and 1
  // at m/n. A node's polynomial is the product of one factor for each facet.
  std::array<std::array<double, largest_degree + 1>, 6> factors;
  std::array<std::array<double, largest_degree + 1>, 6> slopes;
  const auto distances = facet_distances(reference);
  for (std::size_t f = 0; f < facet_slopes_.size(); ++f) {
    factors[f][0] = 1;
    slopes[f][0] = 0;
    for (int m = 1; m <= degree_; ++m) {
      const double next = (degree_ * distances[f] - (m - 1)) / m;
      factors[f][m] = factors[f][m - 1] * next;
      slopes[f][m] = slopes[f][m - 1] * next + factors[f][m - 1] * degree_ / m;
    }
  }
  for (int n = 0; n < size(); ++n) {
    double value = 1;
    Position gradient{};
    for (std::size_t f = 0; f < facet_slopes_.size(); ++f) {
      const int m = steps_[n][f];
      for (int i = 0; i < 3; ++i) {
        gradient[i] = gradient[i] * factors[f][m] + value * slopes[f][m] * facet_slopes_[f][i];
      }
      value *= factors[f][m];
    }
    values[n] = value;
    gradients[n] = gradient;
  }
}

}  // namespace polyrate
