#include "tests/support/stranger.hpp"

#include <algorithm>

#include "harness/diagnosis/retrial.hpp"
#include "interpreters/core/error.hpp"

namespace esodiff::test {
namespace {

std::string rewritten(const Rewrite& rewrite, std::string text) {
  return rewrite ? rewrite(std::move(text)) : text;
}

class Stranger final : public Oracle, private Observer {
 public:
  Stranger(const Language& language, Habits habits)
      : language_(&language), habits_(std::move(habits)), runner_(language.make_reference) {}

  const Answer& ask(const Case& test_case, const Allowance& allowance) override try {
    Case own = test_case;
    own.readings = habits_.readings;
    own.input = rewritten(habits_.take_input, own.input);
    own.max_steps = habits_.step_cap != 0 ? habits_.step_cap : allowance.steps;
    reads_.clear();
    const bool fits = habits_.widest_row == 0 || Grid(own.program).width() <= habits_.widest_row;
    answer_ = tell(fits ? runner_.run(own, this) : Outcome{Status::invalid});
    if (allowance.enough_output && answer_.outcome.output.size() >= *allowance.enough_output) {
      answer_ = {
          .outcome = {Status::limit, answer_.outcome.output.substr(0, *allowance.enough_output)}};
    }
    return answer_;
  } catch (const LimitExceeded& refusal) {
    return answer_ = {.conduct = AnswerKind::skipped, .detail = refusal.what()};
  }

 private:
  void on_read() override { reads_.push_back(runner_.written()); }

  bool on_rule(std::size_t rule, Position /*cell*/, const Situation& situation,
               bool holds) override {
    for (const BrokenRule& broken : habits_.broken_rules) {
      if (broken.rule == language_->rules[rule].id && (!broken.when || broken.when(situation))) {
        return !holds;
      }
    }
    return holds;
  }

  // All that comes before its ending.
  [[nodiscard]] std::string dialogue(const std::string& output, bool shows_output) const {
    std::vector<std::size_t> prompts = reads_;
    if (habits_.prompt_time == PromptTime::start) {
      prompts = {0};
    } else if (habits_.prompt_time == PromptTime::first_read && !prompts.empty()) {
      prompts.resize(1);
    }
    std::string text = habits_.title;
    std::size_t written = 0;
    for (const std::size_t place : prompts) {
      const std::size_t end = habits_.holds_output ? 0 : std::min(place, output.size());
      text += output.substr(written, end - written) + habits_.prompt;
      written = end;
    }
    return shows_output ? text + habits_.label + output.substr(written) : text;
  }

  [[nodiscard]] Answer tell(const Outcome& outcome) const {
    const bool has_halted = outcome.status == Status::halted;
    const bool is_running = outcome.status == Status::limit && habits_.step_cap == 0;
    const std::string output = rewritten(habits_.spell, rewritten(habits_.spoil, outcome.output));
    Answer answer{
        .outcome = {Status::limit, dialogue(output, has_halted || !habits_.holds_output)}};
    if (is_running) {
      return answer;
    }
    std::string& text = answer.outcome.output;
    if (has_halted) {
      text += (habits_.newline ? habits_.newline(output) : "") + habits_.closing;
      text += habits_.counts_steps ? "Took " + std::to_string(outcome.steps) + " steps\n" : "";
    } else {
      (habits_.complains_on_output ? text : answer.detail) +=
          outcome.status == Status::limit ? "Error: too many steps\n" : "Error: cannot go on\n";
    }
    answer.exit_code = has_halted ? habits_.halted_exit : habits_.failed_exit;
    answer.outcome.status = answer.exit_code == 0 ? Status::halted : Status::error;
    return answer;
  }

  const Language* language_;
  Habits habits_;
  Runner runner_;
  std::vector<std::size_t> reads_;  // The output's length at each.
  Answer answer_;
};

template <typename Item>
std::size_t position_of(const std::vector<Item>& items, std::string_view id) {
  const auto found = std::ranges::find(items, id, &Item::id);
  if (found == items.end()) {
    throw Error("nothing is called " + std::string(id));
  }
  return found - items.begin();
}

}  // namespace

OracleSource stranger(const Language& language, const Habits& habits) {
  return {.name = "command",
          .language = &language,
          .make = [&language, habits] { return std::make_unique<Stranger>(language, habits); },
          .is_slow = true,
          .spec = {.name = "command", .command = {"/opt/example/mine", "{program}"}}};
}

Readings readings_taking(const Language& language, const std::vector<std::string>& choices) {
  Readings readings;
  for (const std::string& assignment : choices) {
    const Choice choice = language.parse_choice(assignment);
    readings[choice.question] = choice.value;
  }
  return readings;
}

std::size_t question_named(const Language& language, std::string_view id) {
  return position_of(language.questions, id);
}

std::size_t rule_named(const Language& language, std::string_view id) {
  return position_of(language.rules, id);
}

Case case_writing(const Language& language, std::string_view text, std::string input,
                  Script::End end) {
  Script script{.end = end};
  for (const char act : text) {
    script.acts += act == '_' ? Script::echo : static_cast<char32_t>(act);
  }
  return Case(language, toolkit_of(language).write_probe(script, {}).value(), std::move(input));
}

Pairing studied(OracleSource source) {
  Pairing pairing{.source = std::move(source), .free_questions = ~QuestionSet()};
  pairing.study();
  return pairing;
}

Pairing unstudied(OracleSource source) {
  Pairing pairing{.source = std::move(source), .free_questions = ~QuestionSet()};
  pairing.inference.determined.set();
  const auto dossier = pairing.dossier->lock();
  dossier->terms.open = gaps_of(pairing.language());
  dossier->rule_cases.resize(pairing.language().rules.size());
  return pairing;
}

Finding sighting_of(const Pairing& pairing, const Case& test_case) {
  Judge judge = pairing.make_judge();
  judge.terms().open.reset();
  Finding finding = pairing.blame(test_case, {"file"});
  if (retry(judge, finding) != Verdict::differed) {
    throw Error("no difference shows on " + test_case.program);
  }
  name_cause(finding);
  return finding;
}

}  // namespace esodiff::test
