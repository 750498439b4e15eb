#include "harness/campaign/summarize.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "harness/subject/vetting.hpp"
#include "oracles/interrupt.hpp"

namespace esodiff {
namespace {

constexpr double share_for_baseline = 0.5;

std::vector<Case> own_corpus(const Plan& plan, Summary& summary) {
  std::vector<fs::path> folders;
  for (const Language* language : plan.languages()) {
    const fs::path folder = data_folder() / "corpus" / language->name;
    if (fs::is_directory(folder)) {
      folders.insert(folders.begin(), folder);
    } else {
      summary.notes.push_back(fmt::format("No corpus ran: {} is missing.", folder.string()));
    }
  }
  return load_cases(folders, summary.problems);
}

void load_corpus(Plan& plan, const CampaignFiles& files, Summary& summary) {
  const std::vector<const Language*> languages = plan.languages();
  std::uint64_t number = 0;
  const auto add = [&](std::vector<Case> cases) {
    for (Case& test_case : cases) {
      if (std::ranges::count(languages, test_case.language) != 0 &&
          number++ % plan.shard.count == plan.shard.index) {
        plan.corpus.push_back(std::move(test_case));
      }
    }
  };
  add(load_cases(files.corpus, summary.problems));
  plan.own_corpus_start = plan.corpus.size();
  add(files.adds_own_corpus ? own_corpus(plan, summary) : std::vector<Case>());
}

bool is_row_of(const Pairing& pairing, const TallyRow& row) {
  return row.oracle == pairing.source.name && row.language == pairing.language().name;
}

void add_pairing(const Pairing& pairing, Summary& summary) {
  // An oracle that the campaign never reached still shows, with its zero.
  if (std::ranges::none_of(summary.rows,
                           [&](const TallyRow& row) { return is_row_of(pairing, row); })) {
    summary.rows.push_back({std::string(pairing.language().name), pairing.source.name, "none"});
  }
  std::vector<std::string> notes = pairing.notes;
  for (const OracleSource* source :
       {pairing.against ? &*pairing.against : nullptr, &pairing.source}) {
    if (source != nullptr && source->notes) {
      const RunNotes run = source->notes();
      notes.insert(notes.end(), run.sentences.begin(), run.sentences.end());
      summary.edges = run.edges ? run.edges : summary.edges;
    }
  }
  for (std::string& note : notes) {
    if (std::ranges::count(summary.notes, note) == 0) {
      summary.notes.push_back(std::move(note));
    }
  }
  if (const auto dossier = pairing.dossier->lock();
      !dossier->problems.empty() && summary.findings.empty()) {
    summary.problems.push_back(dossier->problems.front());
  }
}

// A broken interpreter that is slow to fail can use up the time on cases that show next to nothing.
void require_output(const Plan& plan, const Pairing& pairing, Summary& summary) {
  const bool has_printed = std::ranges::any_of(summary.rows, [&](const TallyRow& row) {
    return is_row_of(pairing, row) && row.tally.printed > 0;
  });
  if (!has_printed && summary.findings.empty() && pairing.is_black_box() && !pairing.against &&
      plan.seconds && !plan.cases && plan.uses_generator && !plan.relations_only) {
    summary.problems.push_back("no " + std::string(pairing.language().name) +
                               " program that writes anything was compared; give it more --time");
  }
}

}  // namespace

Summary run_and_summarize(Plan& plan, const CampaignFiles& files,
                          const CampaignListener& listener) {
  Summary summary{.command = plan.command};
  std::optional<Baseline> baseline;
  if (!files.baseline.empty()) {
    baseline.emplace(files.baseline, summary.problems);
  }
  for (const Pairing& pairing : plan.pairings) {
    if (plan.relations_only) {
      refuse_if_it_never_varies(pairing.source, pairing.held_to);
    }
    if (baseline && !until_out_of_time(plan.seconds_left() * share_for_baseline,
                                       [&] { baseline->review(pairing); })) {
      summary.notes.emplace_back("There was no time to try all of the baseline again.");
    }
  }
  load_corpus(plan, files, summary);
  Store store(files.out);
  const CampaignResult result = run_campaign(plan, store, listener);
  summary.seed = result.record.seed;
  summary.add(result.record);
  summary.add(result.findings, store);
  if (plan.relations_only) {
    summary.oracles.clear();
  }
  if (!result.failure.empty()) {
    summary.problems.push_back(result.failure);
  }
  if (is_interrupted()) {
    summary.problems.emplace_back("interrupted; the same command goes on from here");
  }
  if (baseline) {
    summary.apply(*baseline);
  }
  for (const Pairing& pairing : plan.pairings) {
    add_pairing(pairing, summary);
    require_output(plan, pairing, summary);
  }
  return summary;
}

}  // namespace esodiff
