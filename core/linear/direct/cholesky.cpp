#include "core/linear/direct/cholesky.hpp"

#include <algorithm>
#include <new>
#include <vector>

#include <cholmod.h>
#include <fmt/format.h>

#include "core/diagnostics/errors.hpp"
#include "core/linear/direct/blas_scope.hpp"
#include "core/linear/direct/supernodes.hpp"

namespace polyrate {
namespace {

/// The multiplications from which a factorisation is shared among threads: a few milliseconds.
constexpr double least_shared_work = 4e6;

/// A lower triangle as CHOLMOD wants it; without values, its pattern. CHOLMOD only reads it.
cholmod_sparse sparse_view(std::span<const std::int64_t> starts, std::span<const std::int64_t> rows,
                           const double* values) {
  cholmod_sparse view{};
  view.nrow = view.ncol = starts.size() - 1;
  view.nzmax = rows.size();
  view.p = const_cast<std::int64_t*>(starts.data());
  view.i = const_cast<std::int64_t*>(rows.data());
  view.x = const_cast<double*>(values);
  view.stype = -1;
  view.itype = CHOLMOD_LONG;
  view.xtype = values != nullptr ? CHOLMOD_REAL : CHOLMOD_PATTERN;
  view.dtype = CHOLMOD_DOUBLE;
  view.sorted = view.packed = 1;
  return view;
}

cholmod_dense dense_view(std::span<double> values, std::size_t rows) {
  cholmod_dense view{};
  view.nrow = view.d = rows;
  view.ncol = values.size() / rows;
  view.nzmax = values.size();
  view.x = values.data();
  view.xtype = CHOLMOD_REAL;
  view.dtype = CHOLMOD_DOUBLE;
  return view;
}

std::int64_t* indices(void* array) {
  return static_cast<std::int64_t*>(array);
}

Supernodes supernodes_of(const cholmod_factor& factor) {
  return {{indices(factor.super), factor.nsuper + 1},
          indices(factor.pi),
          indices(factor.px),
          indices(factor.s),
          static_cast<double*>(factor.x)};
}

}  // namespace

struct SparseCholesky::State {
  cholmod_common common{};
  cholmod_factor* factor = nullptr;

  State() {
    cholmod_l_start(&common);
    common.print = 0;
    common.nmethods = 1;
    common.method[0].ordering = CHOLMOD_NATURAL;
    common.postorder = 0;
    // The simplicial factorisation would accept an indefinite matrix.
    common.supernodal = CHOLMOD_SUPERNODAL;
    common.quick_return_if_not_posdef = 1;
  }
  ~State() {
    cholmod_l_free_factor(&factor, &common);
    cholmod_l_finish(&common);
  }
  State(const State&) = delete;
  State& operator=(const State&) = delete;

  void check() const {
    if (common.status == CHOLMOD_OK) return;
    if (common.status == CHOLMOD_OUT_OF_MEMORY) throw std::bad_alloc();
    throw SolveError(fmt::format("CHOLMOD failed with status {}", common.status));
  }
};

// The graph of the blocks has the same supernodes as that of the unknowns, and is analysed many
// times faster.
SparseCholesky::SparseCholesky(const BlockMatrix& pattern) : state_(std::make_unique<State>()) {
  const std::int64_t b = pattern.block_size();
  State blocks;
  for (std::size_t& columns : blocks.common.nrelax) columns /= b;
  cholmod_sparse view = sparse_view(pattern.block_starts(), pattern.block_rows(), nullptr);
  const cholmod_factor* coarse = blocks.factor = cholmod_l_analyze(&view, &blocks.common);
  blocks.check();

  cholmod_factor* factor = state_->factor =
      cholmod_l_allocate_factor(pattern.size(), &state_->common);
  state_->check();
  factor->nsuper = coarse->nsuper;
  factor->ssize = coarse->ssize * b;
  factor->xsize = coarse->xsize * b * b;
  cholmod_l_change_factor(CHOLMOD_PATTERN, /*to_ll=*/1, /*to_super=*/1, 1, 1, factor,
                          &state_->common);
  state_->check();

  factor->maxesize = coarse->maxesize * b;
  factor->maxcsize = coarse->maxcsize * b * b;
  for (std::size_t s = 0; s <= coarse->nsuper; ++s) {
    indices(factor->super)[s] = indices(coarse->super)[s] * b;
    indices(factor->pi)[s] = indices(coarse->pi)[s] * b;
    indices(factor->px)[s] = indices(coarse->px)[s] * b * b;
  }
  std::int64_t* rows = indices(factor->s);
  for (const std::int64_t block : std::span(indices(coarse->s), coarse->ssize)) {
    for (std::int64_t i = 0; i < b; ++i) *rows++ = block * b + i;
  }
}

SparseCholesky::~SparseCholesky() = default;

bool SparseCholesky::factorize(const BlockMatrix& matrix) {
  cholmod_factor* factor = state_->factor;
  const Supernodes pattern = supernodes_of(*factor);
  double work = 0;
  for (int s = 0; s < pattern.size(); ++s) work += pattern.work(s);
  if (work > least_shared_work) {
    cholmod_l_change_factor(CHOLMOD_REAL, /*to_ll=*/1, /*to_super=*/1, 1, 1, factor,
                            &state_->common);
    state_->check();
    return factorize_in_parallel(supernodes_of(*factor), matrix);
  }
  const BlasScope scope;
  cholmod_sparse view = sparse_view(matrix.column_starts(), matrix.rows(), matrix.values().data());
  cholmod_l_factorize(&view, state_->factor, &state_->common);
  // The return value says nothing of a failed pivot; the status does.
  if (state_->common.status == CHOLMOD_NOT_POSDEF) return false;
  state_->check();
  return true;
}

void SparseCholesky::solve(std::span<double> columns) {
  cholmod_factor* factor = state_->factor;
  cholmod_dense solution = dense_view(columns, factor->n);
  std::vector<double> spare(solution.ncol * std::max<std::size_t>(factor->maxesize, 1));
  cholmod_dense workspace = dense_view(spare, solution.ncol);
  const BlasScope scope;
  cholmod_l_super_lsolve(factor, &solution, &workspace, &state_->common);
  state_->check();
  cholmod_l_super_ltsolve(factor, &solution, &workspace, &state_->common);
  state_->check();
}

std::int64_t SparseCholesky::factor_size() const {
  return static_cast<std::int64_t>(state_->factor->xsize);
}

}  // namespace polyrate
