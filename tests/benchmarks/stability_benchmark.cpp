#include <benchmark/benchmark.h>

#include "core/methods/wg/gradient_degree.hpp"
#include "tests/support/polygons.hpp"

namespace polyrate {
namespace {

/// The cost of a weak gradient for k = range(0) and r = k + range(1), with its stability constant.
void stability(benchmark::State& state, const std::string& name) {
  const auto k = static_cast<int>(state.range(0));
  const auto r = k + static_cast<int>(state.range(1));
  const UsedShape shape{RoundCell(as_polytope(sample_polygons().at(name)))};
  WeakGradient gradient;
  while (state.KeepRunning()) gradient = weak_gradient(shape.cell, k, k, r);
  state.counters["constant"] = stability_constant(shape, gradient, {k, k}, r);
}

void over_degrees(benchmark::internal::Benchmark* benchmark) {
  benchmark->ArgsProduct({{1, 3, 6}, {1, 2, 3, 4, 6, 13}})->ArgNames({"k", "r-k"});
  benchmark->Iterations(20)->Unit(benchmark::kMicrosecond);
}
BENCHMARK_CAPTURE(stability, triangle, "triangle")->Apply(over_degrees);
BENCHMARK_CAPTURE(stability, heptagon, "heptagon")->Apply(over_degrees);
BENCHMARK_CAPTURE(stability, hanging, "hanging")->Apply(over_degrees);

}  // namespace
}  // namespace polyrate
