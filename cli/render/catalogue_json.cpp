#include <nlohmann/json.hpp>

#include "cli/render/catalogue_views.hpp"
#include "harness/store/case_file.hpp"
#include "interpreters/core/text.hpp"

namespace esodiff::cli {
namespace {

Json entry_json(const Language& language, const CatalogueEntry& entry) {
  const Question& question = *entry.question;
  Json json{{"language", language.name},      {"id", question.id},
            {"quirk", question.is_quirk},     {"question", question.text},
            {"basis", entry.question->basis}, {"values", question.values}};
  json["kind"] = kind_name(question);
  for (std::size_t value = 0; value < question.values.size(); ++value) {
    json["meanings"][std::string(question.values[value])] = entry.question->meanings[value];
  }
  json["originals"] = Json::object();
  for (const OriginalSide& side : entry.sides) {
    json["originals"][std::string(side.original)] = side.value;
  }
  json["witnesses"] = Json::array();
  for (const Witness& witness : entry.witnesses) {
    Json shown{{"reading", language.describe(witness.choice)},
               {"program", witness.test_case.program},
               {"input_hex", to_hex(witness.test_case.input)},
               {"max_steps", witness.test_case.max_steps},
               {"needs", witness.needs()}};
    for (std::size_t value = 0; value < question.values.size(); ++value) {
      shown["results"][std::string(question.values[value])] = visible_json(witness.results[value]);
    }
    if (!witness.smallest_within.empty()) {
      shown["smallest_within"] = witness.smallest_within;
    }
    json["witnesses"].push_back(shown);
  }
  return json;
}

}  // namespace

Json visible_json(const VisibleResult& result) {
  return {{"ending", name_of(result.ending)}, {"output_hex", to_hex(result.output)}};
}

std::string catalogue_json(const std::vector<Catalogue>& catalogues) {
  Json questions = Json::array();
  for (const Catalogue& catalogue : catalogues) {
    for (const CatalogueEntry& entry : catalogue.entries) {
      questions.push_back(entry_json(*catalogue.language, entry));
    }
  }
  return to_text({{"questions", questions}});
}

std::string examples_json(const std::vector<ExampleVerdict>& verdicts) {
  Json examples = Json::array();
  for (const ExampleVerdict& verdict : verdicts) {
    const Language& language = *verdict.language;
    Json json{{"program", verdict.name},
              {"language", language.name},
              {"possible", verdict.is_possible},
              {"rules_out", Json::array()},
              {"rules_out_unless", Json::object()}};
    for (const Exclusion& exclusion : verdict.exclusions) {
      const std::string reading = language.describe(exclusion.choice);
      if (exclusion.rescue) {
        json["rules_out_unless"][reading] = language.describe(*exclusion.rescue);
      } else {
        json["rules_out"].push_back(reading);
      }
    }
    examples.push_back(json);
  }
  return to_text({{"examples", examples}});
}

std::string dependence_json(const ProgramStudy& study) {
  const Case& test_case = study.test_case;
  const Language& language = *test_case.language;
  Json depends_on = Json::array();
  for (const Dependence& dependence : study.dependences) {
    const Question& question = language.questions[dependence.choice.question];
    depends_on.push_back(
        {{"id", question.id},
         {"value", question.values[dependence.choice.value]},
         {"quirk", question.is_quirk},
         {"kind", kind_name(question)},
         {"input_hex", to_hex(dependence.input)},
         {"line", dependence.cell.y + 1},
         {"column", dependence.cell.x + 1},
         {"step", dependence.step},
         {"together_with", language.describe(dependence.readings, test_case.readings)},
         {"before", visible_json(dependence.before)},
         {"after", visible_json(dependence.after)}});
  }
  Json gaps = Json::array();
  for (const ReachedGap& gap : study.gaps) {
    gaps.push_back({{"id", language.questions[gap.question].id},
                    {"line", gap.cell.y + 1},
                    {"column", gap.cell.x + 1},
                    {"step", gap.step},
                    {"input_hex", to_hex(gap.input)}});
  }
  Json inputs = Json::array();
  for (const std::string& input : study.inputs) {
    inputs.push_back(to_hex(input));
  }
  return to_text({{"language", language.name},
                  {"refused", study.refusal ? Json(describe(*study.refusal)) : Json()},
                  {"inputs_hex", inputs},
                  {"gaps", gaps},
                  {"verdict", name_of(study.portability)},
                  {"portable", study.portability == Portability::portable},
                  {"result", visible_json(study.own_result)},
                  {"max_steps", test_case.max_steps},
                  {"runs", study.runs},
                  {"depends_on", depends_on}});
}

}  // namespace esodiff::cli
