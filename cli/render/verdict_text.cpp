#include "cli/render/verdict_text.hpp"

#include <fmt/format.h>

#include <nlohmann/json.hpp>

#include "cli/render/finding_text.hpp"
#include "cli/render/terminal.hpp"
#include "harness/store/conventions_json.hpp"
#include "interpreters/core/text.hpp"

namespace esodiff::cli {
namespace {

std::string marked_line(Colour colour, std::string_view verdict, const std::string& text) {
  return fmt::format("{}  {}\n", paint(colour, fmt::format("{:<8}", verdict)), text);
}

std::string section(std::string_view title, const std::string& lines) {
  return lines.empty() ? "" : fmt::format("{}\n{}\n", paint(Colour::bold, title), lines);
}

std::string convention_lines(const Pairing& pairing) {
  std::string text;
  for (const std::string& sentence : describe(pairing.dossier->lock()->terms.conventions)) {
    text += "  " + sentence + '\n';
  }
  return text;
}

std::string rule_lines(const Summary& summary) {
  std::string text;
  for (const auto& [rule, verdict, cases] : summary.rules) {
    const std::string count = cases < Dossier::most_counted_cases
                                  ? counted(cases, "case")
                                  : with_commas(cases) + " cases or more";
    text += marked_line(std::array{Colour::green, Colour::red, Colour::yellow}.at(
                            static_cast<std::size_t>(verdict)),
                        name_of(verdict),
                        fmt::format("{}: {}{}", rule->id, rule->sentence,
                                    verdict == RuleVerdict::good ? " (" + count + ')' : ""));
  }
  return text;
}

std::string example_text(const GapExample& example) {
  const Language& language = *example.test_case.language;
  constexpr int most_rows = 12;
  const Grid grid(example.test_case.program);
  const bool is_huge = grid.height() > most_rows && grid.width() * grid.height() > 2000;
  return (is_huge || grid.width() > 1000
              ? fmt::format("    (a program of {}x{} cells)\n", grid.width(), grid.height())
              : program_text(example.test_case.program)) +
         (example.test_case.input.empty()
              ? ""
              : labelled("input", quoted_bytes(example.test_case.input))) +
         labelled("usual",
                  outcome_text(language, example.expected, Visibility::output, example.actual)) +
         labelled("subject",
                  outcome_text(language, example.actual, Visibility::output, example.expected));
}

std::string choice_lines(const Pairing& pairing) {
  const Language& language = pairing.language();
  const auto others = pairing.dossier->lock()->others;
  std::string text;
  for (std::size_t at = 0; at < language.questions.size(); ++at) {
    const Question& question = language.questions[at];
    const std::uint8_t value = pairing.inference.readings[at];
    const std::string choice = language.describe(Choice{at, value});
    if (others.contains(at) && pairing.free_questions[at]) {
      text += marked_line(Colour::yellow, "UNDEF",
                          fmt::format("{}=other: {}", question.id, question.text)) +
              example_text(others.at(at));
    } else if (others.contains(at)) {
      text += marked_line(Colour::red, "BAD",
                          fmt::format("{}=other is not the reading asked for", question.id));
    } else if (!pairing.inference.determined[at]) {
      text += marked_line(Colour::yellow, "UNDEF", fmt::format("{} is undetermined", question.id));
    } else if (value != pairing.held_to[at]) {
      text += marked_line(
          Colour::red, "BAD",
          fmt::format("{} is {}", choice,
                      question.is_quirk ? "a known quirk" : "not the reading asked for"));
    } else if (question.is_quirk && value == 0) {
      text += marked_line(Colour::green, "GOOD", fmt::format("free of the quirk {}", question.id));
    } else {
      text += marked_line(
          Colour::yellow, "UNDEF",
          choice + (value == 0 ? "" : fmt::format(" (the standard is {})", question.values[0])));
    }
  }
  return text;
}

}  // namespace

std::string verdict_text(const Pairing& pairing, const Summary& summary) {
  const std::string_view bugs = !summary.findings.empty()  ? ""
                                : summary.accepted.empty() ? "None found.\n"
                                                           : "No new ones.\n";
  return section("How it talks", convention_lines(pairing)) +
         section("The rules", rule_lines(summary)) +
         section("Its choices (UNDEF: the description allows others)", choice_lines(pairing)) +
         fmt::format("{}\n{}", paint(Colour::bold, "Its bugs"), bugs);
}

void add_verdict_json(Json& json, const Pairing& pairing) {
  json["readings"] = pairing.note().inferred;
  const auto dossier = pairing.dossier->lock();
  json["conventions"] = to_json(dossier->terms.conventions);
  json["others"] = Json::object();
  for (const auto& [question, example] : dossier->others) {
    json["others"][std::string(pairing.language().questions[question].id)] = {
        {"program", example.test_case.program},
        {"input_hex", to_hex(example.test_case.input)},
        {"expected", to_json(example.expected, Visibility::output)},
        {"actual", to_json(example.actual, Visibility::output)}};
  }
}

}  // namespace esodiff::cli
