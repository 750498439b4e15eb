// A survey as JSON. The same object is saved, for `ambiguities --survey` to read.
#include <nlohmann/json.hpp>

#include "cli/render/catalogue_views.hpp"
#include "cli/render/summary.hpp"
#include "cli/render/survey/views.hpp"
#include "cli/render/verdict_text.hpp"
#include "interpreters/core/text.hpp"

namespace esodiff::cli {
namespace {

void put_case(Json& json, const Case& test_case) {
  json["program"] = test_case.program;
  json["input_hex"] = to_hex(test_case.input);
}

Json surveyed_json(const Survey& survey, std::size_t at) {
  const Surveyed& subject = survey.subjects[at];
  Json json{{"name", subject.name},
            {"judged", subject.is_judged()},
            {"conventions", Json::object()},
            {"readings", Json::object()}};
  if (subject.pairing) {
    add_verdict_json(json, *subject.pairing);
    json["largest_passed"] = largest_passed(*subject.pairing);
  }
  const Json summary = summary_json(subject.summary);
  for (const char* key : {"cases", "rules", "findings", "notes", "problems"}) {
    json[key] = summary.value(key, Json::array());
  }
  for (FindingPlace place{at}; place.finding < json["findings"].size(); ++place.finding) {
    Json& finding = json["findings"][place.finding];
    finding["disputed"] = survey.is_disputed(place);
    if (const Rule* rule = survey.finding(place).rule()) {
      finding["rule"] = rule->id;
    }
  }
  return json;
}

Json split_json(const Survey& survey, const QuestionRow& row) {
  const Question& question = survey.language->questions[row.question];
  Json json{{"id", question.id}, {"text", question.text}};
  if (row.program) {
    put_case(json, *row.program);
  }
  json["majority"] = row.majority() != nullptr ? Json(row.majority()->answer) : Json();
  for (const Party& party : row.parties) {
    json["answers"].push_back({{"answer", party.answer},
                               {"names", survey.names_of(party.members)},
                               {"result", party.result},
                               {"ruled_out_by", party.ruled_out_by}});
  }
  return json;
}

Json dispute_json(const Survey& survey, const Dispute& dispute) {
  Json json;
  put_case(json, dispute.test_case);
  for (const Camp& camp : dispute.camps) {
    json["camps"].push_back(survey.names_of(camp.members));
  }
  for (const Camp& camp : dispute.camps) {
    Json& answer = json["answers"].emplace_back(visible_json(camp.result));
    answer["text"] = camp.answer();
    answer["with_reference"] = camp.is_with_reference;
  }
  json["reference"] = visible_json(dispute.expected);
  json["rule"] = dispute.rule != nullptr ? Json(dispute.rule->id) : Json();
  json["situation"] = dispute.situation;
  return json;
}

}  // namespace

Json survey_json(const Survey& survey, const Matrix& matrix, const fs::path& folder) {
  const Language& language = *survey.language;
  Json json{{"format", format_version},       {"command", "survey"}, {"language", language.name},
            {"exit_status", survey.status()}, {"seed", survey.seed}, {"seconds", survey.seconds}};
  for (const char* key : {"subjects", "splits", "disputed", "split_details", "gaps"}) {
    json[key] = Json::array();
  }
  for (std::size_t at = 0; at < survey.subjects.size(); ++at) {
    json["subjects"].push_back(surveyed_json(survey, at));
  }
  for (const QuestionRow& row : matrix.questions) {
    if (row.is_split()) {
      json["splits"].push_back(language.questions[row.question].id);
      json["split_details"].push_back(split_json(survey, row));
    }
  }
  for (const Dispute& dispute : survey.disputes) {
    json["disputed"].push_back(dispute_json(survey, dispute));
  }
  for (const GapPoll& poll : survey.gaps) {
    Json& gap = json["gaps"].emplace_back(Json{{"id", language.questions[poll.question].id}});
    for (const Members& way : poll.ways) {
      gap["others"].push_back(survey.names_of(way));
    }
  }
  json["notes"] = survey.notes;
  if (!survey.disputes.empty()) {
    json["notes"].push_back(agreement_is_no_proof);
  }
  json["files"] = {{"html", survey_path(folder, language, ".html").string()},
                   {"markdown", survey_path(folder, language, ".md").string()},
                   {"mediawiki", survey_path(folder, language, ".wiki").string()}};
  return json;
}

Json forecasts_json(const std::vector<Forecast>& forecasts) {
  Json list = Json::array();
  for (const auto& [name, outlook, reasons] : forecasts) {
    list.push_back({{"name", name}, {"behaves", name_of(outlook)}, {"reasons", reasons}});
  }
  return list;
}

}  // namespace esodiff::cli
