#include "fuzz/catalogue/catalogue.hpp"

#include <sstream>

#include "fuzz/store/case_file.hpp"
#include "oracles/external/toml_table.hpp"

namespace esodiff {
namespace {

void read_passages(const fs::path& path, std::vector<CatalogueEntry>& entries) {
  const toml::table file = parse_toml(read_file(path), path.native());
  TomlTable questions(file, path.native());
  for (CatalogueEntry& entry : entries) {
    if (const toml::table* table = questions.table(entry.question->id)) {
      TomlTable fields(*table, path.native());
      entry.basis = fields.require<std::string>("basis");
      for (std::size_t value = 0; value < entry.meanings.size(); ++value) {
        entry.meanings[value] = fields.require<std::string>(entry.question->values[value]);
      }
      fields.refuse_unread_keys("the question has no such value");
    }
  }
  questions.refuse_unread_keys("the language has no such question");
}

std::string scope_of_smallest(const std::string& marks, const Witness& witness) {
  const std::string name = witness.subject.language->describe(witness.choice);
  std::istringstream lines(marks);
  for (std::string line; std::getline(lines, line);) {
    std::istringstream words(line);
    std::string marked;
    std::uint64_t cells = 0;
    std::string scope;
    if (words >> marked >> cells && marked == name && std::getline(words >> std::ws, scope) &&
        cells >= Grid(witness.subject.program).padded_area()) {
      return scope;
    }
  }
  return {};
}

Witness load_witness(const fs::path& path, const Language& language, Choice choice) {
  const Case subject = load_case(path).subject;
  if (!is_witness(subject, language, choice)) {
    throw Error(fmt::format("{}: this case is no witness of {} in {}", path.string(),
                            language.describe(choice), language.name));
  }
  Witness witness{choice, subject, results_by_value(subject, choice.question)};
  if (const fs::path marks = path.parent_path() / "smallest.txt"; fs::exists(marks)) {
    witness.smallest_within = scope_of_smallest(read_file(marks), witness);
  }
  return witness;
}

}  // namespace

std::vector<std::string> Witness::needs() const {
  Readings only_its_own;
  only_its_own[choice.question] = choice.value;
  return subject.language->describe(subject.readings, only_its_own);
}

std::vector<CatalogueEntry> load_catalogue(const Language& language, const fs::path& corpus) {
  std::vector<CatalogueEntry> entries;
  for (std::size_t at = 0; at < language.questions.size(); ++at) {
    const Question& question = language.questions[at];
    CatalogueEntry& entry = entries.emplace_back();
    entry.question = &question;
    entry.meanings.resize(question.values.size());
    for (const Profile& original : language.profiles) {
      entry.sides.push_back({original.name, question.values[original.readings[at]]});
    }
  }
  for (const Choice choice : all_choices(language)) {
    const fs::path path = witness_path(corpus, language, choice);
    if (choice.value != 0 && fs::exists(path)) {
      entries[choice.question].witnesses.push_back(load_witness(path, language, choice));
    }
  }
  if (const fs::path path = corpus / language.name / "questions.toml"; fs::exists(path)) {
    read_passages(path, entries);
  }
  return entries;
}

std::vector<Choice> all_choices(const Language& language) {
  std::vector<Choice> choices;
  for (std::size_t question = 0; question < language.questions.size(); ++question) {
    for (std::size_t value = 0; value < language.questions[question].values.size(); ++value) {
      choices.push_back({question, static_cast<std::uint8_t>(value)});
    }
  }
  return choices;
}

fs::path witness_path(const fs::path& corpus, const Language& language, Choice choice) {
  return corpus / language.name / "witnesses" / (language.describe(choice) + ".json");
}

std::vector<VisibleResult> results_by_value(Case subject, std::size_t question) {
  Runner reference(subject.language->make_reference);
  return results_by_value(reference, subject, question);
}

std::vector<VisibleResult> results_by_value(Runner& reference, Case& subject,
                                            std::size_t question) {
  std::vector<VisibleResult> results(subject.language->questions[question].values.size());
  const std::uint8_t chosen = subject.readings[question];
  for (std::size_t value = 0; value < results.size(); ++value) {
    subject.readings[question] = value;
    results[value] = visible_result(reference.run(subject));
  }
  subject.readings[question] = chosen;
  return results;
}

bool singles_out(const std::vector<VisibleResult>& results, std::size_t value) {
  for (std::size_t other = 0; other < results.size(); ++other) {
    if (other != value && !visibly_differ(results[other], results[value])) {
      return false;
    }
  }
  return true;
}

bool is_witness(const Case& subject, const Language& language, Choice choice) {
  return subject.language == &language && subject.readings[choice.question] == choice.value &&
         singles_out(results_by_value(subject, choice.question), choice.value);
}

}  // namespace esodiff
