// Times the engines in process. The benchmarks are named
//   LANG/WORKLOAD/reference, LANG/WORKLOAD/optimized   one whole run, loading included
//   LANG/WORKLOAD/optimized-tenth                      the first tenth of its steps
//   LANG/small-cases/generate, .../reference, .../optimized   the parts of a campaign's inner loop
// scripts/benchmark.py turns them into ratios.

#include <benchmark/benchmark.h>
#include <fmt/format.h>

#include "benchmarks/workload.hpp"
#include "fuzz/cases.hpp"
#include "interpreters/core/runner.hpp"

namespace esodiff {

#define ESODIFF_LANGUAGE(name)       \
  namespace name {                   \
  std::vector<Workload> workloads(); \
  }
#include "interpreters/languages.def"
#undef ESODIFF_LANGUAGE

namespace {

bool engines_differed = false;

void time_runs(benchmark::State& state, EngineFactory make_engine, const Workload& workload) {
  Runner runner(make_engine);
  double steps = 0;
  while (state.KeepRunning()) {
    steps = static_cast<double>(runner.run(workload.test_case).steps);
  }
  state.counters["steps"] = steps;
  state.counters["depends_on_input"] = workload.depends_on_input ? 1 : 0;
}

void time_reference(benchmark::State& state, const Workload& workload) {
  const Case& test_case = workload.test_case;
  if (run_reference(test_case) != run_optimized(test_case)) {
    engines_differed = true;
    state.SkipWithError("the engines give different outcomes");
    return;
  }
  time_runs(state, test_case.language->make_reference, workload);
}

void time_optimized(benchmark::State& state, const Workload& workload) {
  time_runs(state, workload.test_case.language->make_optimized, workload);
}

void time_tenth(benchmark::State& state, Workload workload) {
  workload.test_case.max_steps = run_optimized(workload.test_case).steps / 10;
  time_optimized(state, workload);
}

void time_generator(benchmark::State& state, const Language* language) {
  const auto generator = toolkit_of(*language).make_generator();
  Random random(1);
  Case test_case(*language);
  while (state.KeepRunning()) {
    generate_for_engines(*generator, random, test_case);
  }
}

void time_small_cases(benchmark::State& state, const Language* language,
                      EngineFactory make_engine) {
  // Too many for the branch predictor to learn.
  std::vector<Case> cases(4096, Case(*language));
  const auto generator = toolkit_of(*language).make_generator();
  Random random(1);
  for (Case& test_case : cases) {
    generate_for_engines(*generator, random, test_case);
  }
  Runner runner(make_engine);
  while (state.KeepRunningBatch(std::ssize(cases))) {
    for (const Case& test_case : cases) {
      runner.run(test_case);
    }
  }
}

void register_language(std::vector<Workload> workloads) {
  const Language* language = workloads.at(0).test_case.language;
  const auto add = [&](std::string_view work, std::string_view worker, auto time,
                       const auto&... arguments) {
    const std::string name = fmt::format("{}/{}/{}", language->name, work, worker);
    benchmark::RegisterBenchmark(name.c_str(), time, arguments...)->Unit(benchmark::kMicrosecond);
  };
  for (Workload& workload : workloads) {
    for (std::size_t at = 0; at < language->settings.size(); ++at) {
      if (language->settings[at].id == "skip-cycles") {
        workload.test_case.settings.at(at) = 0;
      }
    }
    add(workload.name, "reference", time_reference, workload);
    add(workload.name, "optimized", time_optimized, workload);
    add(workload.name, "optimized-tenth", time_tenth, workload);
  }
  add("small-cases", "generate", time_generator, language);
  add("small-cases", "reference", time_small_cases, language, language->make_reference);
  add("small-cases", "optimized", time_small_cases, language, language->make_optimized);
}

}  // namespace
}  // namespace esodiff

int main(int count, char** arguments) {
  benchmark::Initialize(&count, arguments);
  if (benchmark::ReportUnrecognizedArguments(count, arguments)) {
    return 2;
  }
#define ESODIFF_LANGUAGE(name) esodiff::register_language(esodiff::name::workloads());
#include "interpreters/languages.def"
#undef ESODIFF_LANGUAGE
  const std::size_t ran = benchmark::RunSpecifiedBenchmarks();
  benchmark::Shutdown();
  if (ran == 0) {
    return 2;
  }
  return esodiff::engines_differed ? 1 : 0;
}
