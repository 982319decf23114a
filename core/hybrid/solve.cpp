#include "core/hybrid/solve.hpp"

#include <limits>

#include "core/diagnostics/errors.hpp"
#include "core/hybrid/conditioning.hpp"
#include "core/hybrid/face_system.hpp"
#include "core/hybrid/local/used_shape.hpp"
#include "core/hybrid/solution.hpp"
#include "core/linear/dense.hpp"
#include "core/parallel/parallel_for.hpp"
#include "core/problem/boundary_edges.hpp"
#include "core/problem/dirichlet.hpp"

namespace polyrate {
namespace {

using Eigen::MatrixXd;
using Eigen::VectorXd;

double largest(const MatrixView& values) {
  return values.size() == 0 ? 0 : values.cwiseAbs().maxCoeff();
}

/// Finds the face values by conjugate gradients, preconditioned by the factorisation.
///
/// One correction is nearly always enough. More are needed where a region of high coefficient
/// floats in one of low: round-off in the factor then swamps the stiffness of that region's mean.
/// @return whether they converged
bool solve_faces(FaceSystem& system, const VectorXd& load, HybridSolution& solution,
                 Stopwatch& clock) {
  const Discretization& d = solution.space;
  const auto precondition = [&](MatrixXd columns) {
    clock.lap("refinement");
    system.precondition(columns);
    clock.lap("cholmod_solve");
    return columns;
  };
  const auto as_slots = [&](const VectorXd& unknowns) {
    MatrixXd slots = MatrixXd::Zero(d.modes(), d.slot_count);
    system.add(d, unknowns, slots);
    return slots;
  };
  system.add(d, precondition(load - system.apply(d, solution.faces)), solution.faces);

  MatrixXd sides(system.size(), 2);
  sides.col(0) = load - system.apply(d, solution.faces);
  sides.col(1) = system.round_off(d, solution.faces);
  const MatrixXd answers = precondition(sides);
  solution.noise = as_slots(answers.col(1));
  solution.noise_energy = std::abs(answers.col(1).dot(sides.col(1)));

  VectorXd residual = sides.col(0);
  VectorXd direction = answers.col(0);
  constexpr int most_steps = 60;
  for (int step = 0; step < most_steps; ++step) {
    const VectorXd image = system.apply(d, as_slots(direction));
    const double curvature = direction.dot(image);
    const double size = largest(solution.faces);
    const double round_off = 4 * std::numeric_limits<double>::epsilon() * size;
    if (!(curvature > 0)) {
      if (largest(direction) <= round_off) return true;
      break;
    }
    const double stride = direction.dot(residual) / curvature;
    system.add(d, stride * direction, solution.faces);
    // A stride of 1 shows that the factor is accurate along this direction.
    const double change = std::abs(stride) * largest(direction);
    if (change <= round_off || (change <= 1e-9 * size && std::abs(stride - 1) < 1e-3)) return true;
    if (step > 2 && change <= largest(solution.noise)) return true;

    residual = load - system.apply(d, solution.faces);
    const VectorXd next = precondition(residual);
    direction = next - next.dot(image) / curvature * direction;
  }
  return false;
}

/// Replaces the interior loads by u_0, and reconstructs the field if the method does.
void recover_interiors(HybridSolution& solution) {
  const Discretization& d = solution.space;
  if (d.method.field_degree > d.method.cell_degree) {
    solution.reconstruction.resize(polynomial_count(d.method.field_degree, d.dimension()),
                                   d.mesh.cell_count());
  }
  parallel_for(static_cast<int>(d.runs.size()), [&](int run) {
    // Neighbours in a run that share an operator are recovered together, a row for each.
    VectorXd local;
    for (std::span<const int> cells = d.runs[run]; !cells.empty();) {
      const CellOperator& own = d.cell_operator(cells[0]);
      const auto count =
          static_cast<int>(&own == &d.cell_operator(cells.back()) ? cells.size() : 1);
      MatrixXd loads(count, solution.interior.rows());
      MatrixXd faces(count, own.schur.size());
      VectorXd constants(count);
      for (int i = 0; i < count; ++i) {
        loads.row(i) = solution.interior.col(cells[i]) / d.stiffness(cells[i]);
        constants[i] = d.gather(solution.faces, cells[i], local);
        faces.row(i) = local;
      }
      MatrixXd values = divide_by_cholesky(std::move(loads), own.interior_factor);
      add_product(values, 1, faces, own.extension);
      if (own.reconstruction.size() > 0) {
        MatrixXd unknowns(own.reconstruction.cols(), count);
        unknowns << values.transpose(), faces.transpose();
        MatrixXd field = product(own.reconstruction, unknowns);
        field.row(0) += constants;
        for (int i = 0; i < count; ++i) solution.reconstruction.col(cells[i]) = field.col(i);
      }
      values.col(0) += constants;
      for (int i = 0; i < count; ++i) solution.interior.col(cells[i]) = values.row(i);
      cells = cells.subspan(count);
    }
  });
}

}  // namespace

HybridSolver::HybridSolver(const Mesh& mesh, LocalMethod method)
    : mesh_(mesh),
      method_(std::move(method)),
      classes_(std::make_shared<ShapeClasses>(classify_shapes(mesh))),
      skeleton_(std::make_shared<Skeleton>(mesh, method_.face_degree)) {}

HybridSolver::~HybridSolver() = default;

Solved HybridSolver::solve(const Problem& problem, std::span<const int> regions, Stopwatch& clock) {
  const std::vector<int> boundaries = assign_boundaries(mesh_, problem);
  std::vector<bool> dirichlet = dirichlet_faces(mesh_, problem, boundaries);
  const auto shared = std::make_shared<HybridSolution>(
      discretize(mesh_, method_, classes_, skeleton_, problem, regions, dirichlet));
  HybridSolution& solution = *shared;
  const Discretization& d = solution.space;
  clock.lap("operators");

  Loads loads = compute_loads(d, problem, boundaries);
  std::vector<RobinTerm> robin = robin_terms(d, problem, boundaries);
  clock.lap("loads");

  if (!system_ || system_->dirichlet() != dirichlet) {
    system_.reset();
    // Few shapes mean a tiling of the square grid, where no diagonal cut is shorter.
    const Cuts plane = classes_->size() > 16 ? Cuts::also_diagonal : Cuts::straight;
    const Cuts cuts = mesh_.dimension() == 3 ? Cuts::in_space : plane;
    system_ = std::make_unique<FaceSystem>(mesh_, *skeleton_, std::move(dirichlet), cuts, clock);
  }
  const auto failure = [&](const std::string& cause) {
    return SolveError(cause + ". " + conditioning_advice(d, problem));
  };
  if (!system_->factorize(d, std::move(robin), clock)) {
    throw failure("the global matrix is not positive definite to working precision");
  }
  const VectorXd load = system_->right_hand_side(d, loads);
  solution.faces = std::move(loads.known);
  if (!solve_faces(*system_, load, solution, clock)) {
    throw failure("the global system cannot be solved in double precision");
  }
  clock.lap("refinement");

  solution.interior = std::move(loads.interior);
  recover_interiors(solution);
  if (!solution.interior.allFinite()) throw SolveError("the solution overflows double precision");
  clock.lap("recovery");
  Solved solved{shared, system_->size()};
  for (const std::vector<int>& run : d.runs) {
    if (const auto r = d.shape(run[0]).gradient_degree) solved.cells_by_r[*r] += std::ssize(run);
  }
  return solved;
}

void check_shapes(const Mesh& mesh, const Problem& problem, const LocalMethod& method,
                  int most_shapes) {
  const ShapeClasses classes = classify_shapes(mesh);
  const UsedShapes used(mesh, classes, dirichlet_faces(mesh, problem));
  parallel_for(std::min(classes.size(), most_shapes),
               [&](int s) { method.on_shape(used[s], mesh.name(), false); });
}

}  // namespace polyrate
