#include "harness/survey/survey.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <future>
#include <random>

#include "harness/survey/disputes.hpp"
#include "harness/survey/gap_polls.hpp"
#include "oracles/interrupt.hpp"

namespace esodiff {
namespace {

// The rest is for putting each subject's cases to the others.
constexpr double share_for_checks = 0.8;

Surveyed check_entrant(const Entrant& entrant, Plan plan, const CampaignFiles& files) {
  Surveyed subject{entrant.name};
  try {
    const Deadline deadline(plan.seconds_left());
    throw_if_interrupted();
    plan.pairings = {entrant.study()};
    subject.summary = run_and_summarize(plan, files);
    subject.pairing = plan.pairings.front();
    subject.summary.add_checklist(*subject.pairing);
  } catch (const OutOfTime&) {
    subject.summary.problems.emplace_back("the time ran out before it was checked");
  } catch (const Error& error) {
    subject.summary.problems.emplace_back(error.what());
  }
  if (is_interrupted()) {
    subject.summary.problems = {"interrupted"};
  } else if (!subject.is_judged() && subject.summary.problems.empty()) {
    subject.summary.problems.emplace_back("no case could be compared");
  }
  return subject;
}

// A study keeps only one core busy, so the subjects go side by side, in waves. A wave may have half
// as many again as there are jobs, so that three subjects on two cores leave neither idle.
void check_in_waves(Survey& survey, const std::vector<Entrant>& entrants, const Plan& plan,
                    const CampaignFiles& files,
                    const std::function<void(const std::string&)>& on_progress) {
  const std::size_t most_at_once = plan.jobs + plan.jobs / 2;
  const double end = plan.clock.seconds() + plan.seconds_left() * share_for_checks;
  while (survey.subjects.size() < entrants.size()) {
    const std::size_t done = survey.subjects.size();
    const std::size_t waiting = entrants.size() - done;
    const std::size_t waves = (waiting + most_at_once - 1) / most_at_once;
    const std::size_t size = (waiting + waves - 1) / waves;
    Plan own = plan;
    own.clock = {};
    own.jobs = (plan.jobs + size - 1) / size;
    if (plan.seconds) {
      own.seconds = std::max(end - plan.clock.seconds(), 0.0) * size / waiting;
    }
    std::vector<std::string> names;
    std::vector<std::future<Surveyed>> checks;
    for (std::size_t at = done; at < done + size; ++at) {
      names.push_back(entrants[at].name);
      checks.push_back(std::async(std::launch::async, check_entrant, entrants[at], own, files));
    }
    for (std::future<Surveyed>& check : checks) {
      do {
        on_progress(
            fmt::format("{:.0f} s: checking {}", plan.clock.seconds(), fmt::join(names, ", ")));
      } while (check.wait_for(std::chrono::seconds(1)) != std::future_status::ready);
      survey.subjects.push_back(check.get());
    }
  }
}

}  // namespace

std::string Camp::answer() const {
  if (!is_uniform) {
    return describe(result) + ", or the same under each one's own readings";
  }
  return misconduct.empty() ? describe(result) : misconduct;
}

bool Dispute::involves(std::size_t subject) const {
  return std::ranges::any_of(camps, [&](const Camp& camp) {
    return !camp.is_with_reference && camp.misconduct.empty() && camp.members.size() > 1 &&
           std::ranges::count(camp.members, subject) > 0;
  });
}

bool Survey::is_disputed(FindingPlace place) const {
  return std::ranges::any_of(disputes, [&](const Dispute& dispute) {
    return std::ranges::count(dispute.findings, place) > 0;
  });
}

std::vector<std::string> Survey::names_of(const Members& members) const {
  std::vector<std::string> names;
  for (const std::size_t member : members) {
    names.push_back(subjects[member].name);
  }
  return names;
}

int Survey::status() const {
  int status = !disputes.empty() ? exit_status::findings : exit_status::nothing_wrong;
  for (const Surveyed& subject : subjects) {
    status = std::max(status, subject.summary.status());
  }
  return is_interrupted() ? exit_status::could_not : status;
}

Survey run_survey(const Language& language, const std::vector<Entrant>& entrants, Plan plan,
                  const CampaignFiles& files,
                  const std::function<void(const std::string&)>& on_progress) {
  // With one seed, subjects that take the same readings get the same cases.
  plan.seed = plan.seed ? *plan.seed : std::random_device()();
  Survey survey{.language = &language, .seed = *plan.seed};
  check_in_waves(survey, entrants, plan, files, on_progress);

  on_progress("Putting each one's cases to the others");
  // The checks may have run over, to confirm a difference. This is the same grace as theirs.
  if (plan.seconds) {
    *plan.seconds += std::min(*plan.seconds / 20 + 0.4, 10.0);
  }
  std::vector<std::string> gap_notes;
  auto gaps = std::async(plan.jobs > 1 ? std::launch::async : std::launch::deferred, [&] {
    const Deadline deadline(plan.seconds_left());
    return poll_gaps(survey, gap_notes);
  });
  std::vector<Referral> referrals;
  {
    const Deadline deadline(plan.seconds_left() * (plan.jobs > 1 ? 1 : 0.6));
    referrals = settle_disputes(survey);
  }
  survey.gaps = gaps.get();
  std::ranges::move(gap_notes, std::back_inserter(survey.notes));
  const Deadline deadline(plan.seconds_left());
  follow_up(survey, referrals, Store(files.out));
  survey.seconds = plan.clock.seconds();
  return survey;
}

}  // namespace esodiff
