#include "core/linear/multigrid/element_kinds.hpp"

#include <algorithm>
#include <atomic>
#include <cmath>
#include <optional>
#include <unordered_map>

#include "core/linear/dense.hpp"
#include "core/parallel/parallel_for.hpp"

namespace polyrate {
namespace {

using Eigen::MatrixXd;
using Eigen::VectorXd;

/// A close bound on the eigenvalues of the matrix against its diagonal blocks, by the power method.
/// Empty if a block is not definite.
std::optional<double> eigenvalue_bound(const MatrixXd& matrix, const PanelMatrix& panels,
                                       const MatrixXd& diagonal) {
  const Eigen::Index b = diagonal.rows();
  const Eigen::Index n = matrix.rows();
  MatrixXd inverses(b, n);
  for (Eigen::Index i = 0; i < n; i += b) {
    MatrixXd factor = diagonal.middleCols(i, b);
    if (!factorize_cholesky(factor)) return std::nullopt;
    inverses.middleCols(i, b) = divide_by_cholesky(MatrixXd::Identity(b, b), factor);
  }
  VectorXd vector(n);
  for (int i = 0; i < n; ++i)
    vector[i] = ((i * i * 37 + i * 11) % 61 - 29.5) / std::sqrt(matrix(i, i));
  VectorXd image(panels.padded_rows());
  double estimate = 0;
  constexpr int steps = 10;
  for (int step = 0; step < steps; ++step) {
    panels.multiply(vector.data(), 1, image.data());
    const double energy = vector.dot(image.head(n));
    for (Eigen::Index first = 0; first < n; first += b) {
      for (Eigen::Index i = first; i < first + b; ++i) {
        double sum = 0;
        for (Eigen::Index j = 0; j < b; ++j) sum += inverses(j, i) * image[first + j];
        vector[i] = sum;
      }
    }
    estimate = vector.dot(image.head(n)) / energy;
  }
  // The method may have missed an eigenvector, so the bound is proved. None exceeds the number of
  // blocks.
  const auto blocks = static_cast<double>(n) / static_cast<double>(b);
  double bound = estimate >= 1 ? 1.03 * estimate : 1;
  while (bound < blocks) {
    MatrixXd excess = -matrix;
    for (Eigen::Index i = 0; i < n; i += b) {
      excess.block(i, i, b, b) += bound * diagonal.middleCols(i, b);
    }
    if (factorize_cholesky(excess)) break;
    bound *= 1.06;
  }
  return std::min(bound, blocks);
}

std::optional<ElementKind> make_kind(const SymmetricMatrix& packed,
                                     std::span<const BlockRole> roles) {
  MatrixXd matrix;
  unpack_with_signs(packed, roles, matrix);
  const int n = static_cast<int>(matrix.rows());
  const int blocks = static_cast<int>(roles.size());
  const int b = n / blocks;
  ElementKind kind{PanelMatrix(matrix), MatrixXd(b, n)};
  for (int i = 0; i < n; i += b) kind.diagonal.middleCols(i, b) = matrix.block(i, i, b, b);
  const std::optional<double> largest = eigenvalue_bound(matrix, kind.matrix, kind.diagonal);
  if (!largest) return std::nullopt;
  kind.diagonal *= *largest;

  std::vector<int> higher;
  for (int i = 0; i < n; ++i) {
    if (i % b != 0 || !roles[i / b].leading) higher.push_back(i);
  }
  const int count = static_cast<int>(higher.size());
  MatrixXd factor(count, count);
  MatrixXd coupling = MatrixXd::Zero(blocks, count);
  kind.coarse = MatrixXd::Zero(blocks, blocks);
  for (int j = 0; j < count; ++j) {
    for (int i = 0; i < count; ++i) factor(i, j) = matrix(higher[i], higher[j]);
  }
  for (int i = 0; i < blocks; ++i) {
    if (!roles[i].leading) continue;
    for (int j = 0; j < count; ++j) coupling(i, j) = matrix(higher[j], i * b);
    for (int j = 0; j < blocks; ++j)
      kind.coarse(i, j) = roles[j].leading ? matrix(i * b, j * b) : 0;
  }
  MatrixXd weighted = MatrixXd::Zero(n, blocks);
  if (count > 0) {
    if (!factorize_cholesky(factor)) return std::nullopt;
    const MatrixXd extension = divide_by_cholesky(-coupling, factor);
    add_product(kind.coarse, 1, extension, coupling.transpose());
    for (int i = 0; i < blocks; ++i) {
      for (int j = 0; j < count; ++j) {
        weighted.col(i).segment(higher[j] / b * b, b) +=
            extension(i, j) * kind.diagonal.col(higher[j]);
      }
    }
  }
  kind.prolongation = PanelMatrix(weighted);
  kind.restriction = PanelMatrix(weighted.transpose());
  return kind;
}

}  // namespace

ElementKinds::ElementKinds(const ElementPattern& pattern, const ElementSystem& system)
    : kind_of(pattern.element_count()), factor(pattern.element_count()) {
  std::vector<const ElementTerm*> examples;
  std::unordered_multimap<const SymmetricMatrix*, int> known;
  int kind = -1;
  for (const ElementTerm& term : system.elements) {
    const auto roles = pattern.roles_of(term.element);
    const auto is_like = [&](int other) {
      return term.matrix == examples[other]->matrix &&
             std::equal(roles.begin(), roles.end(),
                        pattern.roles_of(examples[other]->element).begin());
    };
    if (kind < 0 || !is_like(kind)) {
      const auto [first, last] = known.equal_range(term.matrix);
      const auto found =
          std::find_if(first, last, [&](const auto& entry) { return is_like(entry.second); });
      kind = found != last ? found->second : static_cast<int>(examples.size());
      if (found == last) {
        known.emplace(term.matrix, kind);
        examples.push_back(&term);
      }
    }
    kind_of[term.element] = kind;
    factor[term.element] = term.factor;
  }

  kinds.resize(examples.size());
  std::atomic<bool> all_made = true;
  parallel_for(static_cast<int>(kinds.size()), [&](int i) {
    if (auto made = make_kind(*examples[i]->matrix, pattern.roles_of(examples[i]->element))) {
      kinds[i] = std::move(*made);
    } else {
      all_made = false;
    }
  });
  definite = all_made;
}

std::vector<BlockSides> block_sides(const ElementPattern& pattern, std::span<const int> elements) {
  std::vector<BlockSides> blocks(pattern.block_count);
  for (const int e : elements) {
    const auto places = pattern.places_of(e);
    for (int i = 0; i < std::ssize(places); ++i) {
      if (places[i] == ElementPattern::absent) continue;
      auto& sides = blocks[places[i]].sides;
      sides[sides[0].element < 0 ? 0 : 1] = {e, i};
    }
  }
  return blocks;
}

}  // namespace polyrate
