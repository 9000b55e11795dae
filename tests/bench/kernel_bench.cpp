#include <benchmark/benchmark.h>

#include "core/io/presets.h"
#include "core/run/run.h"
#include "core/scheme/kernel.h"
#include "core/study/sweep.h"

namespace mixtube {
namespace {

/// Test B, or with `busy` weak jumps at both ends too, which leave no still stretch to skip.
Case benchmark_case(Method method, int N, bool busy) {
  Case setup = with_mesh(load_case("B"), N);
  setup.scheme.method = method;
  if (!busy) return setup;
  setup.regions = {setup.regions[0], setup.regions[1], setup.regions[0], setup.regions[1]};
  setup.regions[0].until = setup.left + setup.mesh().h();
  setup.regions[1].until = 0;
  setup.regions[2].until = setup.right - 2 * setup.mesh().h();
  for (Region& region : setup.regions) {
    region.p.number = 1e7 + 1e-3 * region.p.number;  // too weak to unsettle an end
  }
  return setup;
}

/// The counter is the time for each node and step.
void time_run(benchmark::State& timer, const Case& setup, const SolverOptions& options) {
  double node_steps = 0;
  for ([[maybe_unused]] const auto iteration : timer) {
    const RunResult result = run(setup, {.solver = options});
    timer.SetIterationTime(result.seconds);
    node_steps += static_cast<double>(result.progress.steps) * setup.scheme.N;
  }
  timer.counters["per_node_step"] = {node_steps, benchmark::Counter::kIsRate | benchmark::Counter::kInvert};
}

void add_run(std::string_view instructions, Method method, int N, int threads) {
  for (const bool busy : {false, true}) {
    const std::string name = (busy ? "busy/" : "B/") + name_in(method_keys, method) + '/' +
                             std::string(instructions) + "/N=" + std::to_string(N) +
                             "/threads=" + std::to_string(threads);
    benchmark::RegisterBenchmark(name.c_str(), time_run, benchmark_case(method, N, busy),
                                 SolverOptions{threads, std::string(instructions)})
        ->UseManualTime()
        ->Unit(benchmark::kMillisecond);
  }
}

/// Wet steam in which a sound wave keeps every node changing phase, and the same frozen.
void add_phase_runs(Method method) {
  Case setup = with_mesh(load_case("E"), 2500);
  setup.scheme.method = method;
  setup.regions = {{.p = {0, "1.5e5 + 3e4 * sin(20 * x)"},
                    .fraction_kind = Fraction::y1,
                    .fraction = {0.2},
                    .saturated = true}};
  setup.t_final /= 5;
  for (const bool changes : {false, true}) {
    if (changes) setup.phase_change.emplace();
    benchmark::RegisterBenchmark(((changes ? "boiling/" : "frozen/") + name_in(method_keys, method)).c_str(),
                                 time_run, setup, SolverOptions{1})
        ->UseManualTime()
        ->Unit(benchmark::kMillisecond);
  }
}

void map_test_b(benchmark::State& timer) {
  const std::vector<SweepAxis> axes{parse_sweep_axis("a=0.02:5:24:log"),
                                    parse_sweep_axis("beta=0.01:1:24:log")};
  for ([[maybe_unused]] const auto iteration : timer) sweep_parameters(load_case("B"), axes, {.threads = 2});
}

void add_benchmarks() {
  const std::string_view widest = instruction_sets().front().name;
  for (std::size_t row = 0; row < std::size(methods); ++row) {
    const auto method = static_cast<Method>(row);
    for (const InstructionSet& set : instruction_sets()) {
      for (const int N : {500, 2500}) add_run(set.name, method, N, 1);
    }
    for (const int threads : {1, 2}) add_run(widest, method, 16'000, threads);
    add_phase_runs(method);
  }
  benchmark::RegisterBenchmark("B/map/24x24/threads=2", map_test_b)
      ->UseRealTime()
      ->Unit(benchmark::kMillisecond);
}

}  // namespace
}  // namespace mixtube

int main(int argc, char** argv) {
  benchmark::Initialize(&argc, argv);
  mixtube::add_benchmarks();
  return benchmark::RunSpecifiedBenchmarks() > 0 ? 0 : 1;
}
