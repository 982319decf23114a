#include "core/hybrid/face_system.hpp"

#include <algorithm>
#include <limits>

#include "core/linear/dense.hpp"

namespace polyrate {
namespace {

using Eigen::MatrixXd;
using Eigen::VectorXd;

constexpr double epsilon = std::numeric_limits<double>::epsilon();

/// The place of each block in the matrix. Those of one face follow each other.
std::vector<int> order_blocks(const Mesh& mesh, const Skeleton& skeleton,
                              const std::vector<bool>& dirichlet, Cuts cuts) {
  std::vector<Point> centres(mesh.cell_count());
  std::vector<Point> corners;
  for (int c = 0; c < mesh.cell_count(); ++c) {
    // The middle of the box, which the cells of one tile tend to share, keeps cuts between tiles.
    const Box box = bounding_box(mesh.polygon(c, corners));
    centres[c] = 0.5 * (box.low + box.high);
  }
  std::vector<int> faces;
  std::vector<std::array<int, 2>> links;
  for (int f = 0; f < mesh.face_count(); ++f) {
    if (dirichlet[f]) continue;
    const Face& face = mesh.face(f);
    faces.push_back(f);
    links.push_back({face.cells[0], face.cells[face.on_boundary() ? 0 : 1]});
  }
  std::vector<int> places(skeleton.block_count(), BlockMatrix::absent);
  int next = 0;
  for (const int link : dissection_order(centres, links, cuts)) {
    const int f = faces[link];
    for (int rank = 0; rank < skeleton.blocks_on(f); ++rank)
      places[skeleton.block(f, rank)] = next++;
  }
  return places;
}

std::vector<int> places_by_cell(const Mesh& mesh, const Skeleton& skeleton,
                                const std::vector<int>& places) {
  std::vector<int> all;
  all.reserve(skeleton.offsets().back());
  for (int c = 0; c < mesh.cell_count(); ++c) {
    for (const BlockUse use : skeleton.uses(c)) all.push_back(places[use.block]);
  }
  return all;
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

FaceSystem::FaceSystem(const Mesh& mesh, const Skeleton& skeleton, std::vector<bool> dirichlet,
                       Cuts cuts, Stopwatch& clock)
    : dirichlet_(std::move(dirichlet)),
      places_(order_blocks(mesh, skeleton, dirichlet_, cuts)),
      cell_places_(places_by_cell(mesh, skeleton, places_)),
      matrix_(1 + *std::max_element(places_.begin(), places_.end()), skeleton.modes(),
              skeleton.offsets(), cell_places_) {
  clock.lap("ordering");
  if (size() > 0) cholesky_ = std::make_unique<SparseCholesky>(matrix_);
  clock.lap("cholmod_analyze");
}

std::span<const int> FaceSystem::places_of(const Discretization& d, int c) const {
  return std::span(cell_places_).subspan(d.skeleton->offsets()[c], d.skeleton->uses(c).size());
}

void FaceSystem::assemble(const Discretization& d, double shift) {
  matrix_.set_zero();
  VectorXd signs;
  VectorXd last_signs;
  MatrixXd element;
  OperatorWorkspace workspace;
  for (const std::vector<int>& run : d.runs) {
    int last = -1;
    for (const int c : run) {
      const CellOperator& own = d.cell_operator(c);
      signs.resize(own.schur.size());
      double* sign = signs.data();
      for (const BlockUse use : d.skeleton->uses(c)) {
        for (int j = 0; j < modes(); ++j) *sign++ = d.skeleton->flips(use, j) ? -1 : 1;
      }
      if (last < 0 || &own != &d.cell_operator(last) || d.stiffness(c) != d.stiffness(last) ||
          signs != last_signs) {
        element = signs.asDiagonal() * workspace.schur(own) * signs.asDiagonal();
        element.diagonal() += shift * own.root_diagonal.tail(signs.size()).cwiseAbs2();
        if (d.stiffness(c) != 1) element *= d.stiffness(c);
        last = c;
        last_signs = signs;
      }
      matrix_.add(places_of(d, c), element.data());
    }
  }
  for (const RobinTerm& term : robin_) {
    std::vector<int> places = term.blocks;
    for (int& place : places) place = places_[place];
    matrix_.add(places, term.mass.data());
  }
}

bool FaceSystem::factorize(const Discretization& d, std::vector<RobinTerm> robin,
                           Stopwatch& clock) {
  robin_ = std::move(robin);
  if (!cholesky_) return true;
  for (const double shift : {0.0, 4 * epsilon, 256 * epsilon}) {
    assemble(d, shift);
    clock.lap("assembly");
    const bool definite = cholesky_->factorize(matrix_);
    clock.lap("cholmod_factorize");
    matrix_.drop_values();
    if (definite) return true;
  }
  return false;
}

void FaceSystem::precondition(MatrixXd& columns) {
  if (cholesky_) cholesky_->solve(as_span(columns));
}

void FaceSystem::scatter(const Discretization& d, int c, const VectorXd& local, bool with_signs,
                         VectorXd& global) const {
  const int count = modes();
  const double* source = local.data();
  const int* place = places_of(d, c).data();
  for (BlockUse use : d.skeleton->uses(c)) {
    if (*place != BlockMatrix::absent) {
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
  for (int b = 0; b < std::ssize(places_); ++b) {
    if (places_[b] == BlockMatrix::absent) continue;
    std::copy_n(&loads.fluxes(0, b), modes(), &result[Eigen::Index{places_[b]} * modes()]);
  }
  VectorXd local;
  for (int c = 0; c < d.mesh.cell_count(); ++c) {
    multiply(d.cell_operator(c).extension, &loads.interior(0, c), local);
    scatter(d, c, local, true, result);
  }
  return result;
}

VectorXd FaceSystem::apply(const Discretization& d, const MatrixXd& slots) const {
  VectorXd result = VectorXd::Zero(size());
  VectorXd values;
  VectorXd fluxes;
  OperatorWorkspace workspace;
  for (const std::vector<int>& run : d.runs) {
    for (const int c : run) {
      d.gather(slots, c, values);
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
    result.segment(Eigen::Index{places_[term.blocks[0]]} * modes(), fluxes.size()) += fluxes;
  }
  return result;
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
    result.segment(Eigen::Index{places_[term.blocks[0]]} * modes(), term.mass.rows()).array() +=
        epsilon * term.mass.norm() * values_of(term, slots).norm();
  }
  return result;
}

void FaceSystem::add(const Discretization& d, const VectorXd& unknowns, MatrixXd& slots) const {
  const int count = modes();
  for (int b = 0; b < std::ssize(places_); ++b) {
    if (places_[b] == BlockMatrix::absent) continue;
    const double* source = unknowns.data() + Eigen::Index{places_[b]} * count;
    for (int j = 0; j < count; ++j) slots(j, b) += source[j];
    if (d.second_slot[b] == b) continue;
    for (int j = 0; j < count; ++j) slots(j, d.second_slot[b]) += source[j];
  }
}

}  // namespace polyrate
