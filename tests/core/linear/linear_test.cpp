#include <algorithm>
#include <numeric>
#include <random>

#include <gtest/gtest.h>

#include "core/linear/dense.hpp"
#include "core/linear/direct/cholesky.hpp"
#include "core/linear/direct/dissection.hpp"
#include "core/linear/symmetric.hpp"
#include "core/parallel/threads.hpp"

namespace polyrate {
namespace {

/// Seeded elements on three blocks each, with the dense matrix that they sum to.
struct RandomSystem {
  static constexpr int block_count = 30;
  int block_size;
  std::vector<int> offsets{0};
  std::vector<int> blocks;
  std::vector<std::vector<double>> elements;
  std::vector<double> dense;

  explicit RandomSystem(int size) : block_size(size), dense(unknowns() * unknowns()) {
    std::mt19937 random(size);
    for (int e = 0; e < block_count; ++e) {
      const int third = e % 4 == 0 ? BlockMatrix::absent : (e + 11) % block_count;
      blocks.insert(blocks.end(), {(e + 1 + e % 7) % block_count, e, third});
      offsets.push_back(3 * (e + 1));
      add_element(std::span(blocks).last(3), random);
    }
  }

  [[nodiscard]] int unknowns() const { return block_count * block_size; }

  void add_element(std::span<const int> own, std::mt19937& random) {
    const int n = 3 * block_size;
    std::vector<double>& element = elements.emplace_back(n * n);
    for (int i = 0; i < n; ++i) {
      element[i * n + i] = n;
      for (int j = 0; j < i; ++j) {
        element[i * n + j] = element[j * n + i] = std::uniform_real_distribution(-1.0, 1.0)(random);
      }
    }
    const auto global = [&](int i) { return own[i / block_size] * block_size + i % block_size; };
    for (int i = 0; i < n * n; ++i) {
      if (global(i / n) >= 0 && global(i % n) >= 0) {
        dense[global(i / n) * unknowns() + global(i % n)] += element[i];
      }
    }
  }

  [[nodiscard]] BlockMatrix assemble() const {
    BlockMatrix matrix(block_count, block_size, offsets, blocks);
    matrix.set_zero();
    for (int e = 0; e < block_count; ++e) {
      matrix.add(std::span(blocks).subspan(offsets[e], 3), elements[e].data());
    }
    return matrix;
  }
};

TEST(DenseProducts, AgreeWithPlainSumsAtEverySize) {
  for (int rows = 0; rows <= 42; ++rows) {
    for (const int columns : {1, 2, 3, 7}) {
      const int terms = (7 * rows + 11 * columns) % 60;
      const Eigen::MatrixXd whole = Eigen::MatrixXd::Random(rows + 2, terms);
      const Eigen::MatrixXd a = whole.middleRows(1, rows);
      const Eigen::MatrixXd b = Eigen::MatrixXd::Random(terms, columns);
      const Eigen::MatrixXd sums = a.lazyProduct(b);
      Eigen::MatrixXd target = Eigen::MatrixXd::Ones(rows + 2, columns);
      add_product(target.middleRows(1, rows), 2, whole.middleRows(1, rows), b);
      target.middleRows(1, rows) -= 2 * sums;
      EXPECT_TRUE(target.isOnes(1e-13)) << rows << " " << columns;
      const Eigen::MatrixXd turned = a.transpose();
      EXPECT_LT((inner_products(turned, b) - sums).norm(), 1e-12);
      EXPECT_LT((inner_products(turned, turned) - a.lazyProduct(turned)).norm(), 1e-12);
    }
  }
}

TEST(DenseCholesky, DividesByADefiniteMatrixAndRejectsAnyOther) {
  for (const int n : {1, 6, 45}) {
    const Eigen::MatrixXd root = Eigen::MatrixXd::Random(n, n);
    const Eigen::MatrixXd matrix = inner_products(root, root) + Eigen::MatrixXd::Identity(n, n);
    const Eigen::MatrixXd rows = Eigen::MatrixXd::Random(3, n);
    Eigen::MatrixXd factor = matrix;
    ASSERT_TRUE(factorize_cholesky(factor));
    EXPECT_LT((divide_by_cholesky(product(rows, matrix), factor) - rows).norm(), 1e-12);
    for (const double wrong : {-1e3, std::nan("")}) {
      for (const int column : {0, n - 1}) {
        factor = matrix;
        factor(n - 1, column) = wrong;
        EXPECT_FALSE(factorize_cholesky(factor)) << n << " " << wrong << " " << column;
      }
    }
  }
}

TEST(SparseCholesky, SolvesWhatWasAssembled) {
  for (const int block_size : {1, 2, 5}) {
    const RandomSystem system(block_size);
    const int n = system.unknowns();
    std::vector<double> sides(2 * n);
    for (int i = 0; i < n * n; ++i) {
      sides[i / n] += system.dense[i] * (i % n);
      sides[n + i / n] += system.dense[i];
    }
    const BlockMatrix matrix = system.assemble();
    SparseCholesky cholesky(matrix);
    ASSERT_TRUE(cholesky.factorize(matrix));
    cholesky.solve(sides);
    for (int i = 0; i < n; ++i) {
      ASSERT_NEAR(sides[i], i, 1e-11);
      ASSERT_NEAR(sides[n + i], 1, 1e-13);
    }
  }
}

// Blocks of this size make supernodes of several tiles, and enough work to share.
TEST(SparseCholesky, ALargeOneHasTheSameBitsOnAnyThreads) {
  RandomSystem system(70);
  const auto solution_on = [&](int threads) {
    const auto limit = limit_threads(threads);
    const BlockMatrix matrix = system.assemble();
    SparseCholesky cholesky(matrix);
    std::vector<double> side(system.unknowns());
    for (std::size_t i = 0; i < system.dense.size(); ++i) side[i / side.size()] += system.dense[i];
    if (!cholesky.factorize(matrix)) return std::vector<double>();
    cholesky.solve(side);
    return side;
  };
  const std::vector<double> ones = solution_on(1);
  ASSERT_EQ(ones.size(), system.unknowns());
  for (const double value : ones) ASSERT_NEAR(value, 1, 1e-12);
  EXPECT_TRUE(solution_on(3) == ones);
  for (const double wrong : {-1e6, std::nan("")}) {
    system.elements[7][0] = wrong;
    EXPECT_TRUE(solution_on(2).empty()) << wrong;
  }
}

TEST(SparseCholesky, RejectsAnIndefiniteMatrixAndRecovers) {
  RandomSystem system(2);
  const BlockMatrix definite = system.assemble();
  system.elements[7][0] = -1000;
  SparseCholesky cholesky(definite);
  EXPECT_FALSE(cholesky.factorize(system.assemble()));
  EXPECT_TRUE(cholesky.factorize(definite));
}

/// The middle cut of a grid comes last, and each link once.
void check_dissection(Point along, Point up, Cuts cuts) {
  constexpr int columns = 16;
  constexpr int rows = 6;
  std::vector<Point> nodes;
  std::vector<std::array<int, 2>> links{{3, 3}};
  for (int i = 0; i < columns * rows; ++i) {
    const int row = i / columns;
    nodes.push_back((i % columns) * along + row * up);
    if (i % columns > 0) links.push_back({i - 1, i});
    if (row > 0) links.push_back({i - columns, i});
  }
  std::vector<int> order = dissection_order(nodes, links, cuts);
  for (const int link : std::span(order).last(rows)) {
    EXPECT_EQ(links[link][0] % columns + links[link][1] % columns, columns - 1);
  }
  std::vector<int> all(links.size());
  std::iota(all.begin(), all.end(), 0);
  std::sort(order.begin(), order.end());
  EXPECT_EQ(order, all);
}

TEST(Dissection, PutsTheMiddleCutOfAGridLast) {
  check_dissection({1, 0}, {0, 1}, Cuts::straight);
  check_dissection({1, 0}, {0, 1}, Cuts::also_diagonal);
  check_dissection({1, 0}, {1, 1}, Cuts::also_diagonal);
}

TEST(SymmetricMatrix, UnpacksToTheSymmetricPart) {
  for (const int size : {1, 2, 9}) {
    const Eigen::MatrixXd square = Eigen::MatrixXd::NullaryExpr(
        size, size, [](Eigen::Index i, Eigen::Index j) { return std::sin(3 * i + j * j); });
    Eigen::MatrixXd full;
    SymmetricMatrix(square).unpack(full);
    EXPECT_EQ(2 * full, square + square.transpose());
  }
}

}  // namespace
}  // namespace polyrate
