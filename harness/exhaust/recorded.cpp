#include "harness/exhaust/recorded.hpp"

#include <fmt/format.h>

#include <chrono>

#include "harness/campaign/engine_slots.hpp"
#include "harness/diagnosis/examiner.hpp"

namespace esodiff {
namespace {

std::vector<std::string> scope_of(const Exhaustion& plan) {
  const Language& language = *plan.base.language;
  const std::vector<std::string> readings = language.describe(plan.base.readings);
  return {
      fmt::format("Space: {} programs up to {}, each {}; {}; readings: {}.", language.name,
                  describe(plan.largest), plan.space.shape, describe(plan.space),
                  readings.empty() ? "standard" : fmt::to_string(fmt::join(readings, " "))),
      plan.enumeration == Enumeration::plain
          ? "Method: one case for every pair of a program and an input."
          : "Method: one case for every distinct execution of the reference, with sampled fillers "
            "for the cells and input that it does not look at. That is less than every program, "
            "because the optimized engine also compiles unvisited cells."};
}

std::string extent_of(const Exhaustion& plan, const Coverage& coverage) {
  const Shard shard = plan.shard;
  const SizeCoverage total = coverage.total();
  return fmt::format(
      "{}{}: {} cases stand for {} of the {} pairs of a {} program up to {} and an input.",
      coverage.is_complete ? "Complete" : "INCOMPLETE",
      shard.count == 1 ? ""
                       : fmt::format(" for shard {}/{}",
                                     shard.index == 0 ? shard.count : shard.index, shard.count),
      total.tally.compared, total.pairs, coverage.pairs_in_space, plan.base.language->name,
      describe(plan.largest));
}

}  // namespace

RecordedExhaustion exhaust_into(Store& store, const Exhaustion& plan, const Watcher& watcher,
                                const FindingBook::Announce& announce) {
  const auto start = std::chrono::steady_clock::now();
  // A size that is refused leaves no record.
  Coverage coverage{.pairs_in_space = plan.space.pairs_in(plan.space.sizes_up_to(plan.largest))};
  const Pairing pairing{.source = plan.engine, .held_to = plan.base.readings};
  Record record{.command = "exhaust", .seed = plan.seed, .shard = plan.shard};
  record.oracles = {pairing.note()};
  record.notes = scope_of(plan);
  record.plan = fmt::format("exhaust {:016x}", stable_hash(record.notes[0] + record.notes[1]));
  store.begin(record);

  FindingBook book(store, announce);
  Examiner examiner(pairing, book);
  Origin origin{"enumerator", plan.seed};
  coverage = exhaust(plan, watcher, [&](Case test_case, const Answer& ending) {
    if (ending.conduct != AnswerKind::answered) {
      record.notes.emplace_back("The optimized engine crashed or stalled, which ended the run.");
    }
    Tally counted_already;
    if (examiner.examine(test_case, origin, counted_already) != Verdict::differed) {
      book.keep(unreproduced(pairing.blame(test_case, origin), ending));
    }
    ++origin.slot;
  });

  record.seconds = std::chrono::duration<double>(std::chrono::steady_clock::now() - start).count();
  record.is_finished = coverage.is_complete;
  record.findings = book.counts();
  record.notes.push_back(extent_of(plan, coverage));
  record.rows = {{std::string(plan.base.language->name), plan.engine.name, origin.source,
                  coverage.total().tally}};
  record.rows.front().tally.seconds = record.seconds * plan.jobs;
  record.timeline = {{record.seconds, cases_in(record.rows)}};
  store.save(record);
  std::vector<Finding> findings = book.findings();
  for (Finding& finding : findings) {
    finding = store.save(finding);
  }
  std::vector<std::string> problems;
  if (!coverage.is_complete) {
    problems.emplace_back("the run is incomplete: it stopped before it had covered everything");
  }
  return {std::move(coverage), std::move(record), std::move(findings), std::move(problems)};
}

}  // namespace esodiff
