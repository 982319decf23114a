#include "core/hybrid/solve.hpp"

#include "core/diagnostics/errors.hpp"
#include "core/hybrid/conditioning.hpp"
#include "core/hybrid/local/used_shape.hpp"
#include "core/hybrid/solution.hpp"
#include "core/hybrid/system/face_values.hpp"
#include "core/linear/dense.hpp"
#include "core/parallel/parallel_for.hpp"
#include "core/parallel/reductions.hpp"
#include "core/problem/boundary_faces.hpp"
#include "core/problem/dirichlet.hpp"

namespace polyrate {
namespace {

using Eigen::MatrixXd;
using Eigen::VectorXd;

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

std::map<int, std::int64_t> count_by_gradient_degree(const Discretization& d) {
  std::vector<std::int64_t> counts;
  for (const std::vector<int>& run : d.runs) {
    const auto r = d.shape(run[0]).gradient_degree;
    if (!r) continue;
    if (*r >= std::ssize(counts)) counts.resize(*r + 1);
    counts[*r] += std::ssize(run);
  }
  const Team* team = d.mesh.team();
  counts.resize(static_cast<std::size_t>(largest_across(team, static_cast<double>(counts.size()))));
  counts = reduced_each(team, std::move(counts));
  std::map<int, std::int64_t> used;
  for (int r = 0; r < std::ssize(counts); ++r) {
    if (counts[r] > 0) used[r] = counts[r];
  }
  return used;
}

}  // namespace

HybridSolver::HybridSolver(const Mesh& mesh, LocalMethod method, LinearOptions linear)
    : mesh_(mesh),
      method_(std::move(method)),
      linear_(std::move(linear)),
      classes_(std::make_shared<ShapeClasses>(classify_shapes(mesh))),
      skeleton_(std::make_shared<Skeleton>(mesh, method_.face_degree)) {}

HybridSolver::~HybridSolver() = default;

Solved HybridSolver::solve(const Problem& problem, std::span<const int> regions, Stopwatch& clock) {
  const std::vector<int> boundaries = assign_boundaries(mesh_, problem);
  const std::vector<bool> dirichlet = dirichlet_faces(mesh_, problem, boundaries);
  const auto shared = std::make_shared<HybridSolution>(
      discretize(mesh_, method_, classes_, skeleton_, problem, regions, dirichlet));
  HybridSolution& solution = *shared;
  const Discretization& d = solution.space;
  clock.lap("operators");

  Loads loads = compute_loads(d, problem, boundaries);
  const std::vector<RobinTerm> robin = robin_terms(d, problem, boundaries);
  clock.lap("loads");

  Solved solved{shared, count_unknowns(d, dirichlet)};
  const bool alone = mesh_.team() == nullptr;
  const auto direct_obstacle = [&]() -> std::string {
    if (!alone) return "it works on one rank only";
    return linear_.direct_obstacle ? linear_.direct_obstacle() : "";
  };
  // Returns why it failed, or nothing.
  const auto attempt = [&](bool multigrid) {
    if (!system_ || system_->dirichlet() != dirichlet || system_->uses_multigrid() != multigrid) {
      system_.reset();
      system_ = std::make_unique<FaceSystem>(d, dirichlet, multigrid, clock);
    }
    solved.linear.solver = multigrid ? "multigrid" : "direct";
    if (std::string cause = system_->prepare(d, robin, clock); !cause.empty()) return cause;
    solution.faces = loads.known;
    // Strong anisotropy slows multigrid. It may go on slowly if it was asked for, or must serve.
    const bool hasty =
        multigrid && linear_.choice == LinearChoice::automatic && direct_obstacle().empty();
    const SolveOutcome outcome = find_face_values(*system_, system_->right_hand_side(d, loads),
                                                  solution, hasty ? 20 : 400, clock);
    solved.linear.iterations += outcome.iterations;
    return outcome.failure;
  };
  const bool multigrid =
      !alone || takes_multigrid(linear_.choice, static_cast<double>(solved.dofs), d.dimension());
  if (multigrid) require_multigrid();
  std::string cause = attempt(multigrid);
  if (multigrid && !cause.empty()) {
    system_.reset();
    if (const std::string obstacle = direct_obstacle(); !obstacle.empty()) {
      throw SolveError("multigrid gave up: " + cause +
                       ". The direct solver cannot take over: " + obstacle + ".");
    }
    solved.linear.fallback = cause;
    cause = attempt(false);
  }
  if (!cause.empty()) throw SolveError(cause + ". " + conditioning_advice(d, problem));
  clock.lap("refinement");

  solution.interior = std::move(loads.interior);
  recover_interiors(solution);
  if (!solution.interior.allFinite()) throw SolveError("the solution overflows double precision");
  clock.lap("recovery");
  solved.cells_by_r = count_by_gradient_degree(d);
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
