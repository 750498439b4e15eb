#include "harness/subject/input_habits.hpp"

#include <algorithm>

#include <set>
#include "harness/subject/frame_patterns.hpp"
#include "interpreters/core/text.hpp"
#include "oracles/interrupt.hpp"
#include "oracles/pattern.hpp"

namespace esodiff {
namespace {

constexpr std::size_t longest_prompt = 200;

// Reads before any output, between outputs and twice in a row. `_` stands for a read.
Script echo_script(const Language& language, std::string_view characters, std::string_view digits) {
  Script script;
  for (const char act : toolkit_of(language).spellings.empty() ? characters : digits) {
    const std::string_view text(&act, 1);
    script.acts +=
        act == '_' ? Script::echo : static_cast<char32_t>(text_for(language, text, text)[0]);
  }
  return script;
}

std::optional<Probe> ask_first_echo(Prober& prober, const Readings& readings, bool other_input) {
  const Language& language = prober.language();
  return prober.ask(
      echo_script(language, "Qz_K__j", "101_0__1"), readings,
      other_input ? text_for(language, "4pE", "101") : text_for(language, "7w3", "010"));
}

bool could_be_prompt(std::string_view text) {
  return is_readable(text) && text != "\n" &&
         (could_be_decoration(text, false) || text == "?" || text == ">" || text == ":");
}

// Each way to part what precedes the output into a title and a label, since a prompt may stand
// between them.
std::vector<Conventions> partings_of(const Conventions& conventions) {
  std::vector<Conventions> partings{conventions};
  const std::string whole = conventions.title + conventions.label;
  for (std::size_t at = 0; conventions.without_output.empty() && at <= whole.size(); ++at) {
    if ((at == 0 || at == whole.size() || whole[at - 1] == '\n') &&
        at != conventions.title.size() &&
        whole.substr(0, at).find("{lines}") == std::string::npos) {
      partings.push_back(conventions);
      partings.back().title = whole.substr(0, at);
      partings.back().label = whole.substr(at);
    }
  }
  return partings;
}

std::size_t occurrences(std::string_view text, std::string_view part) {
  std::size_t count = 0;
  for (std::size_t at = 0; (at = text.find(part, at)) != std::string_view::npos;
       at += part.size()) {
    ++count;
  }
  return count;
}

PromptTime time_of(const Probe& probe, std::string_view prompt, bool is_at_start) {
  if (occurrences(probe.written(), prompt) != 1) {
    return PromptTime::each_read;
  }
  return is_at_start ? PromptTime::start : PromptTime::first_read;
}

// The shortest text, at the start or where the output departs, that `is_right` with as the prompt.
std::optional<Conventions> find_prompt(const Conventions& known, const Probe& probe,
                                       const std::function<bool(const Conventions&)>& is_right) {
  const std::string_view text = probe.written();
  for (Conventions trial : partings_of(known)) {
    const std::vector<std::size_t> title_ends = match_starts(trial.title, text);
    const std::size_t parts_at = hear(trial, probe.foresight, probe.raw).parts_at;
    const std::size_t title_end = title_ends.empty() ? 0 : title_ends.back();
    const std::size_t past_separator = parts_at + trial.separator.size();
    throw_if_interrupted();
    for (const std::size_t start : std::set{title_end, parts_at, past_separator}) {
      for (std::size_t size = 1; size <= longest_prompt && start + size <= text.size(); ++size) {
        const std::string prompt(text.substr(start, size));
        trial.prompt_time =
            known.prompts.empty() ? time_of(probe, prompt, start == title_end) : known.prompt_time;
        for (const std::string& pattern : std::set{prompt, with_number_holes(prompt)}) {
          trial.prompts = known.prompts;
          trial.prompts.push_back(pattern);
          if (could_be_prompt(prompt) && is_right(trial)) {
            return trial;
          }
        }
      }
    }
  }
  return std::nullopt;
}

// A label that may be any text hides the prompts before it. They are still worth telling of.
void add_hidden_prompt(Conventions& conventions, const Probe& probe) {
  const std::string_view text = probe.written();
  for (std::size_t size = 1; size <= longest_prompt && 2 * size <= text.size(); ++size) {
    const std::string prompt(text.substr(0, size));
    if (conventions.label.starts_with("{lines}") && is_message(prompt) &&
        text.substr(size).starts_with(prompt) &&
        occurrences(text, prompt) == probe.foresight.reads.size()) {
      conventions.prompts = {prompt};
      conventions.prompt_time = PromptTime::each_read;
    }
  }
}

// Sets the prompts, and gives the readings, with which the probe comes out right.
std::optional<Readings> fit_echo(Prober& prober, const Probe& echo) {
  Conventions& conventions = prober.conventions();
  const std::vector<Probe> ways = echo.has_ended()
                                      ? prober.rereadings(echo, quirks_of(prober.language()))
                                      : std::vector<Probe>();
  // Seeking a prompt is costly, so it is done once for each of the nearest few outputs.
  constexpr std::size_t most_searches = 8;
  std::set<std::string> searched;
  for (const bool needs_prompt : {false, true}) {
    for (const Probe& way : ways) {
      if (way.foresight.outcome.status != Status::halted || way.expected().empty()) {
        continue;
      }
      const auto fits = [&](const Conventions& trial) { return way.is_exact_under(trial); };
      if (!needs_prompt && fits(conventions)) {
        add_hidden_prompt(conventions, way);
        return way.test_case.readings;
      }
      const bool is_worth_a_search =
          needs_prompt && searched.size() < most_searches && searched.insert(way.expected()).second;
      if (auto found = is_worth_a_search ? find_prompt(conventions, way, fits) : std::nullopt) {
        conventions = std::move(*found);
        return way.test_case.readings;
      }
    }
  }
  return std::nullopt;
}

// When what it reads comes out wrong, its prompt is still the text that lets most of the rest fit.
void guess_prompt(Prober& prober, const Probe& echo) {
  // First with all that comes before the first read right, and then with only the length.
  for (const bool is_choosy : {true, false}) {
    const auto fits = [&](const Conventions& trial) {
      const Heard heard = hear(trial, echo.foresight, echo.raw);
      return heard.answer.outcome.output.size() <= echo.expected().size() &&
             (!is_choosy || heard.agreed >= echo.foresight.reads.front().written);
    };
    if (!echo.has_ended() || echo.foresight.reads.empty() || fits(prober.conventions())) {
      return;
    }
    const std::optional<Conventions> found = find_prompt(prober.conventions(), echo, fits);
    if (found && could_be_decoration(found->prompts.back(), false)) {
      prober.conventions() = *found;
      return;
    }
  }
}

// A prompt may differ before any output, as one does that first ends an open line.
void learn_first_prompt(Prober& prober, const Readings& readings) {
  const Language& language = prober.language();
  const std::optional<Probe> echo =
      prober.ask(echo_script(language, "__x", "__1"), readings, text_for(language, "Rb", "01"));
  const auto fits = [&](const Conventions& trial) { return echo->is_exact_under(trial); };
  if (echo && echo->has_ended() && !fits(prober.conventions())) {
    prober.conventions() =
        find_prompt(prober.conventions(), *echo, fits).value_or(prober.conventions());
  }
}

// To the end, or up to a byte at which a gap lets it fail.
bool has_echoed(const Probe& way, const Conventions& conventions) {
  const Outcome& expected = way.foresight.outcome;
  if (expected.status == Status::halted) {
    return way.is_exact_under(conventions);
  }
  return expected.status == Status::error && !expected.output.empty() &&
         !compare(expected, hear(conventions, way.foresight, way.raw, true).answer.outcome,
                  Visibility::output);
}

bool passes_on(Prober& prober, const Readings& readings, const std::string& input) {
  const Script script{.acts = std::u32string(decode_utf8(input).size(), Script::echo)};
  const std::optional<Probe> probe = prober.ask(script, readings, input);
  return probe && probe->has_ended() &&
         std::ranges::any_of(
             prober.rereadings(*probe, ~gaps_of(prober.language())),
             [&](const Probe& way) { return has_echoed(way, prober.conventions()); });
}

void learn_withheld_input(Prober& prober, const Readings& readings) {
  using namespace std::string_literals;
  Conventions& conventions = prober.conventions();
  const bool is_thorough = prober.can_be_thorough();
  // A language of a few values has questions about other bytes. They must do no harm before they
  // are read, though, as they do where the input is decoded or checked as a whole.
  if (const Language& language = prober.language(); !toolkit_of(language).spellings.empty()) {
    const std::string values = text_for(language, "", "10");
    for (const auto& [kind, junk] :
         {std::pair(InputClass::non_ascii, "\xA0\xFF"s), {InputClass::control, "\x01"s + '\0'}}) {
      const auto probe = is_thorough
                             ? prober.ask({{Script::echo, Script::echo}}, readings, values + junk)
                             : std::nullopt;
      if (!probe || !probe->is_exact_under(conventions)) {
        conventions.withheld_input.push_back(kind);
      }
    }
    return;
  }
  std::vector<InputClass> withheld;
  const auto is_withheld = [&](InputClass kind, const std::string& input) {
    const bool fails = !is_thorough || !passes_on(prober, readings, input);
    if (fails) {
      withheld.push_back(kind);
    }
    return fails;
  };
  const bool reads_lines =
      conventions.input == InputForm::line || conventions.input == InputForm::line_per_character;
  const bool stops_at_lines = reads_lines || is_withheld(InputClass::line_feed, "a\nb\n");
  if (!reads_lines) {
    is_withheld(InputClass::carriage_return, "a\rb\r\nc");
  }
  is_withheld(InputClass::blank, " a\t b ");
  // What takes its input byte by byte has no reason to lose one of these.
  if (stops_at_lines) {
    is_withheld(InputClass::control, "\x1C"s + '\0' + "a\x01\x7F\x0B");
  }
  is_withheld(InputClass::non_ascii, "\xC3\xA9z\x90\xE0k");
  // It reads a line, if a line ending after the input changes nothing, even for a read past it.
  if (stops_at_lines && !reads_lines && is_thorough && conventions.input == InputForm::bytes) {
    const Script past_the_end{std::u32string(4, Script::echo)};
    const auto [open, closed] = std::pair(prober.ask(past_the_end, readings, "ab"),
                                          prober.ask(past_the_end, readings, "ab\nc\n"));
    if (open && open->has_ended() && open->raw.outcome.status == Status::halted &&
        open->written() == closed->written()) {
      conventions.input = InputForm::line;
      std::erase_if(withheld, [](InputClass kind) { return kind <= InputClass::carriage_return; });
    }
  }
  conventions.withheld_input = std::move(withheld);
}

}  // namespace

bool ignores_input(Prober& prober, const Readings& readings) {
  const std::optional<Probe> one = ask_first_echo(prober, readings, false);
  const std::optional<Probe> other = ask_first_echo(prober, readings, true);
  return one && other && one->has_ended() && other->has_ended() &&
         one->written() == other->written();
}

InputHabits learn_input_habits(Prober& prober, const Readings& readings) {
  Conventions& conventions = prober.conventions();
  const Conventions framed = conventions;
  std::optional<Probe> first;
  for (const InputForm form : {InputForm::bytes, InputForm::line, InputForm::line_per_character,
                               InputForm::binary_digits}) {
    if (form < framed.input) {
      continue;
    }
    conventions = framed;
    conventions.input = form;
    const std::optional<Probe> echo = ask_first_echo(prober, readings, false);
    if (!echo || echo->raw.conduct == AnswerKind::skipped) {
      conventions = framed;
      return {.readings = readings, .can_be_given_input = !echo};
    }
    first = first ? first : echo;
    const std::optional<Readings> fitting = fit_echo(prober, *echo);
    // A few values can come out right by chance.
    const std::optional<Probe> second =
        fitting ? ask_first_echo(prober, *fitting, true) : std::nullopt;
    if (second && second->is_exact_under(conventions)) {
      conventions.is_noisy = conventions.is_noisy || !echo->raw.detail.empty();
      if (!conventions.prompts.empty()) {
        learn_first_prompt(prober, *fitting);
      }
      learn_withheld_input(prober, *fitting);
      return {*fitting};
    }
    if (!echo->has_ended()) {
      break;
    }
  }
  // A bug spoils the echo. The form is then the first in which the input makes any difference.
  conventions = framed;
  bool is_deaf = first->has_ended();
  for (const InputForm form : {InputForm::bytes, InputForm::line, InputForm::line_per_character}) {
    conventions.input = std::max(form, framed.input);
    const std::optional<Probe> echo = ask_first_echo(prober, readings, false);
    if (!echo->has_ended()) {
      break;
    }
    if (echo->raw.outcome.status == Status::halted && !ignores_input(prober, readings)) {
      first = echo;
      is_deaf = false;
      break;
    }
  }
  conventions.input =
      is_deaf || first->raw.outcome.status != Status::halted ? framed.input : conventions.input;
  guess_prompt(prober, *first);
  // Only the plainest input is safe, or it would be blamed for its habits as well.
  conventions.withheld_input = {InputClass::line_feed, InputClass::carriage_return,
                                InputClass::blank, InputClass::control, InputClass::non_ascii};
  return {readings, is_deaf};
}

}  // namespace esodiff
