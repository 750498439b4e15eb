#include "harness/campaign/campaign_job.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "fuzz/cases.hpp"
#include "fuzz/stopwatch.hpp"
#include "harness/campaign/engine_guard.hpp"
#include "harness/campaign/libfuzzer_run.hpp"
#include "harness/diagnosis/retrial.hpp"
#include "oracles/engine_oracle.hpp"
#include "oracles/explain.hpp"
#include "oracles/interrupt.hpp"

namespace esodiff {
namespace {

constexpr std::uint64_t most_draws_a_slot = 200;
constexpr int slots_a_relation = 32;

bool was_compared(Verdict verdict) {
  return verdict == Verdict::agreed || verdict == Verdict::differed;
}

}  // namespace

CampaignJob::CampaignJob(SharedWork& work) : work_(&work) {
  const Plan& plan = work.plan;
  const std::vector<const Language*> languages = plan.languages();
  language_count_ = languages.size();
  for (const Pairing& pairing : plan.pairings) {
    const Language& language = pairing.language();
    lanes_.push_back(
        {std::make_unique<Examiner>(pairing, work.book, plan.seconds_to_reduce),
         plan.is_uniform ? make_uniform_generator() : toolkit_of(language).make_generator(),
         Case(language),
         static_cast<std::size_t>(std::ranges::find(languages, &language) - languages.begin())});
  }
}

bool CampaignJob::is_over() const {
  return work_->is_over.load(std::memory_order_relaxed) || is_interrupted();
}

TallyRow CampaignJob::empty_row(const Lane& lane, std::string source) const {
  const Pairing& pairing = lane.examiner->pairing();
  return {std::string(pairing.language().name), pairing.source.name, std::move(source)};
}

void CampaignJob::run() {
  run_corpus();
  while (!is_over()) {
    if (const std::optional<LibFuzzerRota::Shift> shift = work_->rota.next()) {
      run_libfuzzer(*shift);
    } else if (!work_->plan.uses_generator || !run_slots()) {
      return;
    }
  }
}

void CampaignJob::run_corpus() {
  const Plan& plan = work_->plan;
  for (std::size_t at = 0; !is_over() && (at = work_->next_corpus_case++) < plan.corpus.size();) {
    for (Lane& lane : lanes_) {
      if (lane.test_case.language == plan.corpus[at].language) {
        const Stopwatch stopwatch;
        TallyRow row = empty_row(lane, "corpus");
        Case test_case = plan.corpus[at];
        lane.examiner->examine(test_case, {"corpus", work_->seed, at}, row.tally);
        row.tally.seconds = stopwatch.seconds();
        work_->ledger.add(row);
      }
    }
  }
}

bool CampaignJob::run_slots() {
  const std::optional<SlotRange> range = work_->ledger.take(slots_at_once_);
  if (!range) {
    return false;
  }
  std::vector<TallyRow> rows;
  rows.reserve(lanes_.size());
  for (const Lane& lane : lanes_) {
    rows.push_back(empty_row(lane, "generator"));
  }
  const Shard shard = work_->plan.shard;
  const Stopwatch stopwatch;
  double booked = 0;
  std::uint64_t next = range->begin;
  try {
    for (; next < range->end && !is_over(); ++next) {
      const std::uint64_t round = next / language_count_ * shard.count + shard.index;
      const std::size_t language = next % language_count_;
      for (std::size_t at = 0; at < lanes_.size(); ++at) {
        if (lanes_[at].language == language) {
          fill_slot(lanes_[at], round * language_count_ + language, rows[at].tally);
          const double now = stopwatch.seconds();
          rows[at].tally.seconds += now - std::exchange(booked, now);
        }
      }
    }
  } catch (const Error&) {
    work_->ledger.finish(*range, next, rows);
    throw;
  }
  work_->ledger.finish(*range, next, rows);
  // Enough at once to make the booking cheap, and few enough to share the last ones fairly.
  slots_at_once_ =
      booked < 0.01 ? 2 * slots_at_once_ : std::max<std::uint64_t>(slots_at_once_ / 2, 1);
  return true;
}

void CampaignJob::fill_slot(Lane& lane, std::uint64_t slot, Tally& tally) {
  const Pairing& pairing = lane.examiner->pairing();
  const Origin origin{"generator", work_->seed, slot};
  Random random = Random::from({work_->seed, slot});
  Case& test_case = lane.test_case;
  for (std::uint64_t draw = 0; draw < most_draws_a_slot; ++draw) {
    throw_if_interrupted();
    if (pairing.source.takes_readings) {
      const Readings drawn = random_readings(random, pairing.language(), Quirks::without);
      test_case.readings = mixed(pairing.baseline, drawn, pairing.free_questions);
      test_case.settings = random_settings(random, pairing.language());
      lane.generator->generate(random, Audience::engines, test_case);
      if (was_compared(lane.examiner->examine(test_case, origin, tally))) {
        return;
      }
      continue;
    }
    test_case.readings = pairing.inference.readings;
    lane.generator->generate(random, Audience::external, test_case);
    const std::uint64_t choice = random.below(1U << 20);
    if (work_->plan.relations_only) {
      if (was_compared(lane.examiner->examine_by_relation(test_case, origin, choice, tally))) {
        return;
      }
      continue;
    }
    const Verdict verdict = lane.examiner->examine(test_case, origin, tally);
    if (verdict == Verdict::agreed && !pairing.against && random.one_in(slots_a_relation)) {
      lane.examiner->add_relation(test_case, origin, choice, tally);
    }
    // Drawing again could cost a subject that hangs a time-out each time.
    if (was_compared(verdict) || is_over() || work_->book.has(pairing.source.name, Kind::hang)) {
      return;
    }
  }
  throw Error(fmt::format("{} could be compared on none of {} cases in a row", pairing.source.name,
                          most_draws_a_slot));
}

void CampaignJob::run_libfuzzer(const LibFuzzerRota::Shift& shift) {
  const std::string language(shift.language->name);
  const Stopwatch stopwatch;
  LibFuzzerRun run(*shift.language, work_->store.folder() / "libfuzzer" / language,
                   Random::from({work_->seed, work_->plan.shard.index, shift.number}).next(),
                   shift.cases);
  Tally booked;
  const auto book_progress = [&] {
    Tally now = run.tally();
    now.seconds = stopwatch.seconds();
    Tally gain = now;
    gain -= std::exchange(booked, now);
    work_->ledger.add({language, "optimized", "libfuzzer", gain});
    work_->ledger.set_coverage(language, run.coverage());
  };
  for (int tick = 1; run.is_running_after(std::chrono::milliseconds(20)); ++tick) {
    if (is_over() || stopwatch.seconds() >= shift.seconds) {
      run.stop();
    } else if (tick % 16 == 0) {
      book_progress();
    }
  }
  book_progress();
  const std::optional<Case> fatal = run.fatal_case();
  work_->rota.finish(shift, fatal.has_value());
  if (fatal) {
    TallyRow row{language, "optimized", "libfuzzer"};
    examine_fatal_case(*fatal, run.report(), row.tally);
    work_->ledger.add(row);
  }
}

// The plain build names a difference best. What it does not show is the sanitizers' to report.
void CampaignJob::examine_fatal_case(Case test_case, const std::string& report, Tally& tally) {
  const Origin origin{"libfuzzer", work_->seed};
  const Pairing plain{isolated(optimized_oracle(*test_case.language))};
  const Pairing sanitized{sanitized_oracle(*test_case.language)};
  for (const Pairing* pairing : {&plain, &sanitized}) {
    Tally one;
    Examiner examiner(*pairing, work_->book, work_->plan.seconds_to_reduce);
    if (!is_interrupted() && examiner.examine(test_case, origin, one) == Verdict::differed) {
      tally += one;
      return;
    }
  }
  Finding finding = sanitized.blame(test_case, origin);
  finding.kind = Kind::crash;
  finding.detail = "It was not seen again on this case alone.\n" + report;
  work_->book.keep(finding);
}

}  // namespace esodiff
