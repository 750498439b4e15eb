#include <fmt/format.h>

#include <algorithm>

#include "cli/render/catalogue_views.hpp"
#include "cli/render/terminal.hpp"
#include "interpreters/core/text.hpp"

namespace esodiff::cli {
namespace {

// Breaks a paragraph at spaces.
std::string folded(std::string_view text, std::string_view indent) {
  const std::size_t width = 96 - indent.size();
  std::string lines;
  while (!text.empty()) {
    const std::size_t end =
        std::min(text.size() > width ? text.rfind(' ', width) : text.size(), text.size());
    lines += fmt::format("{}{}\n", indent, text.substr(0, end));
    text.remove_prefix(std::min(end + 1, text.size()));
  }
  return lines;
}

std::string program_picture(std::string_view program, std::string_view indent) {
  std::string picture;
  bool is_plain = !program.empty() && is_ascii(program) && !program.ends_with('\n');
  for (std::string_view rest = program; !rest.empty();) {
    const std::string_view row = rest.substr(0, rest.find('\n'));
    const std::string_view trimmed = row.substr(0, row.find_last_not_of(' ') + 1);
    is_plain = is_plain && !row.empty() && printable(trimmed) == row;
    picture += trimmed.empty() ? "\n" : fmt::format("{}{}\n", indent, printable(trimmed));
    rest.remove_prefix(std::min(row.size() + 1, rest.size()));
  }
  return picture + (is_plain ? "\n"
                             : fmt::format("\n{}exactly: {}\n", indent,
                                           quoted_bytes(program, program.size())));
}

std::string entry_text(const CatalogueEntry& entry) {
  const Question& question = *entry.question;
  std::string text =
      fmt::format("\n{} ({})\n", paint(Colour::bold, question.id), kind_name(question));
  text += folded(question.text, "  ") + folded(entry.question->basis, "  ") + '\n';
  for (std::size_t value = 0; value < question.values.size(); ++value) {
    const std::string takers = takers_of(entry, value);
    text += fmt::format("  {}={}{}\n", question.id, question.values[value],
                        takers.empty() ? "" : paint(Colour::green, " (" + takers + ")"));
    text += folded(entry.question->meanings[value], "      ");
  }
  for (const Witness& witness : entry.witnesses) {
    text += fmt::format("\n  Witness of {}:\n\n{}",
                        witness.test_case.language->describe(witness.choice),
                        witness_text(witness, "      "));
  }
  return text + (entry.witnesses.size() + 1 < question.values.size()
                     ? "\n  Not every value has a witness; --search looks for them.\n"
                     : "");
}

std::string place_text(Position cell, std::uint64_t step, const std::string& input,
                       const Case& own) {
  return fmt::format("line {}, column {}, {}{}", cell.y + 1, cell.x + 1,
                     step == 0 ? "before the first step" : "in step " + with_commas(step),
                     input == own.input ? "" : ", with the input " + quoted_bytes(input));
}

std::string inputs_text(const ProgramStudy& study) {
  if (study.inputs.size() == 1) {
    return study.is_for_any_input ? "any input" : "this input";
  }
  std::vector<std::string> quoted;
  quoted.reserve(study.inputs.size());
  for (const std::string& input : study.inputs) {
    quoted.push_back(quoted_bytes(input));
  }
  return fmt::format("the inputs {}", fmt::join(quoted, ", "));
}

std::string one_dependence_text(const Case& test_case, const Dependence& dependence) {
  const Language& language = *test_case.language;
  const std::vector<std::string> others =
      language.describe(dependence.readings, test_case.readings);
  std::string text = fmt::format(
      "\n{}{}\n  first matters at {}\n", paint(Colour::bold, language.describe(dependence.choice)),
      language.questions[dependence.choice.question].is_quirk ? " (quirk)" : "",
      place_text(dependence.cell, dependence.step, dependence.input, test_case));
  if (others.empty() && dependence.input != test_case.input) {
    text += fmt::format("  on which the program otherwise {}\n", describe(dependence.before));
  }
  if (!others.empty()) {
    text += fmt::format("  only together with {}, under which the program {}\n",
                        fmt::join(others, " and "), describe(dependence.before));
  }
  return text + fmt::format("  the program then {}\n", describe(dependence.after));
}

}  // namespace

std::string_view kind_name(const Question& question) {
  return question.is_quirk ? "quirk" : question.is_gap ? "gap" : "fork";
}

std::string takers_of(const CatalogueEntry& entry, std::size_t value) {
  std::vector<std::string_view> takers(value == 0 ? 1 : 0, "standard");
  for (const OriginalSide& side : entry.sides) {
    if (side.value == entry.question->values[value]) {
      takers.push_back(side.original);
    }
  }
  return fmt::to_string(fmt::join(takers, ", "));
}

std::string witness_text(const Witness& witness, std::string_view indent) {
  const Case& test_case = witness.test_case;
  std::string text = program_picture(test_case.program, indent);
  const auto add_line = [&](std::string_view label, std::string_view content) {
    text += content.empty() ? "" : fmt::format("{}{}: {}\n", indent, label, content);
  };
  add_line("input",
           test_case.input.empty() ? "" : quoted_bytes(test_case.input, test_case.input.size()));
  add_line("needs", fmt::to_string(fmt::join(witness.needs(), ", ")));
  for (const Choice choice : all_choices(*test_case.language)) {
    if (choice.question == witness.choice.question) {
      add_line(test_case.language->describe(choice), describe(witness.results[choice.value]));
    }
  }
  add_line("no smaller witness within", witness.smallest_within);
  return text;
}

std::string catalogue_text(const std::vector<Catalogue>& catalogues) {
  std::string text;
  for (const Catalogue& catalogue : catalogues) {
    text += fmt::format("{}{}: {}\n", text.empty() ? "" : "\n\n",
                        paint(Colour::bold, catalogue.language->title),
                        counted(catalogue.entries.size(), "question"));
    for (const CatalogueEntry& entry : catalogue.entries) {
      text += entry_text(entry);
    }
  }
  return text;
}

std::string examples_text(const std::vector<ExampleVerdict>& verdicts) {
  std::string text;
  for (const ExampleVerdict& verdict : verdicts) {
    const Language& language = *verdict.language;
    text += paint(Colour::bold, printable(verdict.name)) + '\n';
    if (verdict.exclusions.empty()) {
      text += verdict.is_possible ? "  rules nothing out\n" : "  no readings give its results\n";
    }
    for (const Exclusion& exclusion : verdict.exclusions) {
      text += "  rules out " + language.describe(exclusion.choice);
      if (exclusion.rescue) {
        text += fmt::format(", unless others change too ({})",
                            fmt::join(language.describe(*exclusion.rescue), ", "));
      }
      text += '\n';
    }
  }
  return text;
}

std::string dependence_text(const ProgramStudy& study) {
  const Case& test_case = study.test_case;
  std::string text =
      study.refusal
          ? fmt::format("The {} this program: {}.\n",
                        test_case.readings == Readings() ? "standard refuses" : "readings refuse",
                        describe(*study.refusal))
          : fmt::format("With {}, the program {}.\n",
                        test_case.input.empty() ? "no input" : "this input",
                        describe(study.own_result));
  if (study.inputs.size() > 1) {
    text += fmt::format("Tried {}; --input names your own.\n", inputs_text(study));
  }
  for (const ReachedGap& gap : study.gaps) {
    const Question& question = test_case.language->questions[gap.question];
    text += fmt::format("\nIt reaches the gap {} at {}.\n{}", paint(Colour::bold, question.id),
                        place_text(gap.cell, gap.step, gap.input, test_case),
                        folded(question.text, "  "));
  }
  std::vector<std::string_view> ids;
  bool is_cut_short = study.own_result.ending == Ending::runs_on;
  for (const Dependence& dependence : study.dependences) {
    text += one_dependence_text(test_case, dependence);
    const std::string_view id = test_case.language->questions[dependence.choice.question].id;
    if (std::ranges::count(ids, id) == 0) {
      ids.push_back(id);
    }
    is_cut_short = is_cut_short || dependence.before.ending == Ending::runs_on ||
                   dependence.after.ending == Ending::runs_on;
  }
  if (is_cut_short) {
    text += fmt::format("\n\"Runs on\" means past {}; --max-steps sets that.{}\n",
                        counted(test_case.max_steps, "step"),
                        study.inputs.size() > 1 ? " A generated input gets fewer." : "");
  }
  switch (study.portability) {
    case Portability::portable:
      return text +
             fmt::format(
                 "\nPortable on {}: no combination of readings changes the result.\n{}",
                 study.inputs.size() > 1 ? "these inputs" : inputs_text(study),
                 study.gaps.empty()
                     ? ""
                     : "At a gap, an interpreter may still do what no known reading does.\n");
    case Portability::undecided:
      return text + (study.refusal
                         ? "\nUndecided: the program did not run, so nothing was tested.\n"
                     : study.gaps.empty() ? "\nUndecided: no reading changes the result so far.\n"
                                          : "\nUndecided: no known reading changes the result so "
                                            "far, but at a gap an interpreter may do anything.\n");
    default:
      // Two runs that go on can differ from each other and yet from no run between them.
      ids.resize(std::max<std::size_t>(ids.size(), 1), "a combination of readings");
      return text + fmt::format("\nThe result depends on {}.\n", fmt::join(ids, ", "));
  }
}

}  // namespace esodiff::cli
