#include <benchmark/benchmark.h>

#include "core/hybrid/local/cell_operator.hpp"
#include "core/hybrid/local/used_shape.hpp"
#include "core/hybrid/solve.hpp"
#include "core/methods/scheme.hpp"
#include "manufactured/meshes/family.hpp"
#include "manufactured/problems/registry.hpp"

namespace polyrate {
namespace {

Problem problem_named(const std::string& name) {
  const auto definition = find_problem(name);
  return definition->instantiate(definition->parameters);
}

Mesh mesh_of(const std::string& family, const Problem& problem, int level) {
  return make_mesh(find_family(family), {.base = 2}, problem.layout, level);
}

/// Basis, weak gradient, stability check and condensation of one cell, for k = range(0).
void cell_operator(benchmark::State& state, const std::string& family, GradientRule rule,
                   Method chosen = methods[0]) {
  const auto k = static_cast<int>(state.range(0));
  const Scheme scheme{k, k, rule, k + 3, chosen};
  const Mesh mesh = mesh_of(family, problem_named("sine"), 2);
  std::vector<Point> corners;
  mesh.polygon(mesh.cell_count() / 2 + 1, corners);
  while (state.KeepRunning()) {
    const UsedShape shape{RoundCell(as_polytope(corners))};
    const auto method = local_method(scheme).on_shape(shape, mesh.name(), false);
    benchmark::DoNotOptimize(condense(method->constant({1, 0, 1}), polynomial_count(k, 2)));
  }
}
BENCHMARK_CAPTURE(cell_operator, heptagon, "heptagons", GradientRule::fixed)->DenseRange(1, 7, 2);
BENCHMARK_CAPTURE(cell_operator, hexagon_auto, "hexagons", GradientRule::automatic)->Arg(3);
BENCHMARK_CAPTURE(cell_operator, heptagon_theory, "heptagons", GradientRule::theory)->Arg(3);
BENCHMARK_CAPTURE(cell_operator, heptagon_hho, "heptagons", GradientRule::automatic, methods[2])
    ->DenseRange(1, 7, 2);

/// f at batches of 1024 points.
void formula(benchmark::State& state, const std::string& name) {
  const Problem problem = problem_named(name);
  std::vector<double> x(1024);
  for (std::size_t i = 0; i < x.size(); ++i) x[i] = 0.1 + 1e-4 * static_cast<double>(i);
  std::vector<double> values(x.size());
  while (state.KeepRunningBatch(std::ssize(x))) {
    problem.regions[0].f({x, x}, values);
    benchmark::ClobberMemory();
  }
}
BENCHMARK_CAPTURE(formula, polynomial, "square-inclusion");
BENCHMARK_CAPTURE(formula, sine, "sine");

/// One phase of a first solve with k = 3 on heptagons, or all of them, at level range(0).
void solve(benchmark::State& state, const std::string& phase) {
  const Problem problem = problem_named("line-interface");
  const Mesh mesh = mesh_of("heptagons", problem, static_cast<int>(state.range(0)));
  const std::vector<int> regions = assign_regions(mesh, problem.layout);
  while (state.KeepRunning()) {
    Stopwatch clock;
    const auto solution = HybridSolver(mesh, local_method({3, 3, GradientRule::fixed, 6}))
                              .solve(problem, regions, clock);
    double seconds = 0;
    for (const auto& [name, own] : clock.take()) seconds += name.starts_with(phase) ? own : 0;
    state.SetIterationTime(seconds);
    state.counters["unknowns"] = static_cast<double>(solution.dofs);
  }
}

void on_three_levels(benchmark::internal::Benchmark* benchmark) {
  benchmark->DenseRange(5, 7)->UseManualTime()->Iterations(3)->Unit(benchmark::kMillisecond);
}
BENCHMARK_CAPTURE(solve, ordering, "ordering")->Apply(on_three_levels);
BENCHMARK_CAPTURE(solve, assembly, "assembly")->Apply(on_three_levels);
BENCHMARK_CAPTURE(solve, cholmod, "cholmod")->Apply(on_three_levels);
BENCHMARK_CAPTURE(solve, whole, "")->Apply(on_three_levels);

}  // namespace
}  // namespace polyrate
