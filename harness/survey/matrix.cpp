#include "harness/survey/matrix.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "fuzz/reduce/reduction.hpp"
#include "harness/catalogue/catalogue.hpp"
#include "harness/subject/endings.hpp"
#include "harness/survey/ordering.hpp"
#include "interpreters/core/text.hpp"

namespace esodiff {
namespace {

bool has_member(const Members& members, std::size_t subject) {
  return std::ranges::count(members, subject) > 0;
}

// "other B" for the second of several ways.
std::string name_of_other(const GapPoll* poll, std::size_t subject) {
  constexpr std::size_t letters = 26;
  for (std::size_t way = 0; poll != nullptr && poll->ways.size() > 1 && way < poll->ways.size();
       ++way) {
    if (has_member(poll->ways[way], subject)) {
      return way < letters ? fmt::format("other {}", static_cast<char>('A' + way))
                           : fmt::format("other {}", way + 1);
    }
  }
  return "other";
}

void show_poll(QuestionRow& row, const GapPoll& poll) {
  row.program = poll.test_case;
  for (Party& party : row.parties) {
    for (const Camp& camp : poll.camps) {
      // The program may reach other questions too, on which a party is not of one mind.
      if (std::ranges::any_of(party.members,
                              [&](auto one) { return has_member(camp.members, one); })) {
        party.result += (party.result.empty() ? "" : "; or ") + camp.answer();
      }
    }
  }
}

void show_witness(QuestionRow& row, const CatalogueEntry& entry) {
  const auto cost = [&](const Witness& witness) {
    std::ptrdiff_t parted = 0;
    for (const Party& one : row.parties) {
      parted += std::ranges::count_if(row.parties, [&](const Party& other) {
        return one.value && other.value &&
               visibly_differ(witness.results[*one.value], witness.results[*other.value]);
      });
    }
    return std::tuple(-parted, witness.needs().size(), size_of(witness.test_case));
  };
  if (const auto best = std::ranges::min_element(entry.witnesses, {}, cost);
      best != entry.witnesses.end()) {
    row.program = best->test_case;
    row.program->readings[row.question] = 0;
    row.is_witness = true;
    for (Party& party : row.parties) {
      party.result = party.value ? describe(best->results[*party.value]) : "";
    }
  }
}

QuestionRow question_row(const Survey& survey, std::size_t at, const CatalogueEntry& entry,
                         const std::vector<OracleNote>& notes, const RuledOut& ruled_out) {
  const Question& question = *entry.question;
  const auto found = std::ranges::find(survey.gaps, at, &GapPoll::question);
  const GapPoll* poll = found == survey.gaps.end() ? nullptr : &*found;
  QuestionRow row{at};
  for (std::size_t subject = 0; subject < notes.size(); ++subject) {
    const auto inferred = notes[subject].inferred.find(std::string(question.id));
    std::string& answer =
        row.answers.emplace_back(inferred == notes[subject].inferred.end() ? "" : inferred->second);
    if (answer.empty() || answer == "undetermined") {
      continue;
    }
    Party party{answer};
    if (answer == "other") {
      party.answer = answer = name_of_other(poll, subject);
    } else {
      party.value = survey.language->choice(question.id, answer).value;
      const auto examples = ruled_out.find({at, *party.value});
      party.ruled_out_by = examples == ruled_out.end() ? party.ruled_out_by : examples->second;
    }
    const auto same = std::ranges::find(row.parties, answer, &Party::answer);
    (same == row.parties.end() ? row.parties.emplace_back(party) : *same)
        .members.push_back(subject);
  }
  order_by(row.parties, [](const Party& party) { return -std::ssize(party.members); });
  if (poll != nullptr && (poll->camps.size() > 1 || !row.is_split() || entry.witnesses.empty())) {
    show_poll(row, *poll);
  } else {
    show_witness(row, entry);
  }
  // No engine has a size cap, so that question has no witness. This is a small one of its probes.
  const auto write_probe = toolkit_of(*survey.language).write_probe;
  if (!row.program && at == size_question(*survey.language) && write_probe != nullptr) {
    const Script script{decode_utf8(text_for(*survey.language, "A", "1")), Script::End::halt, 40,
                        20};
    if (const std::optional<std::string> program = write_probe(script, {})) {
      row.program = Case(*survey.language, *program);
    }
  }
  return row;
}

std::string verdict_on(const Survey& survey, std::size_t subject, std::size_t at) {
  const Summary& summary = survey.subjects[subject].summary;
  if (summary.rules.empty()) {
    return "";
  }
  const Rule* rule = summary.rules[at].rule;
  bool is_disputed = std::ranges::any_of(survey.disputes, [&](const Dispute& dispute) {
    return dispute.rule == rule && dispute.involves(subject);
  });
  for (FindingPlace place{subject}; place.finding < summary.findings.size(); ++place.finding) {
    if (survey.finding(place).rule() == rule) {
      if (!survey.is_disputed(place)) {
        return "BAD";
      }
      is_disputed = true;
    }
  }
  return is_disputed ? "DISPUTED" : std::string(name_of(summary.rules[at].verdict));
}

}  // namespace

const Party* QuestionRow::majority() const {
  const bool is_tied = is_split() && parties[0].members.size() == parties[1].members.size();
  return parties.empty() || is_tied ? nullptr : parties.data();
}

std::ptrdiff_t QuestionRow::discord() const {
  std::ptrdiff_t pairs = 0;
  std::ptrdiff_t earlier = 0;
  for (const Party& party : parties) {
    pairs += earlier * std::ssize(party.members);
    earlier += std::ssize(party.members);
  }
  return pairs;
}

Matrix matrix_of(const Survey& survey, const RuledOut& ruled_out) {
  const Language& language = *survey.language;
  std::vector<OracleNote> notes;
  notes.reserve(survey.subjects.size());
  for (const Surveyed& subject : survey.subjects) {
    notes.push_back(subject.pairing ? subject.pairing->note() : OracleNote());
  }
  Matrix matrix;
  const std::vector<CatalogueEntry> catalogue = load_catalogue(language);
  for (std::size_t at = 0; at < catalogue.size(); ++at) {
    matrix.questions.push_back(question_row(survey, at, catalogue[at], notes, ruled_out));
  }
  order_by(matrix.questions, [](const QuestionRow& row) { return -row.discord(); });
  for (std::size_t at = 0; at < language.rules.size(); ++at) {
    RuleRow& row = matrix.rules.emplace_back(&language.rules[at]);
    for (std::size_t subject = 0; subject < survey.subjects.size(); ++subject) {
      row.verdicts.push_back(verdict_on(survey, subject, at));
    }
  }
  order_by(matrix.rules, [](const RuleRow& row) {
    return std::pair(-std::ranges::count(row.verdicts, "DISPUTED"),
                     -std::ranges::count(row.verdicts, "BAD"));
  });
  return matrix;
}

std::map<const Rule*, Case> cases_that_show_rules(const Survey& survey) {
  const Language& language = *survey.language;
  std::vector<std::string> unusable;
  const fs::path corpus = data_folder() / "corpus" / language.name;
  std::vector<Case> cases =
      fs::is_directory(corpus) ? load_cases({corpus}, unusable) : std::vector<Case>();
  std::erase_if(cases, [&](const Case& one) {
    return one.readings != Readings() || one.max_steps > Case::usual_budget ||
           (consulted_questions(one) & gaps_of(language)).any();
  });
  for (const Surveyed& subject : survey.subjects) {
    if (subject.pairing) {
      const auto dossier = subject.pairing->dossier->lock();
      cases.insert(cases.end(), dossier->passed.begin(), dossier->passed.end());
    }
  }
  order_by(cases, [](const Case& one) { return size_of(one); });
  std::map<const Rule*, Case> shown;
  RuleUse use(language);
  for (std::size_t at = 0; at < cases.size() && shown.size() < language.rules.size(); ++at) {
    try {
      std::set<std::size_t> used;
      for (const Application& application : use.run(cases[at])) {
        used.insert(application.rule);
      }
      for (const std::size_t rule : used) {
        if (use.outcome().status != Status::limit && !shown.contains(&language.rules[rule]) &&
            use.shows({rule})) {
          shown.emplace(&language.rules[rule], cases[at]);
        }
      }
    } catch (const LimitExceeded&) {
      continue;
    }
  }
  return shown;
}

}  // namespace esodiff
