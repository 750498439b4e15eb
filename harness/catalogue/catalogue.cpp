#include "harness/catalogue/catalogue.hpp"

#include <fmt/core.h>

#include <sstream>

#include "harness/store/case_file.hpp"

namespace esodiff {
namespace {

std::string scope_of_smallest(const std::string& marks, const Witness& witness) {
  const std::string name = witness.test_case.language->describe(witness.choice);
  std::istringstream lines(marks);
  for (std::string line; std::getline(lines, line);) {
    std::istringstream words(line);
    std::string marked;
    std::uint64_t cells = 0;
    std::string scope;
    if (words >> marked >> cells && marked == name && std::getline(words >> std::ws, scope) &&
        cells >= Grid(witness.test_case.program).padded_area()) {
      return scope;
    }
  }
  return {};
}

Witness load_witness(const fs::path& path, const Language& language, Choice choice) {
  const Case test_case = load_case(path).test_case;
  if (!is_witness(test_case, language, choice)) {
    throw Error(fmt::format("{}: this case is no witness of {} in {}", path.string(),
                            language.describe(choice), language.name));
  }
  Witness witness{choice, test_case, results_by_value(test_case, choice.question)};
  if (const fs::path marks = path.parent_path() / "smallest.txt"; fs::exists(marks)) {
    witness.smallest_within = scope_of_smallest(read_file(marks), witness);
  }
  return witness;
}

}  // namespace

std::vector<std::string> Witness::needs() const {
  Readings only_its_own;
  only_its_own[choice.question] = choice.value;
  return test_case.language->describe(test_case.readings, only_its_own);
}

std::vector<CatalogueEntry> load_catalogue(const Language& language, const fs::path& corpus) {
  std::vector<CatalogueEntry> entries;
  for (std::size_t at = 0; at < language.questions.size(); ++at) {
    const Question& question = language.questions[at];
    CatalogueEntry& entry = entries.emplace_back();
    entry.question = &question;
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

std::vector<VisibleResult> results_by_value(Case test_case, std::size_t question) {
  Runner reference(test_case.language->make_reference);
  return results_by_value(reference, test_case, question);
}

std::vector<VisibleResult> results_by_value(Runner& reference, Case& test_case,
                                            std::size_t question) {
  std::vector<VisibleResult> results(test_case.language->questions[question].values.size());
  const std::uint8_t chosen = test_case.readings[question];
  for (std::size_t value = 0; value < results.size(); ++value) {
    test_case.readings[question] = value;
    results[value] = visible_result(reference.run(test_case));
  }
  test_case.readings[question] = chosen;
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

bool is_witness(const Case& test_case, const Language& language, Choice choice) {
  return test_case.language == &language && test_case.readings[choice.question] == choice.value &&
         singles_out(results_by_value(test_case, choice.question), choice.value);
}

}  // namespace esodiff
