#include "core/linear/direct/supernodes.hpp"

#include <algorithm>
#include <atomic>
#include <cmath>
#include <map>
#include <vector>

#include "core/linear/direct/blas_scope.hpp"
#include "core/linear/small_products.hpp"
#include "core/parallel/parallel_for.hpp"

extern "C" {
void dgemm_(const char* op_a, const char* op_b, const int* m, const int* n, const int* k,
            const double* alpha, const double* a, const int* lda, const double* b, const int* ldb,
            const double* beta, double* c, const int* ldc);
void dtrsm_(const char* side, const char* triangle, const char* op, const char* diagonal,
            const int* m, const int* n, const double* alpha, const double* a, const int* lda,
            double* b, const int* ldb);
void dpotrf_(const char* triangle, const int* n, double* a, const int* lda, int* info);
}

namespace polyrate {
namespace {

constexpr int tile_columns = 192;
constexpr int tile_rows = 768;

/// c = keep * c - a b', with keep 0 or 1, and a and b in one matrix of `stride` rows.
void subtract_outer(int m, int n, int k, const double* a, const double* b, int stride, double keep,
                    double* c, int c_stride) {
  if (std::int64_t{n} * k <= 4096) {
    for (int j = 0; keep == 0 && j < n; ++j) std::fill_n(c + std::int64_t{j} * c_stride, m, 0.0);
    return add_small_product({m, n, k}, -1, {a, stride}, {b, 1, stride}, c, c_stride);
  }
  const double minus = -1;
  dgemm_("N", "T", &m, &n, &k, &minus, a, &stride, b, &stride, &keep, c, &c_stride);
}

/// Finds rising rows among those of a supernode. Most follow the one before.
class RowFinder {
 public:
  RowFinder(std::span<const std::int64_t> rows, int start) : rows_(rows), next_(start) {}

  int operator()(std::int64_t row) {
    if (rows_[next_] != row) {
      next_ = std::lower_bound(rows_.begin() + next_, rows_.end(), row) - rows_.begin();
    }
    return static_cast<int>(next_++);
  }

 private:
  std::span<const std::int64_t> rows_;
  std::ptrdiff_t next_;
};

class ParallelFactorization {
 public:
  ParallelFactorization(const Supernodes& factor, const BlockMatrix& matrix)
      : factor_(factor), matrix_(matrix), sources_(factor.size()), parents_(factor.size(), -1) {
    const auto& firsts = factor.first_column;
    for (int d = 0; d < factor.size(); ++d) {
      const auto rows = factor.rows_of(d);
      for (auto row = rows.begin() + factor.columns(d); row != rows.end();) {
        const auto end = std::upper_bound(firsts.begin() + d, firsts.end(), *row);
        const int s = static_cast<int>(end - firsts.begin()) - 1;
        if (parents_[d] < 0) parents_[d] = s;
        sources_[s].push_back(d);
        row = std::lower_bound(row, rows.end(), *end);
      }
    }
  }

  /// Small subtrees go to one thread each. The supernodes above them share out their tiles.
  bool run() {
    const int count = factor_.size();
    std::vector<double> work(count);
    double total = 0;
    for (int s = 0; s < count; ++s) {
      total += factor_.work(s);
      work[s] += factor_.work(s);
      if (parents_[s] >= 0) work[parents_[s]] += work[s];
    }
    const auto is_small = [&](int s) { return s >= 0 && work[s] < total / 512; };
    std::vector<std::vector<int>> subtrees;
    std::vector<int> place(count);  // of a small one its subtree, and of any other its depth
    std::map<int, std::vector<int>, std::greater<>> by_depth;
    for (int s = count - 1; s >= 0; --s) {
      if (!is_small(s)) {
        place[s] = parents_[s] < 0 ? 0 : place[parents_[s]] + 1;
        by_depth[place[s]].push_back(s);
        continue;
      }
      place[s] = is_small(parents_[s]) ? place[parents_[s]] : static_cast<int>(subtrees.size());
      if (!is_small(parents_[s])) subtrees.emplace_back();
      subtrees[place[s]].push_back(s);
    }
    parallel_for(static_cast<int>(subtrees.size()), [&](int i) {
      const BlasScope scope;
      std::for_each(subtrees[i].rbegin(), subtrees[i].rend(), [&](int s) { factorize(s, false); });
    });
    for (const auto& level : by_depth) {
      const std::vector<int>& own = level.second;
      parallel_for(static_cast<int>(own.size()), [&](int i) { factorize(own[i], true); });
    }
    return definite_;
  }

 private:
  /// @param shared whether tiles go to other threads; if not, the caller holds a BlasScope
  void factorize(int s, bool shared) {
    const auto for_tiles = [&](int first, int end, int step, const auto& body) {
      for (int i = first; !shared && i < end; i += step) body(i, std::min(step, end - i));
      if (!shared || first == end) return;
      parallel_for((end - first + step - 1) / step, [&](int i) {
        const BlasScope scope;
        body(first + i * step, std::min(step, end - first - i * step));
      });
    };
    if (!definite_) return;
    const int columns = factor_.columns(s);
    const auto rows = static_cast<int>(factor_.rows_of(s).size());
    double* const values = factor_.values + factor_.first_value[s];
    for_tiles(0, columns, tile_columns, [&](int first, int count) { gather(s, first, count); });
    if (columns <= 32) return factorize_narrow(values, rows, columns);
    for (int j = 0; j < columns && definite_; j += tile_columns) {
      const int width = std::min(tile_columns, columns - j);
      double* const panel = values + std::int64_t{j} * rows;
      for_tiles(j, j == 0 ? width : rows, tile_rows, [&](int i, int height) {
        if (j > 0)
          subtract_outer(height, width, j, values + i, values + j, rows, 1, panel + i, rows);
        int info = 0;
        if (i == j) dpotrf_("L", &width, panel + j, &rows, &info);
        // The BLAS lets a NaN pass, and it reaches the last pivot.
        if (info != 0 || (i == j && !(panel[j + (width - 1) * (rows + 1LL)] > 0)))
          definite_ = false;
      });
      for_tiles(j + width, rows, tile_rows, [&](int i, int height) {
        const double one = 1;
        dtrsm_("R", "L", "T", "N", &height, &width, &one, panel + j, &rows, panel + i, &rows);
      });
    }
  }

  /// Column by column: each call of the BLAS takes a lock that all threads share.
  void factorize_narrow(double* values, int rows, int columns) {
    for (int j = 0; j < columns; ++j) {
      double* const column = values + std::int64_t{j} * rows + j;
      subtract_outer(rows - j, 1, j, values + j, values + j, rows, 1, column, 0);
      if (!(column[0] > 0)) definite_ = false;
      const double scale = 1 / std::sqrt(column[0]);
      for (int i = 0; i < rows - j; ++i) column[i] *= scale;
    }
  }

  /// Sets some columns of a supernode to the matrix's, less what earlier supernodes take off.
  void gather(int s, int first, int count) const {
    const auto rows = factor_.rows_of(s);
    double* const values = factor_.values + factor_.first_value[s];
    std::fill_n(values + first * rows.size(), count * rows.size(), 0.0);
    for (int j = first; j < first + count; ++j) {
      RowFinder find(rows, j);
      for (auto p = matrix_.column_starts()[rows[j]]; p < matrix_.column_starts()[rows[j] + 1];
           ++p) {
        values[j * rows.size() + find(matrix_.rows()[p])] = matrix_.values()[p];
      }
    }
    thread_local std::vector<double> update;
    thread_local std::vector<int> places;
    for (const int d : sources_[s]) {
      const auto own = factor_.rows_of(d);
      const auto begin = std::lower_bound(own.begin(), own.end(), rows[first]);
      const auto width =
          static_cast<int>(std::lower_bound(begin, own.end(), rows[first] + count) - begin);
      if (width == 0) continue;
      const auto height = static_cast<int>(own.end() - begin);
      places.resize(height);
      std::transform(begin, own.end(), places.begin(), RowFinder(rows, first));
      const double* const source = factor_.values + factor_.first_value[d] + (begin - own.begin());
      update.resize(std::max<std::size_t>(update.size(), std::min(height, tile_rows) * width));
      for (int top = 0; top < height; top += tile_rows) {
        const int part = std::min(tile_rows, height - top);
        subtract_outer(part, width, factor_.columns(d), source + top, source,
                       static_cast<int>(own.size()), 0, update.data(), part);
        for (int j = 0; j < width; ++j) {
          double* const target = values + places[j] * rows.size();
          for (int i = top == 0 ? j : 0; i < part; ++i)
            target[places[top + i]] += update[j * part + i];
        }
      }
    }
  }

  const Supernodes& factor_;
  const BlockMatrix& matrix_;
  std::vector<std::vector<int>> sources_;  ///< of each supernode, those that update it
  std::vector<int> parents_;
  std::atomic<bool> definite_ = true;
};

}  // namespace

double Supernodes::work(int s) const {
  const auto all = static_cast<double>(rows_of(s).size());
  const double below = all - columns(s);
  return (all * all * all - below * below * below) / 6;
}

bool factorize_in_parallel(const Supernodes& factor, const BlockMatrix& matrix) {
  return ParallelFactorization(factor, matrix).run();
}

}  // namespace polyrate
