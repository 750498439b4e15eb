#include "harness/campaign/campaign.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <future>
#include <random>

#include "harness/campaign/libfuzzer_run.hpp"
#include "harness/campaign/tester.hpp"
#include "oracles/interrupt.hpp"

namespace esodiff {
namespace {

// How many of the Plan's slots fall to its shard, which takes every Nth round of the languages.
std::uint64_t slots_of_shard(const Plan& plan) {
  if (!plan.cases) {
    return UINT64_MAX;
  }
  const std::uint64_t languages = plan.languages().size();
  const std::uint64_t rounds = *plan.cases / languages;
  const auto [index, count] = plan.shard;
  return (rounds / count + (index < rounds % count ? 1 : 0)) * languages +
         (index == rounds % count ? *plan.cases % languages : 0);
}

class Campaign {
 public:
  Campaign(const Plan& plan, Store& store, const CampaignListener& listener)
      : plan_(&plan),
        store_(&store),
        listener_(&listener),
        ledger_(open_record(), slots_of_shard(plan)),
        book_(store,
              [this](const Finding& finding, const fs::path& path) {
                work_.is_over = work_.is_over || plan_->stops_at_first;
                listener_->on_finding(finding, path);
              }),
        schedule_(plan, libfuzzer_languages()),
        work_{plan, store, ledger_.record().seed, ledger_, book_, schedule_} {
    const Record record = ledger_.record();
    earlier_seconds_ = record.seconds;
    book_.restore(record.findings);
    for (std::size_t at = 0; at < std::min(record.oracles.size(), plan.pairings.size()); ++at) {
      plan.pairings[at].restore(record.oracles[at]);
    }
    if (record.next_slot > 0 && std::ranges::count(record.rows, "corpus", &TallyRow::source) > 0) {
      work_.next_corpus_case = plan.corpus.size();
    }
  }

  CampaignResult run() {
    guard([&] {
      for (const Pairing& pairing : plan_->pairings) {
        work_.first_cases.push_back(first_cases_for(*plan_, pairing, work_.seed));
      }
    });
    // The case that is running may end, and a difference that it shows be confirmed.
    const double grace = std::min(plan_->seconds.value_or(0) / 20 + 0.4, 10.0);
    const auto run_job = [&] {
      const Deadline deadline(plan_->seconds_left() + grace);
      Tester(work_).run();
    };
    std::vector<std::future<void>> jobs;
    jobs.reserve(plan_->jobs);
    for (unsigned job = 0; job < plan_->jobs && !work_.is_over && plan_->seconds_left() > 0;
         ++job) {
      jobs.push_back(std::async(std::launch::async, [&] { guard(run_job); }));
    }
    for (const std::future<void>& job : jobs) {
      while (job.wait_for(std::chrono::milliseconds(20)) != std::future_status::ready) {
        guard([&] { keep_watch(); });
      }
    }
    if (work_.next_corpus_case < plan_->corpus.size() && !plan_->stops_at_first) {
      note("There was no time for all of the corpus.");
    }
    CampaignResult result{take_stock(), book_.findings()};
    result.record.is_finished = !is_interrupted() && failure_.empty();
    guard([&] {
      for (Finding& finding : result.findings) {
        finding = store_->save(finding);
      }
      store_->save(result.record);
    });
    result.failure = failure_;
    return result;
  }

 private:
  Record open_record() {
    // Shards must agree on their seed without talking to each other.
    const bool is_seed_free = !plan_->seed && plan_->shard.count == 1;
    Record record{.command = plan_->command,
                  .plan = plan_->signature(),
                  .seed = is_seed_free ? std::random_device()() : plan_->seed.value_or(0),
                  .shard = plan_->shard};
    if (std::optional<Record> unfinished = store_->take_over(record, is_seed_free)) {
      listener_->on_note(fmt::format("Resuming the campaign of {} after {} cases.",
                                     unfinished->started, cases_in(unfinished->rows)));
      if (unfinished->next_slot == 0) {
        std::erase_if(unfinished->rows, [](const TallyRow& row) { return row.source == "corpus"; });
      }
      return *unfinished;
    }
    store_->begin(record);
    return record;
  }

  std::vector<const Language*> libfuzzer_languages() {
    std::vector<const Language*> ready;
    std::vector<std::string> missing;
    for (const Language* language :
         plan_->uses_libfuzzer ? plan_->languages() : decltype(ready)()) {
      if (find_fuzz_target(*language)) {
        ready.push_back(language);
      } else {
        missing.push_back(fmt::format("fuzz_{}", language->name));
      }
    }
    if (!missing.empty()) {
      note(fmt::format("No libFuzzer: {} {} missing. scripts/build.sh makes the targets.",
                       fmt::join(missing, ", "), missing.size() == 1 ? "is" : "are"));
    }
    return ready;
  }

  void note(const std::string& sentence) {
    ledger_.note(sentence);
    listener_->on_note(sentence);
  }

  // The first failure ends the campaign, which still gives what it has.
  void guard(const std::function<void()>& action) {
    try {
      action();
    } catch (const Interrupted&) {
      work_.is_over = true;
    } catch (const std::exception& error) {
      const std::scoped_lock lock(failure_mutex_);
      failure_ = failure_.empty() ? error.what() : failure_;
      work_.is_over = true;
    }
  }

  Record take_stock() {
    const double seconds = earlier_seconds_ + plan_->clock.seconds();
    ledger_.add(Moment{seconds, cases_in(ledger_.record().rows), ledger_.coverage()});
    Record record = ledger_.record();
    record.seconds = seconds;
    record.findings = book_.counts();
    record.oracles.clear();
    for (const Pairing& pairing : plan_->pairings) {
      record.oracles.push_back(pairing.note());
    }
    return record;
  }

  void keep_watch() {
    constexpr double seconds_between_updates = 0.25;
    constexpr double seconds_between_saves = 2;
    const double now = plan_->clock.seconds();
    if (plan_->seconds && now >= *plan_->seconds) {
      work_.is_over = true;
    }
    if (now < updated_at_ + seconds_between_updates) {
      return;
    }
    updated_at_ = now;
    const Record record = take_stock();
    listener_->on_progress(record.timeline.back(), book_.findings().size());
    if (now >= saved_at_ + seconds_between_saves || now < seconds_between_saves) {
      saved_at_ = now;
      store_->save(record);
    }
  }

  const Plan* plan_;
  Store* store_;
  const CampaignListener* listener_;
  Ledger ledger_;
  FindingBook book_;
  LibFuzzerSchedule schedule_;
  SharedWork work_;
  double earlier_seconds_ = 0;
  double updated_at_ = 0;
  double saved_at_ = 0;
  std::mutex failure_mutex_;
  std::string failure_;
};

}  // namespace

CampaignResult run_campaign(const Plan& plan, Store& store, const CampaignListener& listener) {
  return Campaign(plan, store, listener).run();
}

}  // namespace esodiff
