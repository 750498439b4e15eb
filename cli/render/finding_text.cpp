#include "cli/render/finding_text.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "cli/render/terminal.hpp"
#include "fuzz/canvas.hpp"
#include "harness/diagnosis/retrial.hpp"
#include "interpreters/core/text.hpp"

namespace esodiff::cli {
namespace {

std::string machine_text(const Language& language, const Snapshot& state) {
  constexpr std::size_t most_items = 6;
  std::string text;
  for (std::size_t at = 0; at < std::min(state.pcs.size(), most_items); ++at) {
    const Pc& pc = state.pcs[at];
    text += fmt::format("; PC at {}:{} {}", pc.y + 1, pc.x + 1, name_of(pc.heading));
    if (language.modes.size() > 1 && pc.mode < language.modes.size()) {
      text += fmt::format(" ({})", language.modes[pc.mode]);
    }
  }
  for (std::size_t at = 0; at < std::min(state.registers.size(), language.registers.size()); ++at) {
    text += fmt::format("; {} {}", language.registers[at], state.registers[at]);
  }
  for (std::size_t at = 0; at < std::min(state.memory.size(), most_items); ++at) {
    text += fmt::format("; [{}] = {}", state.memory[at].address, state.memory[at].value);
  }
  return text;
}

std::string conditions_text(const Finding& finding) {
  const Case& test_case = finding.test_case;
  const Language& language = *test_case.language;
  std::string text;
  if (!test_case.input.empty()) {
    text += labelled("input", quoted_bytes(test_case.input));
  }
  if (test_case.readings != Readings()) {
    text +=
        labelled("readings", fmt::to_string(fmt::join(language.describe(test_case.readings), " ")));
  }
  for (std::size_t at = 0; at < language.settings.size(); ++at) {
    if (test_case.settings.at(at) != language.settings[at].usual) {
      text += labelled("setting",
                       fmt::format("{}={}", language.settings[at].id, test_case.settings.at(at)));
    }
  }
  return text;
}

std::string outcomes_text(const Finding& finding) {
  const Language& language = *finding.test_case.language;
  std::string first = finding.against ? "old" : "reference";
  std::string second = finding.oracle_name == "command" ? "subject" : finding.oracle_name;
  if (finding.against) {
    second = "new";
  }
  if (finding.kind == Kind::relation || finding.kind == Kind::expectation) {
    first = "expected";
  } else if (finding.kind == Kind::nondeterminism) {
    first = "once";
    second = "then";
  }
  // A side that was stopped has no outcome to speak of.
  const bool was_stopped = finding.kind >= Kind::hang && finding.kind <= Kind::memory;
  return labelled(first, outcome_text(language, finding.expected, finding.sight, finding.actual)) +
         labelled(second, was_stopped ? std::string(meaning_of(finding.kind))
                                      : outcome_text(language, finding.actual, finding.sight,
                                                     finding.expected));
}

std::string departure_text(const Finding& finding) {
  std::string text;
  for (const auto& [label, value] : departure_facts(finding)) {
    text += labelled(label, value);
  }
  for (const std::string& reading : finding.explained_by) {
    const Language& language = *finding.test_case.language;
    const auto [question, value] = language.parse_choice(reading);
    text += labelled(
        "wanted", language.questions[question].meanings.at(finding.test_case.readings[question]));
    text += labelled("yours", language.questions[question].meanings.at(value));
  }
  return text;
}

std::string detail_text(std::string_view detail) {
  constexpr int most_lines = 12;
  std::string text;
  for (int line = 0; line < most_lines && !detail.empty(); ++line) {
    const std::size_t end = std::min(detail.find('\n'), detail.size());
    text += fmt::format("    {:<11} {}\n", line == 0 ? "detail:" : "",
                        printable(detail.substr(0, end)));
    detail.remove_prefix(std::min(end + 1, detail.size()));
  }
  return text;
}

}  // namespace

std::string quoted_bytes(std::string_view bytes, std::size_t focus) {
  constexpr std::size_t most_shown = 48;
  if (bytes.size() <= most_shown) {
    return fmt::format("\"{}\"", printable(bytes));
  }
  const std::size_t first =
      std::min(focus - std::min(focus, most_shown / 2), bytes.size() - most_shown);
  return fmt::format("\"{}\" (bytes {} to {} of {})", printable(bytes.substr(first, most_shown)),
                     first + 1, first + most_shown, bytes.size());
}

std::vector<std::pair<std::string, std::string>> departure_facts(const Finding& finding) {
  if (!finding.departure) {
    return {};
  }
  const Departure& departure = *finding.departure;
  const std::string did = departure.did.empty() ? "" : "; yours is seen to " + departure.did;
  return {{"at", fmt::format("line {}, column {}, step {}", departure.cell.y + 1,
                             departure.cell.x + 1, departure.step)},
          {"rule", finding.rule() == nullptr ? printable(departure.rule)
                                             : std::string(finding.rule()->sentence)},
          {"situation",
           printable(fmt::format("{}: should {}{}", departure.situation, departure.should, did))}};
}

std::string labelled(std::string_view label, std::string_view text) {
  return fmt::format("    {:<11} {}\n", printable(label) + ':', text);
}

std::string program_text(std::string_view program, std::optional<Position> caret) {
  constexpr int most_rows = 40;
  constexpr std::size_t most_columns = 200;
  const Canvas canvas(program);
  std::string text = program.empty() ? "    (the empty program)\n" : "";
  for (int y = 0; y < std::min(canvas.height(), most_rows); ++y) {
    text +=
        fmt::format("    │{}│\n", printable(encode_utf8(canvas.rows[y].substr(0, most_columns))));
    if (caret && caret->y == y && caret->x < static_cast<int>(most_columns)) {
      std::u32string before = canvas.rows[y];
      before.resize(std::max(caret->x, 0), U' ');
      text += fmt::format("     {}{}\n",
                          std::string(decode_utf8(printable(encode_utf8(before))).size(), ' '),
                          paint(Colour::red, "^"));
    }
  }
  if (canvas.height() > most_rows || canvas.width() > static_cast<int>(most_columns)) {
    text += fmt::format("    (cut short: it is {}x{})\n", canvas.width(), canvas.height());
  } else if (program.find('\r') != std::string_view::npos) {
    text += labelled("as bytes", fmt::format("\"{}\"", printable(program)));
  } else if (canvas.has_final_line_ending) {
    text += "    (with a final line ending)\n";
  }
  return text;
}

std::string outcome_text(const Language& language, const Outcome& outcome, Visibility sight,
                         const Outcome& other) {
  const auto departure = std::ranges::mismatch(outcome.output, other.output).in1;
  std::string text =
      outcome.status == Status::limit ? "still running" : std::string(name_of(outcome.status));
  if (!outcome.fault.cause.empty()) {
    text += fmt::format(" ({})", printable(describe(outcome.fault)));
  }
  text += ", output " + quoted_bytes(outcome.output, departure - outcome.output.begin());
  if (sight != Visibility::output && !outcome.state.leftover_bits.empty()) {
    text += " and the bits " + printable(outcome.state.leftover_bits);
  }
  if (sight == Visibility::everything) {
    text += fmt::format(", {}, {} read", counted(outcome.steps, "step"),
                        counted(outcome.input_consumed, "byte"));
    text += outcome.state != other.state ? machine_text(language, outcome.state) : "";
  }
  return text;
}

std::string replay_line(const fs::path& path, const std::vector<std::string>& options) {
  std::string line = path.empty() ? "" : "esodiff replay " + shell_word(path.string());
  for (const std::string& word : path.empty() ? std::vector<std::string>() : options) {
    line += ' ' + shell_word(word);
  }
  return line;
}

std::string finding_text(const Finding& finding, const std::string& replay) {
  std::string text =
      program_text(finding.test_case.program,
                   finding.departure ? std::optional(finding.departure->cell) : std::nullopt) +
      departure_text(finding) + conditions_text(finding);
  if (const auto twin = finding.kind == Kind::relation ? twin_of(finding) : std::nullopt) {
    text += labelled("its twin", "with the input " + quoted_bytes(twin->input)) +
            program_text(twin->program);
  }
  text += outcomes_text(finding) + detail_text(finding.detail);
  if (is_mismatch(finding.kind) && finding.explained_by.empty() && !finding.departure) {
    text += labelled("uses", printable(fmt::to_string(fmt::join(finding.cause, ", "))));
  }
  return replay.empty() ? text : text + labelled("replay", printable(replay));
}

}  // namespace esodiff::cli
