#include "harness/subject/endings.hpp"

#include <algorithm>
#include <array>

#include "interpreters/core/text.hpp"

namespace esodiff {
namespace {

Script writing(const Language& language, Script::End end) {
  return {decode_utf8(text_for(language, "Qz", "10")), end};
}

}  // namespace

void learn_failure(Prober& prober, const Readings& readings) {
  const std::optional<Probe> probe =
      prober.ask(writing(prober.language(), Script::End::fail), readings);
  if (!probe || !probe->has_ended() || probe->foresight.outcome.status == Status::halted) {
    return;
  }
  // As bits, those with the fewest first.
  for (const unsigned habits : std::array{0, 1, 2, 4, 3, 5, 6, 7}) {
    Conventions trial = prober.conventions();
    trial.writes_errors_to_output = (habits & 1U) != 0;
    trial.fails_with_halted_exit = (habits & 2U) != 0;
    trial.holds_output = (habits & 4U) != 0;
    const Heard heard = hear(trial, probe->foresight, probe->raw);
    if (weigh(probe->foresight.outcome, heard.answer, Visibility::output).verdict ==
        Verdict::agreed) {
      trial.writes_errors_to_output = trial.writes_errors_to_output || heard.has_message;
      prober.conventions() = std::move(trial);
      return;
    }
  }
}

void learn_step_cap(Prober& prober, const Readings& readings, std::uint64_t steps,
                    Patience patience) {
  // What an interpreter that loses its output at the cap is taken to allow.
  constexpr std::uint64_t least_cap = 1000;
  constexpr std::uint64_t measured_steps = 10'000;
  std::optional<Case> endless =
      prober.case_for(writing(prober.language(), Script::End::repeat), readings);
  if (!endless) {
    return;
  }
  endless->max_steps = measured_steps;
  const Outcome start = run_reference(*endless);
  if (start.status != Status::limit || start.output.empty()) {
    return;
  }
  // It writes at an even rate, so the reference need not run that far.
  Foresight foresight{.outcome = {.steps = endless->max_steps = steps}};
  const std::string round = text_for(prober.language(), "Qz", "10");
  if (!start.output.starts_with(round)) {
    return;
  }
  while (foresight.outcome.output.size() < start.output.size() * steps / measured_steps) {
    foresight.outcome.output += round;
  }
  Outcome guide = foresight.outcome;
  guide.status = patience == Patience::brief ? Status::limit : Status::halted;
  const Answer raw = prober.judge().ask(*endless, guide, Patience::brief, Route::quickest);
  Conventions trial = prober.conventions();
  trial.step_cap = least_cap;
  const Heard heard = hear(trial, foresight, raw);
  const Outcome& outcome = heard.answer.outcome;
  // A fault that ends the loop at once is no cap.
  const bool went_round = outcome.output.size() > 2 * round.size();
  const bool lost_output = outcome.output.empty() && outcome.status != Status::halted;
  if (raw.conduct == AnswerKind::answered && outcome.status != Status::limit &&
      foresight.outcome.output.starts_with(outcome.output) && (went_round || lost_output)) {
    trial.step_cap = std::max(least_cap, heard.agreed * measured_steps / start.output.size());
    trial.is_step_cap_silent = outcome.status == Status::halted;
    prober.conventions() = std::move(trial);
  }
}

std::size_t size_question(const Language& language) {
  return std::ranges::find(language.questions, "size-cap", &Question::id) -
         language.questions.begin();
}

std::optional<Probe> find_size_cap(Prober& prober, const Readings& readings, int width,
                                   int height) {
  Script script = writing(prober.language(), Script::End::halt);
  const Script small = script;
  script.width = width;
  script.height = height;
  const std::optional<Probe> large = prober.ask(script, readings);
  if (!large || large->raw.conduct == AnswerKind::skipped ||
      large->is_exact_under(prober.conventions())) {
    return std::nullopt;
  }
  const std::optional<Probe> control = prober.ask(small, readings);
  return control && control->is_exact_under(prober.conventions()) ? large : std::nullopt;
}

}  // namespace esodiff
