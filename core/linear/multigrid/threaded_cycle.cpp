#include "core/linear/multigrid/threaded_cycle.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>

#include "core/linear/dense.hpp"
#include "core/parallel/parallel_for.hpp"

namespace polyrate {
namespace {

/// Rows that one thread smooths in turn. It is fixed, so that threads change no result.
constexpr int chunk_rows = 8192;
/// A last level with more rows is only smoothed. hypre stops there if no row depends on others.
constexpr int largest_dense = 400;

/// Calls body(first, end) for each chunk.
template <class Body>
void for_each_chunk(int rows, const Body& body) {
  parallel_for((rows + chunk_rows - 1) / chunk_rows, [&](int chunk) {
    body(chunk * chunk_rows, std::min(rows, (chunk + 1) * chunk_rows));
  });
}

double partial_product(const SparseRows& matrix, int first, int end, const double* vector) {
  double sum = 0;
  for (int p = first; p < end; ++p) sum += matrix.values[p] * vector[matrix.columns[p]];
  return sum;
}

double row_product(const SparseRows& matrix, int row, const double* vector) {
  return partial_product(matrix, matrix.starts[row], matrix.starts[row + 1], vector);
}

SparseRows transposed(const SparseRows& matrix, int columns) {
  SparseRows result{std::vector<int>(columns + 1), std::vector<int>(matrix.columns.size()),
                    std::vector<double>(matrix.values.size())};
  for (const int column : matrix.columns) ++result.starts[column + 1];
  std::partial_sum(result.starts.begin(), result.starts.end(), result.starts.begin());
  std::vector<int> next(result.starts);
  for (int row = 0; row < matrix.size(); ++row) {
    for (int p = matrix.starts[row]; p < matrix.starts[row + 1]; ++p) {
      const int target = next[matrix.columns[p]]++;
      result.columns[target] = row;
      result.values[target] = matrix.values[p];
    }
  }
  return result;
}

/// Gauss-Seidel inside each chunk, and Jacobi between them. A row with much weight in other chunks
/// has its pivot raised, so that the sweep converges (Baker, Falgout, Kolev and Yang, 2011).
class GaussSeidel {
 public:
  GaussSeidel() = default;
  explicit GaussSeidel(SparseRows matrix) : matrix_(std::move(matrix)), rows_(matrix_.size()) {
    for_each_chunk(size(), [&](int first, int end) {
      std::vector<std::pair<int, double>> entries;
      for (int i = first; i < end; ++i) split_row(i, first, end, entries);
    });
  }

  [[nodiscard]] int size() const { return matrix_.size(); }

  /// A sweep from zero, and the residual that it leaves.
  void forward(const double* load, double* solution, double* residual) const {
    for_each_chunk(size(), [&](int first, int end) {
      for (int i = first; i < end; ++i) {
        const double rest =
            load[i] - partial_product(matrix_, matrix_.starts[i], rows_[i].others, solution);
        residual[i] = rest;
        solution[i] = rest * rows_[i].inverse_pivot;
      }
    });
    for_each_chunk(size(), [&](int first, int end) {
      for (int i = first; i < end; ++i) {
        residual[i] -= partial_product(matrix_, rows_[i].others, matrix_.starts[i + 1], solution);
      }
    });
  }

  void backward(const double* load, const double* before, double* after) const {
    for_each_chunk(size(), [&](int first, int end) {
      for (int i = end - 1; i >= first; --i) {
        const double rest = load[i] -
                            partial_product(matrix_, matrix_.starts[i], rows_[i].later, before) -
                            partial_product(matrix_, rows_[i].later, matrix_.starts[i + 1], after);
        after[i] = before[i] + rest * rows_[i].inverse_pivot;
      }
    });
  }

  void residual(const double* load, const double* solution, double* result) const {
    for_each_chunk(size(), [&](int first, int end) {
      for (int i = first; i < end; ++i) result[i] = load[i] - row_product(matrix_, i, solution);
    });
  }

 private:
  /// Its entries are those of the chunk's earlier rows, then all others, then its later rows.
  struct Row {
    int others = 0;
    int later = 0;
    double inverse_pivot = 0;
  };

  void split_row(int i, int first, int end, std::vector<std::pair<int, double>>& entries) {
    entries.clear();
    double diagonal = 0;
    double outside = 0;
    for (int p = matrix_.starts[i]; p < matrix_.starts[i + 1]; ++p) {
      const auto [j, value] = entries.emplace_back(matrix_.columns[p], matrix_.values[p]);
      if (j == i) diagonal = value;
      if (j < first || j >= end) outside += std::abs(value);
    }
    int next = matrix_.starts[i];
    const auto take = [&](const auto& wanted) {
      for (const auto& [j, value] : entries) {
        if (!wanted(j)) continue;
        matrix_.columns[next] = j;
        matrix_.values[next++] = value;
      }
      return next;
    };
    rows_[i].others = take([&](int j) { return first <= j && j < i; });
    rows_[i].later = take([&](int j) { return j < first || j == i || j >= end; });
    take([&](int j) { return i < j && j < end; });
    rows_[i].inverse_pivot = 1 / (outside > diagonal * 2 / 3 ? diagonal + outside / 2 : diagonal);
  }

  SparseRows matrix_;
  std::vector<Row> rows_;
};

/// Empty if the matrix is large, or not definite.
Eigen::MatrixXd dense_factor(const SparseRows& matrix) {
  if (matrix.size() > largest_dense) return {};
  Eigen::MatrixXd dense = Eigen::MatrixXd::Zero(matrix.size(), matrix.size());
  for (int i = 0; i < matrix.size(); ++i) {
    for (int p = matrix.starts[i]; p < matrix.starts[i + 1]; ++p) {
      dense(i, matrix.columns[p]) = matrix.values[p];
    }
  }
  return factorize_cholesky(dense) ? dense : Eigen::MatrixXd();
}

class ThreadedCycle : public AlgebraicCycle {
 public:
  ThreadedCycle(SparseRows matrix, EngineProcess& engine) : levels_(1) {
    engine.send(matrix);
    factor_ = dense_factor(matrix);
    std::vector<std::size_t> entries{matrix.values.size()};
    levels_[0].smoother = GaussSeidel(std::move(matrix));
    std::vector<SparseRows> coarser = engine.receive();
    if (!coarser.empty()) factor_ = dense_factor(coarser.back());
    levels_.resize(1 + coarser.size() / 2);
    for (std::size_t i = 1; i < coarser.size(); i += 2) entries.push_back(coarser[i].values.size());
    parallel_for(static_cast<int>(levels_.size()) - 1, [&](int l) {
      Level& level = levels_[l + 1];
      level.smoother = GaussSeidel(std::move(coarser[2 * l + 1]));
      level.interpolation = std::move(coarser[2 * l]);
      level.restriction = transposed(level.interpolation, level.smoother.size());
      level.load.resize(level.smoother.size());
      level.solution.resize(level.smoother.size());
    });
    // Each time that the levels have shrunk fourfold they are visited twice as often. That keeps
    // the iterations from growing with the number of levels, and the work linear.
    std::size_t last = entries[0];
    for (std::size_t l = 0; l < levels_.size(); ++l) {
      Level& level = levels_[l];
      level.twice = l + 1 < levels_.size() && 4 * entries[l] <= last;
      if (level.twice) last = entries[l];
      level.smoothed.resize(level.smoother.size());
      level.residual.resize(level.smoother.size());
      if (level.twice) level.second.resize(level.smoother.size());
    }
  }

  void apply(const double* load, double* solution) override { solve(0, load, solution); }

 private:
  struct Level {
    GaussSeidel smoother;
    SparseRows interpolation;  ///< to the finer level
    SparseRows restriction;
    bool twice = false;
    Eigen::VectorXd load, solution, smoothed, residual, second;
  };

  void solve(std::size_t l, const double* load, double* solution) {
    Level& level = levels_[l];
    cycle(l, load, solution);
    if (!level.twice) return;
    level.smoother.residual(load, solution, level.second.data());
    cycle(l, level.second.data(), level.residual.data());
    for_each_chunk(level.smoother.size(), [&](int first, int end) {
      for (int i = first; i < end; ++i) solution[i] += level.residual[i];
    });
  }

  /// The solution may take the place of the level's residual.
  void cycle(std::size_t l, const double* load, double* solution) {
    Level& level = levels_[l];
    const int size = level.smoother.size();
    const bool last = l + 1 == levels_.size();
    if (last && factor_.size() > 0) {
      Eigen::MatrixXd::Map(solution, 1, size) =
          divide_by_cholesky(Eigen::MatrixXd::Map(load, 1, size), factor_);
      return;
    }
    level.smoother.forward(load, level.smoothed.data(), level.residual.data());
    if (!last) {
      Level& coarse = levels_[l + 1];
      for_each_chunk(coarse.smoother.size(), [&](int first, int end) {
        for (int i = first; i < end; ++i) {
          coarse.load[i] = row_product(coarse.restriction, i, level.residual.data());
        }
      });
      solve(l + 1, coarse.load.data(), coarse.solution.data());
      for_each_chunk(size, [&](int first, int end) {
        for (int i = first; i < end; ++i) {
          level.smoothed[i] += row_product(coarse.interpolation, i, coarse.solution.data());
        }
      });
    }
    level.smoother.backward(load, level.smoothed.data(), solution);
  }

  std::vector<Level> levels_;
  Eigen::MatrixXd factor_;  ///< of the last level
};

}  // namespace

std::unique_ptr<AlgebraicCycle> threaded_cycle(SparseRows matrix, EngineProcess& engine) {
  return std::make_unique<ThreadedCycle>(std::move(matrix), engine);
}

}  // namespace polyrate
