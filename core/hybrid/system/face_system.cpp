#include "core/hybrid/system/face_system.hpp"

#include <algorithm>
#include <limits>
#include <map>

#include "core/linear/dense.hpp"
#include "core/linear/direct/direct_solver.hpp"
#include "core/linear/multigrid/multigrid_solver.hpp"
#include "core/parallel/reductions.hpp"
#include "core/parallel/shared_sums.hpp"

namespace polyrate {
namespace {

using Eigen::MatrixXd;
using Eigen::VectorXd;

constexpr double epsilon = std::numeric_limits<double>::epsilon();

FaceOrder order_faces(const Discretization& d, const std::vector<bool>& dirichlet, bool multigrid) {
  if (multigrid) return faces_by_patches(d.mesh, *d.skeleton, dirichlet);
  // Few shapes mean a tiling of the square grid, where no diagonal cut is shorter.
  const Cuts plane = d.classes->size() > 16 ? Cuts::also_diagonal : Cuts::straight;
  return dissected_faces(d.mesh, *d.skeleton, dirichlet,
                         d.dimension() == 3 ? Cuts::in_space : plane);
}

/// The values of a Robin term's face, one block under another.
VectorXd values_of(const RobinTerm& term, const MatrixXd& slots) {
  VectorXd values(term.mass.rows());
  for (int i = 0; i < std::ssize(term.blocks); ++i) {
    values.segment(i * slots.rows(), slots.rows()) = slots.col(term.blocks[i]);
  }
  return values;
}

}  // namespace

FaceSystem::FaceSystem(const Discretization& d, std::vector<bool> dirichlet, bool multigrid,
                       Stopwatch& clock)
    : dirichlet_(std::move(dirichlet)),
      multigrid_(multigrid),
      order_(order_faces(d, dirichlet_, multigrid)) {
  clock.lap("ordering");
  if (reduced(d.mesh.team(), size()) == 0) return;
  solver_ = multigrid ? multigrid_solver(order_.pattern, order_.patches, d.dimension())
                      : direct_solver(order_.pattern, clock);
}

ElementSystem FaceSystem::element_system(const Discretization& d) const {
  ElementSystem system;
  system.elements.reserve(d.mesh.cell_count());
  // Runs of one shape and one constant coefficient have copies of one operator.
  std::map<std::pair<int, int>, const CellOperator*> originals;
  for (const std::vector<int>& run : d.runs) {
    const CellOperator* shared = &d.cell_operator(run[0]);
    const bool alike = run.size() > 1 && shared == &d.cell_operator(run[1]);
    if (alike) {
      const std::pair key{d.classes->of_cell[run[0]], d.regions[run[0]]};
      shared = originals.try_emplace(key, shared).first->second;
    }
    for (const int c : run) {
      const CellOperator& own = alike ? *shared : d.cell_operator(c);
      system.elements.push_back(
          {c, &own.schur, own.root_diagonal.tail(own.schur.size()).data(), d.stiffness(c)});
    }
  }
  system.boundary.reserve(robin_.size());
  for (const RobinTerm& term : robin_) {
    system.boundary.push_back({order_.places[term.blocks[0]], term.mass});
  }
  return system;
}

std::string FaceSystem::prepare(const Discretization& d, std::vector<RobinTerm> robin,
                                Stopwatch& clock) {
  robin_ = std::move(robin);
  return solver_ ? solver_->prepare(element_system(d), clock) : "";
}

SolveOutcome FaceSystem::solve(std::span<double> columns, const Accuracy& accuracy,
                               Stopwatch& clock) {
  clock.lap("refinement");
  return solver_ ? solver_->solve(columns, accuracy, clock) : SolveOutcome();
}

VectorXd FaceSystem::completed(VectorXd partial) const {
  sum_shared(order_.pattern.shared, {partial.data(), partial.data() + partial.size()}, modes());
  return partial;
}

double FaceSystem::dot(const VectorXd& a, const VectorXd& b) const {
  const Eigen::Index owned = Eigen::Index{order_.pattern.owned_count} * modes();
  return reduced(order_.pattern.shared.team, a.head(owned).dot(b.head(owned)));
}

void FaceSystem::scatter(const Discretization& d, int c, const VectorXd& local, bool with_signs,
                         VectorXd& global) const {
  const int count = modes();
  const double* source = local.data();
  const int* place = order_.pattern.places_of(c).data();
  for (BlockUse use : d.skeleton->uses(c)) {
    if (*place != ElementPattern::absent) {
      use.second = use.second && with_signs;
      double* target = &global[Eigen::Index{*place} * count];
      for (int j = 0; j < count; ++j)
        target[j] += d.skeleton->flips(use, j) ? -source[j] : source[j];
    }
    source += count;
    ++place;
  }
}

VectorXd FaceSystem::right_hand_side(const Discretization& d, const Loads& loads) const {
  VectorXd result(size());
  for (int b = 0; b < std::ssize(order_.places); ++b) {
    if (order_.places[b] == ElementPattern::absent) continue;
    std::copy_n(&loads.fluxes(0, b), modes(), &result[Eigen::Index{order_.places[b]} * modes()]);
  }
  VectorXd local;
  for (int c = 0; c < d.mesh.cell_count(); ++c) {
    if (!d.mesh.owns(c)) continue;
    multiply(d.cell_operator(c).extension, &loads.interior(0, c), local);
    scatter(d, c, local, true, result);
  }
  return completed(std::move(result));
}

VectorXd FaceSystem::apply(const Discretization& d, const MatrixXd& slots) const {
  VectorXd result = VectorXd::Zero(size());
  VectorXd values;
  VectorXd fluxes;
  OperatorWorkspace workspace;
  for (const std::vector<int>& run : d.runs) {
    for (const int c : run) {
      d.gather(slots, c, values);
      // Before the solve, only the cells at a boundary or an interface have values.
      if ((values.array() == 0).all()) continue;
      multiply(workspace.schur(d.cell_operator(c)), values.data(), fluxes);
      if (d.stiffness(c) != 1) fluxes *= d.stiffness(c);
      const auto uses = d.skeleton->uses(c);
      fluxes[0] = 0;
      for (int i = 1; i < std::ssize(uses); ++i) {
        if (uses[i].rank == 0) fluxes[0] -= fluxes[i * modes()];
      }
      scatter(d, c, fluxes, true, result);
    }
  }
  for (const RobinTerm& term : robin_) {
    multiply(term.mass, values_of(term, slots).data(), fluxes);
    result.segment(Eigen::Index{order_.places[term.blocks[0]]} * modes(), fluxes.size()) += fluxes;
  }
  return completed(std::move(result));
}

VectorXd FaceSystem::round_off(const Discretization& d, const MatrixXd& slots) const {
  VectorXd result = VectorXd::Zero(size());
  VectorXd local;
  for (const std::vector<int>& run : d.runs) {
    for (const int c : run) {
      d.gather(slots, c, local);
      const auto roots = d.cell_operator(c).root_diagonal.tail(local.size());
      local = epsilon * d.stiffness(c) * roots.cwiseProduct(local).norm() * roots;
      scatter(d, c, local, false, result);
    }
  }
  for (const RobinTerm& term : robin_) {
    result.segment(Eigen::Index{order_.places[term.blocks[0]]} * modes(), term.mass.rows())
        .array() += epsilon * term.mass.norm() * values_of(term, slots).norm();
  }
  return completed(std::move(result));
}

void FaceSystem::add(const Discretization& d, const VectorXd& unknowns, MatrixXd& slots) const {
  const int count = modes();
  for (int b = 0; b < std::ssize(order_.places); ++b) {
    if (order_.places[b] == ElementPattern::absent) continue;
    const double* source = unknowns.data() + Eigen::Index{order_.places[b]} * count;
    for (int j = 0; j < count; ++j) slots(j, b) += source[j];
    if (d.second_slot[b] == b) continue;
    for (int j = 0; j < count; ++j) slots(j, d.second_slot[b]) += source[j];
  }
}

std::vector<double> FaceSystem::least_by_block(const Discretization& d,
                                               std::span<const double> by_region) const {
  std::vector<double> least(order_.pattern.block_count);
  for (int b = 0; b < std::ssize(order_.places); ++b) {
    if (order_.places[b] == ElementPattern::absent) continue;
    const Face& face = d.mesh.face(d.skeleton->face_of(b));
    least[order_.places[b]] =
        std::min(by_region[d.regions[face.cells[0]]],
                 by_region[d.regions[face.cells[face.on_boundary() ? 0 : 1]]]);
  }
  return least;
}

std::int64_t count_unknowns(const Discretization& d, const std::vector<bool>& dirichlet) {
  std::int64_t blocks = 0;
  for (int f = 0; f < d.mesh.face_count(); ++f) {
    if (!dirichlet[f] && d.mesh.owns_face(f)) blocks += d.skeleton->blocks_on(f);
  }
  return reduced(d.mesh.team(), blocks) * d.modes();
}

}  // namespace polyrate
