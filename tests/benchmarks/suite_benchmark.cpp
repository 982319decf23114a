#include <benchmark/benchmark.h>

#include "reports/formats.hpp"
#include "reports/json.hpp"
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

/// Renders the reports of `paper`, with its pictures of meshes and solutions or without.
void reports(benchmark::State& state, bool pictures) {
  RunResults results = run_plan(load_suite("paper"), {});
  if (!pictures) results = parse_results(to_json(results), "results.json");
  while (state.KeepRunning()) benchmark::DoNotOptimize(render_reports(results));
}
BENCHMARK_CAPTURE(reports, with_pictures, true)
    ->MeasureProcessCPUTime()
    ->Iterations(5)
    ->Unit(benchmark::kMillisecond);
BENCHMARK_CAPTURE(reports, without_pictures, false)
    ->MeasureProcessCPUTime()
    ->Iterations(5)
    ->Unit(benchmark::kMillisecond);

}  // namespace
}  // namespace polyrate
