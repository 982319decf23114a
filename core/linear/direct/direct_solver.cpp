#include "core/linear/direct/direct_solver.hpp"

#include <algorithm>
#include <limits>
#include <numeric>

#include "core/linear/direct/cholesky.hpp"

namespace polyrate {
namespace {

static_assert(int{ElementPattern::absent} == int{BlockMatrix::absent});

class DirectSolver : public LinearSolver {
 public:
  DirectSolver(const ElementPattern& pattern, Stopwatch& clock)
      : pattern_(pattern),
        matrix_(pattern.block_count, pattern.block_size, pattern.offsets, pattern.places) {
    clock.lap("ordering");
    cholesky_ = std::make_unique<SparseCholesky>(matrix_);
    clock.lap("cholmod_analyze");
  }

  std::string prepare(const ElementSystem& system, Stopwatch& clock) override {
    constexpr double epsilon = std::numeric_limits<double>::epsilon();
    for (const double shift : {0.0, 4 * epsilon, 256 * epsilon}) {
      assemble(system, shift);
      clock.lap("assembly");
      const bool definite = cholesky_->factorize(matrix_);
      clock.lap("cholmod_factorize");
      matrix_.drop_values();
      if (definite) return "";
    }
    return "the global matrix is not positive definite to working precision";
  }

  SolveOutcome solve(std::span<double> columns, const Accuracy& /*accuracy*/,
                     Stopwatch& clock) override {
    cholesky_->solve(columns);
    clock.lap("cholmod_solve");
    return {};
  }

 private:
  void assemble(const ElementSystem& system, double shift) {
    matrix_.set_zero();
    Eigen::MatrixXd element;
    const ElementTerm* last = nullptr;
    for (const ElementTerm& term : system.elements) {
      const auto roles = pattern_.roles_of(term.element);
      if (last == nullptr || term.matrix != last->matrix || term.factor != last->factor ||
          !std::equal(roles.begin(), roles.end(), pattern_.roles_of(last->element).begin())) {
        unpack_with_signs(*term.matrix, roles, element);
        element.diagonal() += shift * Eigen::VectorXd::Map(term.roots, element.rows()).cwiseAbs2();
        if (term.factor != 1) element *= term.factor;
        last = &term;
      }
      matrix_.add(pattern_.places_of(term.element), element.data());
    }
    for (const BoundaryTerm& term : system.boundary) {
      std::vector<int> places(term.matrix.rows() / pattern_.block_size);
      std::iota(places.begin(), places.end(), term.first_place);
      matrix_.add(places, term.matrix.data());
    }
  }

  const ElementPattern& pattern_;
  BlockMatrix matrix_;
  std::unique_ptr<SparseCholesky> cholesky_;
};

}  // namespace

std::unique_ptr<LinearSolver> direct_solver(const ElementPattern& pattern, Stopwatch& clock) {
  return std::make_unique<DirectSolver>(pattern, clock);
}

}  // namespace polyrate
