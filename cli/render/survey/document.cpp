// A survey as a document: for a terminal, in Markdown and in MediaWiki.
#include <fmt/format.h>

#include <algorithm>

#include "cli/render/catalogue_views.hpp"
#include "cli/render/finding_text.hpp"
#include "cli/render/survey/markup.hpp"
#include "cli/render/survey/views.hpp"
#include "cli/render/terminal.hpp"
#include "interpreters/core/text.hpp"

namespace esodiff::cli {
namespace {

std::string with_commas_between(const std::vector<std::string>& words) {
  return fmt::to_string(fmt::join(words, ", "));
}

std::vector<FindingPlace> bugs_in(const Survey& survey) {
  std::vector<FindingPlace> bugs;
  for (std::size_t subject = 0; subject < survey.subjects.size(); ++subject) {
    for (std::size_t at = 0; at < survey.subjects[subject].summary.findings.size(); ++at) {
      if (!survey.is_disputed({subject, at})) {
        bugs.push_back({subject, at});
      }
    }
  }
  return bugs;
}

class SurveyDocument {
 public:
  SurveyDocument(const Survey& survey, const Matrix& matrix, const Markup& markup)
      : survey_(&survey), matrix_(&matrix), markup_(&markup) {}

  [[nodiscard]] std::string whole() const {
    return markup_->heading(1, fmt::format("A survey of {} interpreters", language().title)) +
           subjects() + questions() + rules() + splits() + disputes() + bugs() + notes() +
           markup_->text(survey_headline(*survey_, *matrix_) + '.');
  }

 private:
  [[nodiscard]] const Language& language() const { return *survey_->language; }

  [[nodiscard]] TableRows grid_for(std::vector<std::string> headings) const {
    for (const Surveyed& subject : survey_->subjects) {
      headings.push_back(subject.name);
    }
    return {headings};
  }

  static void add_cells(std::vector<std::string>& row, const std::vector<std::string>& cells) {
    for (const std::string& cell : cells) {
      row.push_back(cell.empty() ? "–" : cell);
    }
  }

  [[nodiscard]] std::string subjects() const {
    TableRows rows{{"interpreter", "cases", "findings", "how it talks"}};
    std::string problems;
    for (const Surveyed& subject : survey_->subjects) {
      std::vector<std::string> talk;
      if (subject.pairing) {
        talk = describe(subject.pairing->dossier->lock()->terms.conventions);
      }
      talk.resize(std::max<std::size_t>(talk.size(), 1));
      rows.push_back({subject.name, with_commas(subject.summary.cases()),
                      subject.is_judged() ? with_commas(subject.summary.findings.size()) : "–",
                      talk.front()});
      for (std::size_t at = 1; at < talk.size(); ++at) {
        if (markup_ == &terminal_markup) {
          rows.push_back({"", "", "", talk[at]});
        } else {
          rows.back().back() += ' ' + talk[at];
        }
      }
      if (!subject.is_judged()) {
        problems += markup_->text(fmt::format("Not judged: {}: {}", subject.name,
                                              fmt::join(subject.summary.problems, "; ")));
      }
    }
    return markup_->table(rows) + problems;
  }

  [[nodiscard]] std::string questions() const {
    TableRows rows = grid_for({"question", "standard"});
    for (const QuestionRow& row : matrix_->questions) {
      const Question& question = language().questions[row.question];
      rows.push_back({fmt::format("{} ({})", question.id, kind_name(question)),
                      std::string(question.values[0])});
      add_cells(rows.back(), row.answers);
    }
    return markup_->heading(2, "Questions, with those that split them most first") +
           markup_->table(rows);
  }

  [[nodiscard]] std::string rules() const {
    TableRows rows = grid_for({"rule"});
    for (const RuleRow& row : matrix_->rules) {
      rows.push_back({std::string(row.rule->id)});
      add_cells(rows.back(), row.verdicts);
    }
    return markup_->heading(2, "Rules") + markup_->table(rows);
  }

  [[nodiscard]] std::string case_part(const Case& test_case, bool tells_readings) const {
    constexpr std::size_t most_quoted = 200;
    const std::string& program = test_case.program;
    std::vector<std::string> facts;
    // A terminal shows the rows in a frame; elsewhere white space at their ends would be lost.
    const bool has_unseen =
        !is_ascii(program) ||
        (markup_ != &terminal_markup && program.find_first_of("\r\n") != std::string::npos) ||
        program.empty() || program.ends_with(' ');
    if (has_unseen && program.size() <= most_quoted) {
      facts.push_back("As a string: " + esodiff::quoted_bytes(program, most_quoted) + '.');
    }
    if (!test_case.input.empty()) {
      facts.push_back("Input: " + esodiff::quoted_bytes(test_case.input, most_quoted) + '.');
    }
    if (tells_readings && test_case.readings != Readings()) {
      facts.push_back("With " + with_commas_between(language().describe(test_case.readings)) + '.');
    }
    return markup_->program(program) +
           (facts.empty() ? "" : markup_->text(fmt::to_string(fmt::join(facts, " "))));
  }

  [[nodiscard]] std::string split(const QuestionRow& row) const {
    const Question& question = language().questions[row.question];
    TableRows rows{{"answer", "who", "this program"}};
    std::vector<std::string> excluded;
    for (const Party& party : row.parties) {
      rows.push_back(
          {party.answer, with_commas_between(survey_->names_of(party.members)), party.result});
      if (!party.ruled_out_by.empty()) {
        excluded.push_back(
            fmt::format("`{}` ({})", party.answer, with_commas_between(party.ruled_out_by)));
      }
    }
    return markup_->heading(3, question.id) + markup_->prose(question.text) +
           (row.program ? case_part(*row.program, row.is_witness) : "") + markup_->table(rows) +
           markup_->prose(fmt::format(
               "{} The examples rule out {}.", majority_sentence(row),
               excluded.empty() ? "none of these answers" : with_commas_between(excluded)));
  }

  [[nodiscard]] std::string splits() const {
    std::string text;
    for (const QuestionRow& row : matrix_->questions) {
      text += row.is_split() ? split(row) : "";
    }
    return markup_->heading(2, "Splits: what the description could settle") +
           (text.empty() ? markup_->text("None found.") : text);
  }

  [[nodiscard]] std::string disputes() const {
    std::string text =
        markup_->heading(2, "Disputed: two or more agree against the reference") +
        markup_->text(survey_->disputes.empty() ? "Nothing." : agreement_is_no_proof);
    for (const Dispute& dispute : survey_->disputes) {
      text += markup_->heading(3, dispute_title(dispute));
      if (dispute.rule != nullptr) {
        text += markup_->prose(fmt::format("The rule: {} The situation: {}.",
                                           dispute.rule->sentence, dispute.situation));
      }
      TableRows rows{{"who", "this program"}, {"the reference", describe(dispute.expected)}};
      for (const Camp& camp : dispute.camps) {
        rows.push_back({with_commas_between(survey_->names_of(camp.members)),
                        camp.is_with_reference ? "does as the reference" : camp.answer()});
      }
      text += case_part(dispute.test_case, false) + markup_->table(rows);
      for (const auto [subject, at] : dispute.findings) {
        if (markup_ == &terminal_markup) {
          text += labelled(
              "replay",
              printable(replay_line(survey_->subjects[subject].summary.findings[at].path)));
        }
      }
      text += markup_ == &terminal_markup ? "\n" : "";
    }
    return text;
  }

  [[nodiscard]] std::string bug(FindingPlace place) const {
    const Surveyed& subject = survey_->subjects[place.subject];
    const auto& [finding, path] = subject.summary.findings[place.finding];
    Finding named = finding;
    named.oracle_name = subject.name;
    const std::string title = markup_->heading(3, named.title());
    if (markup_ == &terminal_markup) {
      return title + finding_text(finding, replay_line(path)) + '\n';
    }
    return title + (finding.rule() != nullptr ? markup_->prose(finding.rule()->sentence) : "") +
           case_part(finding.test_case, false) +
           markup_->table(
               {{"who", "this program"},
                {"the reference", describe(visible_result(finding.expected))},
                {subject.name, is_mismatch(finding.kind) ? describe(visible_result(finding.actual))
                                                         : std::string(meaning_of(finding.kind))}});
  }

  [[nodiscard]] std::string bugs() const {
    std::string text;
    for (const FindingPlace place : bugs_in(*survey_)) {
      text += bug(place);
    }
    return markup_->heading(2, "Bugs: findings that are not disputed") +
           (text.empty() ? markup_->text("None found.") : text);
  }

  [[nodiscard]] std::string notes() const {
    std::string text;
    for (const Surveyed& subject : survey_->subjects) {
      if (subject.pairing && !subject.pairing->notes.empty()) {
        text += markup_->text(
            fmt::format("Of {}: {}", subject.name, fmt::join(subject.pairing->notes, " ")));
      }
    }
    for (const std::string& note : survey_->notes) {
      text += markup_->text(note);
    }
    return text.empty() ? "" : markup_->heading(2, "Notes") + text;
  }

  const Survey* survey_;
  const Matrix* matrix_;
  const Markup* markup_;
};

}  // namespace

std::string survey_headline(const Survey& survey, const Matrix& matrix) {
  const auto unjudged = std::ranges::count(survey.subjects, false, &Surveyed::is_judged);
  return fmt::format(
      "{}{}: {}, {}, {}", counted(survey.subjects.size(), "interpreter"),
      unjudged == 0 ? "" : fmt::format(", of which {} could not be judged", unjudged),
      counted(std::ranges::count_if(matrix.questions, &QuestionRow::is_split), "split"),
      counted(survey.disputes.size(), "dispute"), counted(bugs_in(survey).size(), "bug"));
}

std::string majority_sentence(const QuestionRow& row) {
  std::size_t all = 0;
  for (const Party& party : row.parties) {
    all += party.members.size();
  }
  const Party* largest = row.majority();
  if (largest == nullptr) {
    return "There is no majority.";
  }
  return fmt::format("The {} is `{}` ({} of {}).",
                     2 * largest->members.size() > all ? "majority" : "commonest answer",
                     largest->answer, largest->members.size(), all);
}

std::string dispute_title(const Dispute& dispute) {
  return dispute.rule == nullptr ? "A departure that was not traced to a rule"
                                 : fmt::format("The rule {}", dispute.rule->id);
}

std::string survey_text(const Survey& survey, const Matrix& matrix, const fs::path& folder) {
  std::string text = SurveyDocument(survey, matrix, terminal_markup).whole();
  text.pop_back();
  return text +
         fmt::format("Seed {}, {:.1f} s. The page is {}, with .md, .wiki and .json beside it.\n",
                     survey.seed, survey.seconds,
                     printable(survey_path(folder, *survey.language, ".html").string()));
}

std::string survey_markdown(const Survey& survey, const Matrix& matrix) {
  return SurveyDocument(survey, matrix, markdown_markup).whole();
}

std::string survey_mediawiki(const Survey& survey, const Matrix& matrix) {
  return SurveyDocument(survey, matrix, mediawiki_markup).whole();
}

std::string forecasts_text(const std::vector<Forecast>& forecasts) {
  TableRows rows{{"interpreter", "behaves", "because"}};
  for (const auto& [name, outlook, reasons] : forecasts) {
    rows.push_back({name,
                    outlook == Outlook::same      ? "as under the standard"
                    : outlook == Outlook::differs ? "otherwise"
                                                  : "unsure",
                    reasons.empty() ? "" : reasons.front()});
    for (std::size_t at = 1; at < reasons.size(); ++at) {
      rows.push_back({"", "", reasons[at]});
    }
  }
  return '\n' + terminal_markup.heading(2, "On the surveyed interpreters") +
         terminal_markup.table(rows) +
         "This follows from their readings and findings; none of them was run.\n";
}

}  // namespace esodiff::cli
