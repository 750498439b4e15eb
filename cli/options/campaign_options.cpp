#include "cli/options/campaign_options.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "cli/render/terminal.hpp"
#include "harness/campaign/summarize.hpp"
#include "interpreters/core/text.hpp"
#include "oracles/interrupt.hpp"

namespace esodiff::cli {
namespace {

void show_moment(const Moment& moment, std::size_t findings) {
  show_progress(fmt::format("{:.0f} s: {} compared, {} a second{}, {}", moment.seconds,
                            counted(moment.cases, "case"),
                            with_commas(static_cast<std::uint64_t>(moment.cases / moment.seconds)),
                            moment.coverage == 0 ? "" : ", " + counted(moment.coverage, "edge"),
                            counted(findings, "finding")));
}

}  // namespace

void announce_finding(const Finding& finding, const fs::path& path) {
  say(printable(fmt::format("Found: {}. Saved as {}", finding.title(), path.string())) + '\n');
}

void CampaignOptions::declare(Arguments& arguments) {
  arguments.option("--time", time, "TIME", "How long it may take in all, such as 30s or 5m (60s)");
  arguments.option("--cases", cases, "N", "Compare this many generated cases, then stop");
  arguments.option("--seed", seed, "S", "The same seed gives the same generated cases (random)");
  arguments.option("-j,--jobs", jobs, "J", "Threads (one a core)");
  arguments.option("--out", out, "DIR", "Where findings go (esodiff-out)");
  arguments.option("--shard", shard, "I/N", "Run one of N disjoint parts; `merge` joins them");
  readings.declare(arguments);
  oracles.declare(arguments);
  arguments.option("--corpus", corpus, "PATH", "Saved cases to run first; repeatable");
  arguments.flag("--no-corpus", no_corpus, "Leave out esodiff's own corpus");
  arguments.flag("--no-generator", no_generator, "Leave out the generator");
  arguments.flag("--no-libfuzzer", no_libfuzzer, "Leave out libFuzzer, which only `fuzz` uses");
  arguments.flag("--uniform", uniform, "Generate uniformly random grids, for comparison");
  arguments.flag("--relations-only", relations_only,
                 "Hold other interpreters to the relations alone, not to the reference");
  arguments.flag("--stop-at-first", stop_at_first, "Stop at the first finding");
  arguments.flag("--no-reduce", no_reduce, "Keep findings as they are found");
  output.declare(arguments);
}

Plan CampaignOptions::begin_plan(const std::string& command) const {
  constexpr double usual_seconds = 60;
  Plan plan{.command = command,
            .cases = cases,
            .seed = seed,
            .shard = shard.empty() ? Shard() : Shard::parse(shard),
            .jobs = job_count(jobs),
            .uses_generator = !no_generator,
            .is_uniform = uniform,
            .relations_only = relations_only,
            .stops_at_first = stop_at_first};
  if (!time.empty() || !cases) {
    plan.seconds = time.empty() ? usual_seconds : parse_duration(time);
  }
  plan.seconds_to_reduce = no_reduce ? 0 : plan.seconds_to_reduce;
  catch_interrupts();
  return plan;
}

Summary CampaignOptions::run(Plan& plan, bool built_in) const {
  return run_and_summarize(
      plan,
      {out,
       {corpus.begin(), corpus.end()},
       built_in && !no_corpus && !relations_only,
       output.baseline},
      {announce_finding, [](const std::string& note) { say(printable(note) + '\n'); },
       show_moment});
}

}  // namespace esodiff::cli
