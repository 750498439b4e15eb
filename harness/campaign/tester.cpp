#include "harness/campaign/tester.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "fuzz/stopwatch.hpp"
#include "harness/campaign/isolation.hpp"
#include "harness/campaign/libfuzzer_run.hpp"
#include "oracles/engine_oracle.hpp"
#include "oracles/interrupt.hpp"

namespace esodiff {

Tester::Tester(SharedWork& work) : work_(&work), engines_(work.plan, work.seed, work.book) {
  const Plan& plan = work.plan;
  const std::vector<const Language*> languages = plan.languages();
  language_count_ = languages.size();
  for (const Pairing& pairing : plan.pairings) {
    const Language& language = pairing.language();
    auto examiner = std::make_unique<Examiner>(pairing, work.book, plan.seconds_to_reduce);
    auto slots =
        pairing.is_black_box()
            ? std::make_unique<SubjectSlots>(plan, *examiner, work.first_cases.at(subjects_.size()))
            : nullptr;
    subjects_.push_back(
        {std::move(examiner), std::move(slots),
         static_cast<std::size_t>(std::ranges::find(languages, &language) - languages.begin())});
  }
}

bool Tester::is_over() const {
  return work_->is_over.load(std::memory_order_relaxed) || is_interrupted();
}

TallyRow Tester::empty_row(const Subject& subject, std::string source) const {
  const Pairing& pairing = subject.examiner->pairing();
  return {std::string(pairing.language().name), pairing.source.name, std::move(source)};
}

void Tester::run() {
  run_corpus();
  while (!is_over()) {
    if (const std::optional<LibFuzzerSchedule::Shift> shift = work_->schedule.next()) {
      run_libfuzzer(*shift);
    } else if (!work_->plan.uses_generator || !run_slots()) {
      return;
    }
  }
}

void Tester::run_corpus() {
  const Plan& plan = work_->plan;
  // Generated cases tell more, so our own corpus gets at most this much of the time that is left.
  constexpr double share_for_own_corpus = 0.08;
  const double seconds_to_leave = plan.seconds_left() * (1 - share_for_own_corpus);
  const auto has_time = [&] {
    return !is_over() && (work_->next_corpus_case < plan.own_corpus_start ||
                          plan.seconds_left() >= seconds_to_leave);
  };
  for (std::size_t at = 0; has_time() && (at = work_->next_corpus_case++) < plan.corpus.size();) {
    for (Subject& subject : subjects_) {
      if (&subject.examiner->pairing().language() == plan.corpus[at].language) {
        const Stopwatch stopwatch;
        TallyRow row = empty_row(subject, "corpus");
        Case test_case = plan.corpus[at];
        subject.examiner->examine(test_case, {"corpus", work_->seed, at}, row.tally);
        row.tally.seconds = stopwatch.seconds();
        work_->ledger.add(row);
      }
    }
  }
}

bool Tester::run_slots() {
  const std::optional<SlotRange> range = work_->ledger.take(slots_at_once_);
  if (!range) {
    return false;
  }
  std::vector<TallyRow> rows;
  const Stopwatch stopwatch;
  std::uint64_t next = range->begin;
  const auto finish = [&] {
    next = engines_.run({range->begin, next}, rows, [&] { return is_over(); });
    work_->ledger.finish(*range, next, rows);
  };
  try {
    for (; next < range->end && !is_over(); ++next) {
      for (Subject& subject : subjects_) {
        if (subject.slots && subject.language == next % language_count_) {
          const Stopwatch slot_time;
          TallyRow row = empty_row(subject, "generator");
          const std::uint64_t slot = work_->plan.shard.slot_in_plan(next, language_count_);
          subject.slots->fill({"generator", work_->seed, slot}, slot / language_count_, row.tally);
          row.tally.seconds = slot_time.seconds();
          add_row(rows, row);
        }
      }
    }
  } catch (const Error&) {
    finish();
    throw;
  }
  finish();
  // Enough at once to make the booking and the engines' process cheap, and few enough to share the
  // last ones fairly.
  const double seconds_wanted = engines_.has_engines() ? 0.25 : 0.01;
  slots_at_once_ = stopwatch.seconds() < seconds_wanted
                       ? 2 * slots_at_once_
                       : std::max<std::uint64_t>(slots_at_once_ / 2, 1);
  return true;
}

void Tester::run_libfuzzer(const LibFuzzerSchedule::Shift& shift) {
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
  work_->schedule.finish(shift, fatal.has_value());
  if (fatal) {
    TallyRow row{language, "optimized", "libfuzzer"};
    examine_fatal_case(*fatal, run.report(), row.tally);
    work_->ledger.add(row);
  }
}

// The plain build names a difference best. What it does not show is the sanitizers' to report.
void Tester::examine_fatal_case(Case test_case, const std::string& report, Tally& tally) {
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
  finding.detail = "Not reproduced on this case alone.\n" + report;
  work_->book.keep(finding);
}

}  // namespace esodiff
