#include "core/hybrid/edge_system.hpp"

#include <algorithm>
#include <limits>

#include "core/linear/dense.hpp"

namespace polyrate {
namespace {

using Eigen::MatrixXd;
using Eigen::VectorXd;

constexpr double epsilon = std::numeric_limits<double>::epsilon();

std::vector<int> order_edges(const Mesh& mesh, const std::vector<bool>& dirichlet, Cuts cuts) {
  std::vector<Point> centres(mesh.cell_count());
  std::vector<Point> corners;
  for (int c = 0; c < mesh.cell_count(); ++c) {
    // The middle of the box, which the cells of one tile tend to share, keeps cuts between tiles.
    const Box box = bounding_box(mesh.polygon(c, corners));
    centres[c] = 0.5 * (box.low + box.high);
  }
  std::vector<int> edges;
  std::vector<std::array<int, 2>> links;
  for (int e = 0; e < mesh.edge_count(); ++e) {
    if (dirichlet[e]) continue;
    const Edge& edge = mesh.edge(e);
    edges.push_back(e);
    links.push_back({edge.cells[0], edge.cells[edge.on_boundary() ? 0 : 1]});
  }
  std::vector<int> blocks(mesh.edge_count(), BlockMatrix::absent);
  int next = 0;
  for (const int link : dissection_order(centres, links, cuts)) blocks[edges[link]] = next++;
  return blocks;
}

std::vector<int> by_corner(const Mesh& mesh, const std::vector<int>& edge_blocks) {
  std::vector<int> blocks;
  blocks.reserve(mesh.cells().corners.size());
  for (int c = 0; c < mesh.cell_count(); ++c) {
    for (const int e : mesh.cell_edges(c)) blocks.push_back(edge_blocks[e]);
  }
  return blocks;
}

}  // namespace

EdgeSystem::EdgeSystem(const Mesh& mesh, int modes, std::vector<bool> dirichlet, Cuts cuts,
                       Stopwatch& clock)
    : dirichlet_(std::move(dirichlet)),
      edge_blocks_(order_edges(mesh, dirichlet_, cuts)),
      corner_blocks_(by_corner(mesh, edge_blocks_)),
      matrix_(static_cast<int>(std::count(dirichlet_.begin(), dirichlet_.end(), false)), modes,
              mesh.cells().offsets, corner_blocks_) {
  clock.lap("ordering");
  if (size() > 0) cholesky_ = std::make_unique<SparseCholesky>(matrix_);
  clock.lap("cholmod_analyze");
}

std::span<const int> EdgeSystem::blocks_of(const Mesh& mesh, int c) const {
  return std::span(corner_blocks_).subspan(mesh.cells().offsets[c], mesh.cell_edges(c).size());
}

void EdgeSystem::assemble(const Discretization& d, double shift) {
  matrix_.set_zero();
  VectorXd signs;
  VectorXd last_signs;
  MatrixXd element;
  OperatorWorkspace workspace;
  for (const std::vector<int>& run : d.runs) {
    const CellOperator* last = nullptr;
    for (const int c : run) {
      const CellOperator& own = d.cell_operator(c);
      const auto edges = d.mesh.cell_edges(c);
      signs.setOnes(own.schur.size());
      for (std::size_t i = 0; i < edges.size(); ++i) {
        if (!d.reversed(edges[i], c)) continue;
        for (int j = 1; j < modes(); j += 2) signs[static_cast<int>(i) * modes() + j] = -1;
      }
      if (&own != last || signs != last_signs) {
        element = signs.asDiagonal() * workspace.schur(own) * signs.asDiagonal();
        element.diagonal() += shift * own.root_diagonal.tail(signs.size()).cwiseAbs2();
        last = &own;
        last_signs = signs;
      }
      matrix_.add(blocks_of(d.mesh, c), element.data());
    }
  }
  for (const RobinTerm& term : robin_) matrix_.add({&edge_blocks_[term.edge], 1}, term.mass.data());
}

bool EdgeSystem::factorize(const Discretization& d, std::vector<RobinTerm> robin,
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

void EdgeSystem::precondition(MatrixXd& columns) {
  if (cholesky_) cholesky_->solve(as_span(columns));
}

void EdgeSystem::scatter(const Discretization& d, int c, const VectorXd& local, double odd_sign,
                         VectorXd& global) const {
  const int count = modes();
  const double* source = local.data();
  for (const int e : d.mesh.cell_edges(c)) {
    if (edge_blocks_[e] != BlockMatrix::absent) {
      const double sign = d.reversed(e, c) ? odd_sign : 1;
      double* target = &global[Eigen::Index{edge_blocks_[e]} * count];
      for (int j = 0; j < count; ++j) target[j] += j % 2 == 1 ? sign * source[j] : source[j];
    }
    source += count;
  }
}

VectorXd EdgeSystem::right_hand_side(const Discretization& d, const Loads& loads) const {
  VectorXd result(size());
  for (int e = 0; e < d.mesh.edge_count(); ++e) {
    if (dirichlet_[e]) continue;
    std::copy_n(&loads.fluxes(0, e), modes(), &result[Eigen::Index{edge_blocks_[e]} * modes()]);
  }
  VectorXd local;
  for (int c = 0; c < d.mesh.cell_count(); ++c) {
    multiply(d.cell_operator(c).extension, &loads.interior(0, c), local);
    scatter(d, c, local, -1, result);
  }
  return result;
}

VectorXd EdgeSystem::apply(const Discretization& d, const MatrixXd& slots) const {
  VectorXd result = VectorXd::Zero(size());
  VectorXd values;
  VectorXd fluxes;
  OperatorWorkspace workspace;
  for (const std::vector<int>& run : d.runs) {
    for (const int c : run) {
      d.gather(slots, c, values);
      multiply(workspace.schur(d.cell_operator(c)), values.data(), fluxes);
      fluxes[0] = 0;
      for (int i = modes(); i < fluxes.size(); i += modes()) fluxes[0] -= fluxes[i];
      scatter(d, c, fluxes, -1, result);
    }
  }
  for (const RobinTerm& term : robin_) {
    result.segment(Eigen::Index{edge_blocks_[term.edge]} * modes(), modes()) +=
        term.mass.lazyProduct(slots.col(term.edge));
  }
  return result;
}

VectorXd EdgeSystem::round_off(const Discretization& d, const MatrixXd& slots) const {
  VectorXd result = VectorXd::Zero(size());
  VectorXd local;
  for (const std::vector<int>& run : d.runs) {
    for (const int c : run) {
      d.gather(slots, c, local);
      const auto roots = d.cell_operator(c).root_diagonal.tail(local.size());
      local = epsilon * roots.cwiseProduct(local).norm() * roots;
      scatter(d, c, local, 1, result);
    }
  }
  for (const RobinTerm& term : robin_) {
    result.segment(Eigen::Index{edge_blocks_[term.edge]} * modes(), modes()).array() +=
        epsilon * term.mass.norm() * slots.col(term.edge).norm();
  }
  return result;
}

void EdgeSystem::add(const Discretization& d, const VectorXd& unknowns, MatrixXd& slots) const {
  const int count = modes();
  for (int e = 0; e < d.mesh.edge_count(); ++e) {
    if (edge_blocks_[e] == BlockMatrix::absent) continue;
    const double* source = unknowns.data() + Eigen::Index{edge_blocks_[e]} * count;
    for (int j = 0; j < count; ++j) slots(j, e) += source[j];
    if (d.second_slot[e] == e) continue;
    for (int j = 0; j < count; ++j) slots(j, d.second_slot[e]) += source[j];
  }
}

}  // namespace polyrate
