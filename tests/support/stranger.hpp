// An outside interpreter that costs no process: the reference, with habits and bugs of its own. It
// shares no code with the harness's model of conventions.
#pragma once

#include <functional>
#include <string>
#include <vector>

#include "harness/store/finding.hpp"
#include "harness/subject/pairing.hpp"
#include "harness/subject/prober.hpp"
#include "oracles/oracle.hpp"

namespace esodiff::test {

using Rewrite = std::function<std::string(std::string)>;

// A rule that goes the other way, always or only in some situations.
struct BrokenRule {
  std::string_view rule;
  std::function<bool(const Situation&)> when;
};

struct Habits {
  Readings readings;
  Rewrite take_input;  // From its standard input to the program's.

  std::string title;
  std::string prompt;
  PromptTime prompt_time = PromptTime::each_read;
  std::string label;
  Rewrite spell;    // The whole output.
  Rewrite newline;  // What it adds after this output.
  std::string closing;
  bool counts_steps = false;  // In a last line.
  bool holds_output = false;

  bool complains_on_output = false;
  int halted_exit = 0;
  int failed_exit = 1;
  std::uint64_t step_cap = 0;
  int widest_row = 0;

  std::vector<BrokenRule> broken_rules;
  Rewrite spoil;  // The program's own output.
};

[[nodiscard]] OracleSource stranger(const Language& language, const Habits& habits = {});

// The standard readings but for these "ID=VALUE".
[[nodiscard]] Readings readings_taking(const Language& language,
                                       const std::vector<std::string>& choices);
[[nodiscard]] std::size_t question_named(const Language& language, std::string_view id);
[[nodiscard]] std::size_t rule_named(const Language& language, std::string_view id);

// A plain program that writes this text. `_` echoes a character of the input.
[[nodiscard]] Case case_writing(const Language& language, std::string_view text,
                                std::string input = {}, Script::End end = Script::End::halt);

// As `check` has it: studied, and free to take any reading.
[[nodiscard]] Pairing studied(OracleSource source);
// Far cheaper: taken to add nothing and to have the standard readings, with every gap open.
[[nodiscard]] Pairing unstudied(OracleSource source);

// The difference that this case shows. Throws an Error if it shows none.
[[nodiscard]] Finding sighting_of(const Pairing& pairing, const Case& test_case);

// A subject with its Judge and Prober.
struct Interview {
  explicit Interview(OracleSource subject)
      : source(std::move(subject)), judge(source), prober(judge, *source.language) {}
  Interview(const Interview&) = delete;
  Interview& operator=(const Interview&) = delete;

  OracleSource source;
  Judge judge;
  Prober prober;
};

}  // namespace esodiff::test
