#include "core/hybrid/solve.hpp"

#include <algorithm>
#include <array>
#include <numeric>

#include <fmt/format.h>
#include <polyrate/solve.hpp>

#include "core/diagnostics/errors.hpp"
#include "core/diagnostics/unknown_name.hpp"
#include "core/field/error_norms.hpp"
#include "core/field/measure.hpp"
#include "core/geometry/coordinates_text.hpp"
#include "core/mesh/locator.hpp"
#include "core/methods/scheme.hpp"
#include "core/problem/fit.hpp"
#include "studies/api/convert.hpp"
#include "studies/plan/estimate.hpp"
#include "studies/run/schedule/memory.hpp"

namespace polyrate {
namespace {

/// The entry of `norms` or `methods` with this name.
template <class Table>
auto entry_named(const Table& table, const std::string& name, std::string_view kind) {
  std::vector<std::string> names;
  for (const auto& entry : table) {
    if (entry.name == name) return entry;
    names.emplace_back(entry.name);
  }
  throw InputError(unknown_name(kind, name, names));
}

Scheme scheme_of(const api::Scheme& given) {
  Scheme scheme{given.k, given.q.value_or(given.k),
                given.r ? GradientRule::fixed : GradientRule::automatic, given.r.value_or(0),
                entry_named(methods, given.method, "method")};
  if (scheme.q < 0 || scheme.q > scheme.k || scheme.k > largest_k || scheme.r < 0 ||
      scheme.r > largest_r) {
    throw InputError(
        fmt::format("a scheme needs 0 <= q <= k <= {} and 0 <= r <= {}", largest_k, largest_r));
  }
  if (scheme.method.reconstructs && (scheme.q != scheme.k || given.r)) {
    throw InputError(fmt::format("{} has q = k and takes no r", scheme.method.name));
  }
  scheme.linear_solver = linear_choice_named(given.linear_solver);
  return scheme;
}

/// Makes each boundary the group that to_internal() gives its faces.
void take_boundaries_from(const auto& faces, std::size_t count, Problem& problem) {
  for (const auto& face : faces) {
    if (face.boundary >= 0 && static_cast<std::size_t>(face.boundary) < count) continue;
    throw InputError(fmt::format("the mesh has {} of boundary {}, but the problem lists {}",
                                 problem.dimension() == 2 ? "an edge" : "a face", face.boundary,
                                 count));
  }
  for (std::size_t b = 0; b < count && !faces.empty(); ++b) {
    problem.boundaries[b].groups = {std::to_string(b)};
    problem.boundaries[b].where.clear();
  }
}

std::vector<int> all_cells(const Mesh& mesh) {
  std::vector<int> cells(mesh.cell_count());
  std::iota(cells.begin(), cells.end(), 0);
  return cells;
}

}  // namespace

/// What a public Solution holds, in either dimension.
class SolvedProblem {
 public:
  SolvedProblem(const auto& problem, const auto& mesh, const auto& boundary_faces,
                const Scheme& scheme)
      : problem_(to_internal(problem)),
        mesh_(to_internal(mesh, "the mesh")),
        locator_(mesh_, all_cells(mesh_)) {
    const std::vector<int> regions = regions_from(mesh.regions);
    take_boundaries_from(boundary_faces, problem.boundaries.size(), problem_);
    if (!problem_.boundaries.empty()) static_cast<void>(check_fit(mesh_, problem_, regions));
    Stopwatch clock;
    const auto obstacle = [&] {
      const int dimension = mesh_.dimension();
      const Estimate cost =
          estimate(guessed_size(mesh_.cell_count(), mesh_.face_count(), false, dimension),
                   unknown_counts(scheme, dimension), problem_, LinearChoice::direct);
      return obstacle_to_growing(cost.kept_bytes, cost.bytes, HUGE_VAL);
    };
    solved_ = HybridSolver(mesh_, local_method(scheme), {scheme.linear_solver, obstacle})
                  .solve(problem_, regions, clock);
  }

  [[nodiscard]] double value(Point at) const {
    const int cell = cell_at(at);
    double value = 0;
    solved_.field->evaluate({&cell, 1}, one_point(at, mesh_.dimension()), {&value, 1});
    return value;
  }

  [[nodiscard]] Point gradient(Point at) const {
    const int cell = cell_at(at);
    std::array<double, 3> parts{};
    solved_.field->evaluate_gradient({&cell, 1}, one_point(at, mesh_.dimension()),
                                     std::span(parts).first(mesh_.dimension()));
    return {parts[0], parts[1], parts[2]};
  }

  [[nodiscard]] double error(const std::string& norm) const {
    const Norm wanted = entry_named(norms, norm, "error").norm;
    if (problem_.exact.empty()) throw InputError("an error needs the exact solution 'u'");
    return error_norms(*solved_.field, problem_, problem_.exact, {&wanted, 1})[wanted];
  }

  [[nodiscard]] double integral() const {
    return value_of({.kind = Quantity::Kind::integral}, *solved_.field);
  }
  [[nodiscard]] double h() const { return mesh_.largest_diameter(); }
  [[nodiscard]] std::int64_t dofs() const { return solved_.dofs; }
  [[nodiscard]] const LinearSolve& linear() const { return solved_.linear; }

 private:
  [[nodiscard]] std::vector<int> regions_from(const std::vector<int>& given) const {
    if (given.empty()) return assign_regions(mesh_, problem_.layout);
    const auto is_region = [&](int r) { return r >= 0 && r < std::ssize(problem_.regions); };
    if (std::ssize(given) == mesh_.cell_count() && std::ranges::all_of(given, is_region)) {
      return given;
    }
    throw InputError("the mesh's 'regions' must give each cell the index of one of the problem's");
  }

  [[nodiscard]] int cell_at(Point at) const {
    if (std::isfinite(at.x) && std::isfinite(at.y) && std::isfinite(at.z)) {
      const int cell = locator_.nearest(at, -1);
      Polytope shape;
      mesh_.polytope(cell, shape);
      if (contains(shape, at) || distance_to(shape, at) <= 1e-9 * diameter(shape)) return cell;
    }
    throw InputError(fmt::format("the point {} is outside the mesh",
                                 coordinates_text(at, 0, mesh_.dimension())));
  }

  Problem problem_;
  Mesh mesh_;
  CellLocator locator_;
  Solved solved_;
};

namespace api {

struct Solution::Data : SolvedProblem {
  using SolvedProblem::SolvedProblem;
};

Solution::Solution(std::shared_ptr<const Data> data) : data_(std::move(data)) {}

double Solution::operator()(double x, double y) const {
  return data_->value({x, y});
}
Point Solution::gradient(double x, double y) const {
  return Public<2>::point(data_->gradient({x, y}));
}
double Solution::error(const std::string& norm) const {
  return data_->error(norm);
}
double Solution::integral() const {
  return data_->integral();
}
double Solution::h() const {
  return data_->h();
}
std::int64_t Solution::dofs() const {
  return data_->dofs();
}
std::string Solution::linear_solver() const {
  return data_->linear().solver;
}
int Solution::iterations() const {
  return data_->linear().iterations;
}

Solution solve(const Problem& problem, const Mesh& mesh, const Scheme& scheme) {
  return Solution(
      std::make_shared<Solution::Data>(problem, mesh, mesh.boundary_edges, scheme_of(scheme)));
}

namespace three_d {

struct Solution::Data : SolvedProblem {
  using SolvedProblem::SolvedProblem;
};

Solution::Solution(std::shared_ptr<const Data> data) : data_(std::move(data)) {}

double Solution::operator()(double x, double y, double z) const {
  return data_->value({x, y, z});
}
Point Solution::gradient(double x, double y, double z) const {
  return Public<3>::point(data_->gradient({x, y, z}));
}
double Solution::error(const std::string& norm) const {
  return data_->error(norm);
}
double Solution::integral() const {
  return data_->integral();
}
double Solution::h() const {
  return data_->h();
}
std::int64_t Solution::dofs() const {
  return data_->dofs();
}
std::string Solution::linear_solver() const {
  return data_->linear().solver;
}
int Solution::iterations() const {
  return data_->linear().iterations;
}

Solution solve(const Problem& problem, const Mesh& mesh, const Scheme& scheme) {
  return Solution(
      std::make_shared<Solution::Data>(problem, mesh, mesh.boundary_faces, scheme_of(scheme)));
}

}  // namespace three_d
}  // namespace api
}  // namespace polyrate
