#include "harness/subject/learning.hpp"

#include <fmt/format.h>

#include <algorithm>

#include <map>
#include "harness/subject/endings.hpp"
#include "harness/subject/frames.hpp"
#include "harness/subject/input_habits.hpp"
#include "harness/subject/vetting.hpp"
#include "interpreters/core/text.hpp"
#include "oracles/interrupt.hpp"
#include "oracles/pattern.hpp"

namespace esodiff {
namespace {

constexpr int probes_to_learn_input = 10;
// Each costs a wait, and says no more than the one before.
constexpr int most_time_outs = 2;

struct ProbeText {
  std::string_view characters;
  std::string_view digits;
};
// The first three tell the rules for a final newline apart.
constexpr auto probe_texts = std::to_array<ProbeText>({{"Qz7Kw#", "10110001110"},
                                                       {"", ""},
                                                       {"jX4\n", "0100111"},
                                                       {"\nv e\n\n", "0"},
                                                       {"8", "1"},
                                                       {" Gp5 ", "110100"}});
constexpr std::size_t needed_texts = 3;

bool has_holes(const Conventions& conventions) {
  return (conventions.title + conventions.label + conventions.trailer).find('{') !=
         std::string::npos;
}

std::size_t count_exact(const std::vector<Probe>& probes, const Conventions& conventions) {
  return std::ranges::count_if(probes,
                               [&](const Probe& one) { return one.is_exact_under(conventions); });
}

class Learner {
 public:
  Learner(Prober& prober, const OracleSource& source) : prober_(&prober), source_(&source) {}

  Learnt run(const Readings& presumed) {
    measure_speed(presumed);
    give_a_line_if_needed(presumed);
    std::optional<Conventions> frames = fit_under_some_readings(presumed);
    if (!frames || has_holes(*frames) || !fits_nearly_all(*frames)) {
      add_generated_probes(frames ? 4 : 16);
      frames = fit_frames({}, learnt_.probes);
    }
    learnt_.is_sure = frames && count_exact(learnt_.probes, *frames) > 1;
    const InputForm form = prober_->conventions().input;
    prober_->conventions() = learnt_.is_sure ? *frames : guessed_frames();
    prober_->conventions().input = form;
    learn_exits();
    learnt_.knows_input = prober_->has_time_for(probes_to_learn_input);
    if (learnt_.knows_input) {
      const InputHabits habits = learn_input_habits(*prober_, learnt_.readings);
      learnt_.readings = habits.readings;
      learnt_.knows_input = habits.can_be_given_input;
      learnt_.ignores_input = habits.ignores_input && learnt_.is_sure;
      learn_endings();
    }
    return std::move(learnt_);
  }

 private:
  // Time-outs follow its speed, and the first is long. A bug can make a probe endless, and a choice
  // the empty program, so each gets a short wait.
  void measure_speed(const Readings& presumed) {
    constexpr double most_seconds = 3;
    const Case empty(prober_->language());
    bool has_ended = false;
    for (const Case& test_case : {prober_->case_for({}, presumed).value_or(empty), empty}) {
      until_out_of_time(std::min(most_seconds, Deadline::seconds_left() / 5), [&] {
        has_ended = has_ended || prober_->judge()
                                         .ask(test_case, {.status = Status::halted},
                                              Patience::usual, Route::quickest)
                                         .outcome.status != Status::limit;
      });
    }
  }

  // Some ask for a line before they run any program, and fail without one.
  void give_a_line_if_needed(const Readings& presumed) {
    const std::optional<Probe> bare = ask_text(probe_texts[0], presumed);
    if (!bare || !bare->has_ended() || fit_frames({}, {&*bare, 1})) {
      return;
    }
    prober_->conventions().input = InputForm::line;
    if (const Probe fed = prober_->ask(bare->test_case);
        fed.raw.outcome.status != Status::halted ||
        with_number_holes(fed.written()) == with_number_holes(bare->written())) {
      prober_->conventions().input = InputForm::bytes;
    } else {
      answers_.clear();
    }
  }

  [[nodiscard]] bool fits_nearly_all(const Conventions& frames) const {
    return count_exact(learnt_.probes, frames) + 1 >= learnt_.probes.size();
  }

  std::optional<Probe> ask_text(const ProbeText& text, const Readings& readings) {
    const std::optional<Case> test_case = prober_->case_for(
        {decode_utf8(text_for(prober_->language(), text.characters, text.digits))}, readings);
    if (!test_case) {
      return std::nullopt;
    }
    const auto [known, is_new] = answers_.try_emplace(test_case->program);
    if (is_new) {
      known->second = prober_->ask(*test_case).raw;
    }
    return Probe{*test_case, Foreseer(prober_->language()).run(*test_case), known->second};
  }

  std::vector<Probe> ask_texts(const Readings& readings) {
    std::vector<Probe> probes;
    for (std::size_t at = 0; at < probe_texts.size() && prober_->time_outs() < most_time_outs &&
                             (at < needed_texts || prober_->can_be_thorough());
         ++at) {
      if (std::optional<Probe> probe = ask_text(probe_texts.at(at), readings)) {
        probes.push_back(std::move(*probe));
      }
    }
    return probes;
  }

  // Even the plainest program depends on a few readings, such as the order of bits.
  std::optional<Conventions> fit_under_some_readings(const Readings& presumed) {
    constexpr int most_tries = 12;
    learnt_ = {presumed, ask_texts(presumed)};
    std::optional<Conventions> frames = fit_frames({}, learnt_.probes);
    if (learnt_.probes.empty() || (frames && fits_nearly_all(*frames))) {
      return frames;
    }
    int tries = 0;
    const Probe first = learnt_.probes.front();
    for (const Probe& way : prober_->rereadings(first, quirks_of(prober_->language()))) {
      const Readings& readings = way.test_case.readings;
      const bool may_fit = way.foresight.outcome.status != Status::halted ||
                           way.expected().size() < first.expected().size() / 2 ||
                           fit_frames({}, {&way, 1});
      if (readings == presumed || !may_fit || ++tries > most_tries) {
        continue;
      }
      const std::optional<Probe> trial = ask_text(probe_texts[0], readings);
      if (!trial || !fit_frames({}, {&*trial, 1})) {
        continue;
      }
      std::vector<Probe> probes = ask_texts(readings);
      const std::optional<Conventions> other = fit_frames({}, probes);
      if (other && count_exact(probes, *other) + 1 >= probes.size()) {
        learnt_ = {readings, std::move(probes)};
        return other;
      }
    }
    return frames;
  }

  // They vary what the frames tell of, and some of them go round a bug that spoils every probe.
  void add_generated_probes(std::size_t wanted) {
    constexpr int most_draws = 400;
    constexpr std::size_t shortest_output = 4;
    const Language& language = prober_->language();
    const auto generator = toolkit_of(language).make_generator();
    Foreseer foreseer(language);
    Random random(0);
    Case test_case(language);
    test_case.readings = learnt_.readings;
    wanted += learnt_.probes.size();
    for (int draw = 0; draw < most_draws && learnt_.probes.size() < wanted &&
                       prober_->time_outs() < most_time_outs && prober_->can_be_thorough();
         ++draw) {
      generator->generate(random, Audience::rules, test_case);
      const Foresight& foresight = foreseer.run(test_case);
      if (foresight.outcome.status == Status::halted && foresight.reads.empty() &&
          (foresight.consulted & gaps_of(language)).none() &&
          foresight.outcome.output.size() >= shortest_output &&
          is_ascii(foresight.outcome.output)) {
        test_case.input.clear();
        learnt_.probes.push_back(prober_->ask(test_case));
      }
    }
  }

  Conventions guessed_frames() {
    // One that runs on has at least started.
    if (prober_->time_outs() == 0) {
      refuse_if_it_is_not_set_up(*source_, learnt_.readings);
    }
    if (const std::optional<Conventions> frames = guess_frames(learnt_.probes)) {
      return *frames;
    }
    constexpr std::size_t most_shown = 300;
    const Probe& probe = learnt_.probes.at(0);
    throw NotUnderstood(fmt::format(
        "cannot tell the program's output from the rest of what {} writes. The program \"{}\" "
        "should write \"{}\", and \"{}\" came. A manifest can state its conventions.",
        shown_name(*source_), printable(probe.test_case.program), printable(probe.expected()),
        printable(probe.written().substr(0, most_shown))));
  }

  void learn_exits() {
    Conventions& conventions = prober_->conventions();
    std::map<int, int> exits;
    for (const Probe& probe : learnt_.probes) {
      if (learnt_.is_sure && probe.raw.exit_code && probe.is_exact_under(conventions)) {
        ++exits[*probe.raw.exit_code];
        conventions.is_noisy = conventions.is_noisy || !probe.raw.detail.empty();
      }
    }
    if (exits.size() == 1) {
      conventions.halted_exits = {exits.begin()->first};
    }
  }

  void learn_endings() {
    // More than a slow interpreter makes in the short wait for an endless program.
    constexpr std::uint64_t many_steps = 3'000'000;
    learn_failure(*prober_, learnt_.readings);
    if (prober_->can_be_thorough() && learnt_.is_sure) {
      learn_step_cap(*prober_, learnt_.readings, many_steps, Patience::brief);
    }
  }

  Prober* prober_;
  const OracleSource* source_;
  Learnt learnt_;
  std::map<std::string, Answer> answers_;  // By program.
};

}  // namespace

Learnt learn_conventions(Prober& prober, const OracleSource& source, const Readings& presumed) {
  return Learner(prober, source).run(presumed);
}

bool has_worded_frames(const Conventions& conventions) {
  return is_message(conventions.title + conventions.label + conventions.trailer);
}

std::optional<Conventions> refit(const Conventions& conventions, std::vector<Probe> probes,
                                 const Probe& another) {
  std::erase_if(probes, [&](const Probe& one) { return !one.is_exact_under(conventions); });
  probes.push_back(another);
  std::optional<Conventions> wider = fit_frames(conventions, probes);
  return wider && count_exact(probes, *wider) == probes.size() ? wider : std::nullopt;
}

}  // namespace esodiff
