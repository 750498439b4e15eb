#include "harness/diagnosis/explain.hpp"

#include <algorithm>

#include "harness/diagnosis/suspects.hpp"
#include "harness/subject/endings.hpp"
#include "harness/subject/learning.hpp"
#include "oracles/explain.hpp"
#include "oracles/pattern.hpp"

namespace esodiff {
namespace {

// No interpreter sets aside less than a terminal's screen, or stops a run sooner.
constexpr int least_width = 40;
constexpr int least_height = 16;
constexpr std::uint64_t least_steps = 500;
constexpr std::int64_t least_cells = 1000;
constexpr std::uint64_t steps_of_long_run = 10'000;
// The probe goes past the case by this factor, since interpreters count their steps in many ways.
constexpr std::uint64_t step_leeway = 8;

bool has_wider_frames(Prober& prober, const Pairing& pairing, const Finding& finding) {
  if (finding.expected.status != Status::halted || finding.actual.status != Status::halted ||
      !has_worded_frames(prober.conventions())) {
    return false;
  }
  const Probe probe = prober.ask(finding.test_case, Patience::usual, Route::plain);
  const std::vector<Probe> earlier = pairing.dossier->lock()->frame_probes;
  const std::optional<Conventions> wider = refit(prober.conventions(), earlier, probe);
  if (wider) {
    const auto dossier = pairing.dossier->lock();
    dossier->terms.conventions = *wider;
    dossier->frame_probes.push_back(probe);
  }
  return wider.has_value();
}

bool has_step_cap(Prober& prober, const Pairing& pairing, const Finding& finding) {
  const std::uint64_t steps = finding.expected.steps;
  const std::string& actual = finding.actual.output;
  const std::string rest(std::ranges::mismatch(finding.expected.output, actual).in2, actual.end());
  const bool says_why = is_message(rest) && rest.find(' ') != std::string::npos &&
                        actual.size() - rest.size() < finding.expected.output.size();
  Conventions& conventions = prober.conventions();
  if (steps < least_steps || (!rest.empty() && !says_why) || conventions.step_cap != 0) {
    return false;
  }
  if (steps > pairing.dossier->lock()->uncapped_steps) {
    learn_step_cap(prober, pairing.inference.readings, step_leeway * steps, Patience::usual);
  }
  // Not every language has an endless probe. Stopping this late with a message says as much.
  if (conventions.step_cap == 0 && says_why && steps >= steps_of_long_run) {
    conventions.step_cap = steps;
  }
  const auto dossier = pairing.dossier->lock();
  dossier->uncapped_steps = std::max(dossier->uncapped_steps, steps);
  dossier->terms.conventions = conventions;
  return conventions.step_cap != 0;
}

bool has_size_cap(Prober& prober, const Pairing& pairing, const Finding& finding) {
  const Grid grid(finding.test_case.program);
  const std::size_t question = size_question(pairing.language());
  const auto is_known_to_fit = [&](const Shared<Dossier>::Lock& dossier) {
    return grid.width() <= std::max(least_width, dossier->fitting_width) &&
           grid.height() <= std::max(least_height, dossier->fitting_height);
  };
  if (is_known_to_fit(pairing.dossier->lock())) {
    return false;
  }
  // A row can be longer in bytes than in cells, and has its ending.
  constexpr int margin = 4;
  const std::optional<Probe> probe =
      find_size_cap(prober, pairing.inference.readings, grid.width() + margin, grid.height());
  const auto dossier = pairing.dossier->lock();
  if (probe) {
    dossier->others.try_emplace(
        question, probe->test_case, probe->foresight.outcome,
        hear(prober.conventions(), probe->foresight, probe->raw, true).answer.outcome);
  } else {
    dossier->fitting_width = std::max(dossier->fitting_width, grid.width());
    dossier->fitting_height = std::max(dossier->fitting_height, grid.height());
  }
  return probe.has_value();
}

// No machine has unbounded memory. To say so is a size cap; to go on wrongly is a bug.
bool has_memory_cap(const Pairing& pairing, const Finding& finding) {
  const Language& language = pairing.language();
  const std::size_t question = size_question(language);
  if (finding.actual.status == Status::halted || finding.actual.status == Status::limit ||
      !finding.expected.output.starts_with(finding.actual.output) ||
      !pairing.free_questions[question] ||
      (consulted_questions(finding.test_case) & gaps_of(language) & ~pairing.free_questions)
          .any()) {
    return false;
  }
  RuleUse use(language);
  const bool has_gone_far = std::ranges::any_of(
      before_the_difference(use.run(finding.test_case), finding.test_case, finding.actual),
      [&](const Application& one) {
        return language.rules[one.rule].value_name == "pointer" &&
               one.situation.value.value_or(0) >= least_cells - 1;
      });
  if (has_gone_far) {
    pairing.dossier->lock()->others.try_emplace(question, finding.test_case, finding.expected,
                                                finding.actual);
  }
  return has_gone_far;
}

}  // namespace

bool is_a_convention(Judge& judge, const Pairing& pairing, const Finding& finding) {
  if (!pairing.is_black_box() || pairing.against ||
      (!is_mismatch(finding.kind) && finding.kind != Kind::hang)) {
    return false;
  }
  Prober prober(judge, pairing.language());
  const bool may_learn = !pairing.source.conventions && is_mismatch(finding.kind);
  return (may_learn && has_wider_frames(prober, pairing, finding)) ||
         (may_learn && has_step_cap(prober, pairing, finding)) ||
         has_size_cap(prober, pairing, finding) || has_memory_cap(pairing, finding);
}

bool name_readings(Runner& reference, Finding& finding, const Readings& theirs) {
  const Case& test_case = finding.test_case;
  const std::optional<Explanation> explanation =
      explain(reference, test_case, theirs, finding.sight);
  if (!explanation) {
    return false;
  }
  const auto names_in = [&](QuestionSet questions) {
    return test_case.language->describe(mixed(test_case.readings, theirs, questions),
                                        test_case.readings);
  };
  finding.explained_by = names_in(explanation->needed);
  const std::vector<std::string> trigger = names_in(explanation->trigger);
  finding.cause = {trigger.begin(), trigger.end()};
  return true;
}

}  // namespace esodiff
