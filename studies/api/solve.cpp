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
#include "core/geometry/polygon.hpp"
#include "core/mesh/locator.hpp"
#include "core/methods/scheme.hpp"
#include "core/problem/fit.hpp"
#include "studies/api/convert.hpp"

namespace polyrate::api {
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

polyrate::Scheme scheme_of(const Scheme& given) {
  const polyrate::Scheme scheme{given.k, given.q.value_or(given.k),
                                given.r ? GradientRule::fixed : GradientRule::automatic,
                                given.r.value_or(0), entry_named(methods, given.method, "method")};
  if (scheme.q < 0 || scheme.q > scheme.k || scheme.k > largest_k || scheme.r < 0 ||
      scheme.r > largest_r) {
    throw InputError(
        fmt::format("a scheme needs 0 <= q <= k <= {} and 0 <= r <= {}", largest_k, largest_r));
  }
  if (scheme.method.reconstructs && (scheme.q != scheme.k || given.r)) {
    throw InputError(fmt::format("{} has q = k and takes no r", scheme.method.name));
  }
  return scheme;
}

/// Makes each boundary the group that to_internal() gives its edges.
void take_boundaries_from(const Mesh& mesh, std::size_t count, polyrate::Problem& problem) {
  for (const BoundaryEdge& edge : mesh.boundary_edges) {
    if (edge.boundary >= 0 && static_cast<std::size_t>(edge.boundary) < count) continue;
    throw InputError(fmt::format("the mesh has an edge of boundary {}, but the problem lists {}",
                                 edge.boundary, count));
  }
  for (std::size_t b = 0; b < count && !mesh.boundary_edges.empty(); ++b) {
    problem.boundaries[b].groups = {std::to_string(b)};
    problem.boundaries[b].where.clear();
  }
}

std::vector<int> all_cells(const polyrate::Mesh& mesh) {
  std::vector<int> cells(mesh.cell_count());
  std::iota(cells.begin(), cells.end(), 0);
  return cells;
}

}  // namespace

struct Solution::Data {
  Data(const Problem& given_problem, const Mesh& given_mesh)
      : problem(to_internal(given_problem)),
        mesh(to_internal(given_mesh, "the mesh")),
        locator(mesh, all_cells(mesh)) {}

  /// u_0 or its gradient, as `read` gives it.
  template <std::size_t components, class Read>
  std::array<double, components> at(double x, double y, Read read) const {
    if (std::isfinite(x) && std::isfinite(y)) {
      const int cell = locator.nearest({x, y}, -1);
      std::vector<polyrate::Point> buffer;
      const Polygon polygon = mesh.polygon(cell, buffer);
      if (contains(polygon, {x, y}) ||
          distance_to_boundary(polygon, {x, y}) <= 1e-9 * diameter(polygon)) {
        std::array<double, components> value{};
        (*solved.field.*read)({&cell, 1}, {{&x, 1}, {&y, 1}}, value);
        return value;
      }
    }
    throw InputError(fmt::format("the point ({}, {}) is outside the mesh", x, y));
  }

  polyrate::Problem problem;
  polyrate::Mesh mesh;
  CellLocator locator;
  Solved solved;
};

Solution::Solution(std::shared_ptr<const Data> data) : data_(std::move(data)) {}

double Solution::operator()(double x, double y) const {
  return data_->at<1>(x, y, &DiscreteField::evaluate)[0];
}

Point Solution::gradient(double x, double y) const {
  const auto value = data_->at<2>(x, y, &DiscreteField::evaluate_gradient);
  return {value[0], value[1]};
}

double Solution::error(const std::string& norm) const {
  const Norm wanted = entry_named(norms, norm, "error").norm;
  const polyrate::Problem& problem = data_->problem;
  if (problem.exact.empty()) throw InputError("an error needs the exact solution 'u'");
  return error_norms(*data_->solved.field, problem, problem.exact, {&wanted, 1})[wanted];
}

double Solution::integral() const {
  return value_of({.kind = Quantity::Kind::integral}, *data_->solved.field);
}

double Solution::h() const {
  return data_->mesh.largest_diameter();
}

std::int64_t Solution::dofs() const {
  return data_->solved.dofs;
}

Solution solve(const Problem& problem, const Mesh& mesh, const Scheme& scheme) {
  const polyrate::Scheme own_scheme = scheme_of(scheme);
  const auto data = std::make_shared<Solution::Data>(problem, mesh);
  const std::vector<int> regions =
      mesh.regions.empty() ? assign_regions(data->mesh, data->problem.layout) : mesh.regions;
  const auto is_region = [&](int r) { return r >= 0 && r < std::ssize(problem.regions); };
  if (regions.size() != mesh.cells.size() ||
      !std::all_of(regions.begin(), regions.end(), is_region)) {
    throw InputError("the mesh's 'regions' must give each cell the index of one of the problem's");
  }
  take_boundaries_from(mesh, problem.boundaries.size(), data->problem);
  if (!data->problem.boundaries.empty()) {
    static_cast<void>(check_fit(data->mesh, data->problem, regions));
  }
  Stopwatch clock;
  data->solved =
      HybridSolver(data->mesh, local_method(own_scheme)).solve(data->problem, regions, clock);
  return Solution(data);
}

}  // namespace polyrate::api
