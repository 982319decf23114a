#include "core/hybrid/discretization.hpp"

#include <algorithm>

#include "core/hybrid/local/used_shape.hpp"
#include "core/parallel/parallel_for.hpp"

namespace polyrate {
namespace {

/// Short enough to share among threads, and long enough to repay a table of the basis.
constexpr std::size_t longest_run = 512;

/// Fills in the runs, and returns those of each shape.
std::vector<std::vector<int>> form_runs(Discretization& d) {
  std::vector<std::vector<int>> runs_of_shape(d.classes->size());
  for (int c = 0; c < d.mesh.cell_count(); ++c) {
    if (!d.mesh.owns(c)) continue;
    std::vector<int>& own = runs_of_shape[d.classes->of_cell[c]];
    const auto latest = std::find_if(own.rbegin(), own.rend(), [&](int run) {
      return d.regions[d.runs[run][0]] == d.regions[c];
    });
    if (latest != own.rend() && d.runs[*latest].size() < longest_run) {
      d.runs[*latest].push_back(c);
    } else {
      own.push_back(static_cast<int>(d.runs.size()));
      d.runs.push_back({c});
    }
  }
  return runs_of_shape;
}

/// One operator for each run with a constant coefficient, and one for each other cell.
void number_operators(Discretization& d, const Problem& problem) {
  d.operator_index.resize(d.mesh.cell_count());
  int count = 0;
  for (const std::vector<int>& run : d.runs) {
    const bool shared = problem.regions[d.regions[run[0]]].constant_a.has_value();
    for (const int c : run) d.operator_index[c] = shared ? count : count++;
    if (shared) ++count;
  }
  d.operators.resize(count);
}

void number_slots(Discretization& d) {
  d.slot_count = d.skeleton->block_count();
  d.second_slot.resize(d.slot_count);
  for (int b = 0; b < d.skeleton->block_count(); ++b) {
    const Face& face = d.mesh.face(d.skeleton->face_of(b));
    const bool between =
        !face.on_boundary() && d.regions[face.cells[0]] != d.regions[face.cells[1]];
    d.second_slot[b] = between ? d.slot_count++ : b;
  }
}

/// Also builds the operators of its runs.
Shape build_shape(Discretization& d, const Problem& problem, const UsedShape& shape,
                  std::span<const int> runs) {
  const auto region_of = [&](int run) -> const Region& {
    return problem.regions[d.regions[d.runs[run][0]]];
  };
  const int interior = d.cell_unknowns();
  const auto method = d.method.on_shape(
      shape, d.mesh.name(),
      std::any_of(runs.begin(), runs.end(), [&](int run) { return !region_of(run).constant_a; }));

  parallel_for(static_cast<int>(runs.size()), [&](int i) {
    const Region& region = region_of(runs[i]);
    const std::vector<int>& cells = d.runs[runs[i]];
    if (region.constant_a) {
      d.operators[d.operator_index[cells[0]]] =
          condense(method->constant(*region.constant_a), interior);
      return;
    }
    for (const int c : cells) {
      d.operators[d.operator_index[c]] =
          condense(method->variable(region.a, d.corner(c), d.scale(c)), interior);
    }
  });

  return method->release();
}

}  // namespace

double Discretization::gather(const Eigen::MatrixXd& slots, int c, Eigen::VectorXd& local) const {
  const auto uses = skeleton->uses(c);
  const int count = modes();
  local.resize(std::ssize(uses) * count);
  double constant = 0;
  double* target = local.data();
  for (const BlockUse use : uses) {
    const double* source = &slots(0, use.second ? second_slot[use.block] : use.block);
    if (target == local.data()) constant = source[0];
    for (int j = 0; j < count; ++j) target[j] = skeleton->flips(use, j) ? -source[j] : source[j];
    if (use.rank == 0) target[0] -= constant;
    target += count;
  }
  return constant;
}

Discretization discretize(const Mesh& mesh, const LocalMethod& method,
                          std::shared_ptr<const ShapeClasses> classes,
                          std::shared_ptr<const Skeleton> skeleton, const Problem& problem,
                          std::span<const int> regions, const std::vector<bool>& dirichlet) {
  Discretization d{
      mesh, method, std::move(classes), std::move(skeleton), {regions.begin(), regions.end()}};
  const auto runs_of_shape = form_runs(d);
  number_operators(d, problem);
  number_slots(d);
  d.shapes.resize(d.classes->size());
  const UsedShapes used(mesh, *d.classes, dirichlet);
  parallel_for(d.classes->size(), [&](int s) {
    if (!runs_of_shape[s].empty()) d.shapes[s] = build_shape(d, problem, used[s], runs_of_shape[s]);
  });
  return d;
}

}  // namespace polyrate
