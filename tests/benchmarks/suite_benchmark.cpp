#include <benchmark/benchmark.h>

#include "studies/run/run.hpp"
#include "studies/suite/load.hpp"

namespace polyrate {
namespace {

/// Loads, solves and judges a built-in suite on range(0) threads, with no cache and no reports.
void suite(benchmark::State& state, const std::string& name) {
  while (state.KeepRunning()) {
    benchmark::DoNotOptimize(
        run_plan(load_suite(name), {.threads = static_cast<int>(state.range(0))}));
  }
}

void on_one_and_two_threads(benchmark::internal::Benchmark* benchmark) {
  benchmark->Arg(1)->Arg(2)->UseRealTime()->Unit(benchmark::kMillisecond);
}
BENCHMARK_CAPTURE(suite, smoke, "smoke")->Apply(on_one_and_two_threads);
BENCHMARK_CAPTURE(suite, paper, "paper")->Apply(on_one_and_two_threads);
BENCHMARK_CAPTURE(suite, catalogue, "catalogue")->Apply(on_one_and_two_threads);

}  // namespace
}  // namespace polyrate
