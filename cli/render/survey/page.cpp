// The data of a survey's page, as report/page/survey.js reads it. A cell names one of `exhibits`.
#include "cli/render/report/page.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <nlohmann/json.hpp>

#include "cli/render/catalogue_views.hpp"
#include "cli/render/report/exhibit.hpp"
#include "cli/render/report/sections.hpp"
#include "cli/render/survey/views.hpp"
#include "interpreters/core/text.hpp"
#include "oracles/interrupt.hpp"

namespace esodiff::cli {
namespace {

class SurveyPage {
 public:
  explicit SurveyPage(const Survey& survey) : survey_(&survey) {}

  Json data(const Matrix& matrix) {
    Json data{{"survey", survey_->language->title},
              {"headline", survey_headline(*survey_, matrix)},
              {"status", survey_->status()},
              {"caution", agreement_is_no_proof},
              {"seed", std::to_string(survey_->seed)},
              {"seconds", survey_->seconds},
              {"notes", survey_->notes},
              {"disputes", Json::array()}};
    for (const Dispute& dispute : survey_->disputes) {
      data["disputes"].push_back(dispute_data(dispute));
    }
    for (std::size_t subject = 0; subject < survey_->subjects.size(); ++subject) {
      data["subjects"].push_back(subject_data(subject));
    }
    for (const QuestionRow& row : matrix.questions) {
      data["questions"].push_back(question_data(row));
    }
    const std::map<const Rule*, Case> cases = cases_that_show_rules(*survey_);
    for (const RuleRow& row : matrix.rules) {
      data["rules"].push_back(rule_data(row, cases));
    }
    data["exhibits"] = std::move(exhibits_);
    return data;
  }

 private:
  [[nodiscard]] bool has_room() const {
    constexpr std::size_t most_bytes = 8U << 20;
    return bytes_ < most_bytes && !is_interrupted();
  }

  std::size_t keep(Json exhibit) {
    bytes_ += to_text(exhibit, -1).size();
    exhibits_.push_back(std::move(exhibit));
    return exhibits_.size() - 1;
  }

  std::size_t keep(const Case& test_case, report::Lineup lineup) {
    return keep(report::exhibit_of(
        test_case,
        has_room() ? std::move(lineup) : report::Lineup{.note = "This case is not traced."}));
  }

  std::size_t keep_reference_on(const Case& test_case) {
    return keep(test_case, {{report::engine_side("reference", test_case)},
                            "Only the reference can be traced."});
  }

  [[nodiscard]] std::string who(const Members& members) const {
    return printable(fmt::to_string(fmt::join(survey_->names_of(members), ", ")));
  }

  Json dispute_data(const Dispute& dispute) {
    Json rows = Json::array({Json::array({"the reference", describe(dispute.expected)})});
    for (const Camp& camp : dispute.camps) {
      rows.push_back(Json::array(
          {who(camp.members), camp.is_with_reference ? "does as the reference" : camp.answer()}));
    }
    return {{"title", dispute_title(dispute)},
            {"who", who(dispute.camps.front().members)},
            {"text",
             dispute.rule == nullptr
                 ? ""
                 : fmt::format("{} The situation: {}.", dispute.rule->sentence, dispute.situation)},
            {"camps", rows},
            {"exhibit", keep_reference_on(dispute.test_case)}};
  }

  Json subject_data(std::size_t at) {
    const Surveyed& subject = survey_->subjects[at];
    Json data{{"name", printable(subject.name)},  {"judged", subject.is_judged()},
              {"cases", subject.summary.cases()}, {"problems", subject.summary.problems},
              {"conventions", Json::array()},     {"notes", Json::array()},
              {"findings", Json::array()}};
    if (subject.pairing) {
      data["conventions"] = describe(subject.pairing->dossier->lock()->terms.conventions);
      data["notes"] = subject.pairing->notes;
    }
    for (FindingPlace place{at}; place.finding < subject.summary.findings.size(); ++place.finding) {
      const auto& [finding, path] = subject.summary.findings[place.finding];
      data["findings"].push_back(
          {{"rule", finding.rule() != nullptr ? finding.rule()->id : ""},
           {"disputed", survey_->is_disputed(place)},
           {"exhibit",
            keep(report::finding_data(finding, printable(subject.name), path, has_room()))}});
    }
    return data;
  }

  // A value is played beside the standard one, and the standard one beside its largest rival.
  Json party_exhibit(const QuestionRow& row, const Party* party) {
    if (!row.program) {
      return nullptr;
    }
    Case standard = *row.program;
    standard.readings[row.question] = 0;
    Case rival = standard;
    for (const Party& one : row.parties) {
      if (one.value.value_or(0) != 0 && (&one == party || rival == standard)) {
        rival.readings[row.question] = *one.value;
      }
    }
    const std::size_t values = survey_->language->questions[row.question].values.size();
    for (std::size_t value = 1; row.is_witness && rival == standard && value < values; ++value) {
      Case variant = standard;
      variant.readings[row.question] = value;
      if (visibly_differ(visible_result(run_reference(variant)),
                         visible_result(run_reference(standard)))) {
        rival = variant;
      }
    }
    const bool is_alone = rival == standard || (party != nullptr && !party->value);
    const auto [known, is_new] =
        shown_.try_emplace({row.question, is_alone ? 0 : rival.readings[row.question]});
    if (is_new) {
      known->second =
          is_alone ? keep_reference_on(standard)
                   : keep(standard, report::pair_up(report::engine_side("reference", standard),
                                                    report::engine_side("reference", rival)));
    }
    return known->second;
  }

  Json question_data(const QuestionRow& row) {
    const Question& question = survey_->language->questions[row.question];
    Json data{{"id", question.id},
              {"kind", kind_name(question)},
              {"text", question.text},
              {"basis", question.basis},
              {"standard", question.values[0]},
              {"split", row.is_split()},
              {"majority", row.is_split() ? majority_sentence(row) : ""},
              {"cells", row.answers},
              {"exhibit", party_exhibit(row, nullptr)},
              {"parties", Json::array()}};
    for (const Party& party : row.parties) {
      data["parties"].push_back({{"answer", party.answer},
                                 {"meaning", party.value ? question.meanings.at(*party.value)
                                                         : "None of the known values."},
                                 {"who", who(party.members)},
                                 {"result", party.result},
                                 {"ruledOutBy", party.ruled_out_by},
                                 {"exhibit", party_exhibit(row, &party)}});
    }
    return data;
  }

  Json rule_data(const RuleRow& row, const std::map<const Rule*, Case>& cases) {
    Json data{{"id", row.rule->id},
              {"text", row.rule->sentence},
              {"cells", row.verdicts},
              {"disputes", Json::array()}};
    for (std::size_t subject = 0; subject < survey_->subjects.size(); ++subject) {
      const auto dispute = std::ranges::find_if(survey_->disputes, [&](const Dispute& one) {
        return one.rule == row.rule && one.involves(subject);
      });
      data["disputes"].push_back(dispute - survey_->disputes.begin());
    }
    if (const auto shown = cases.find(row.rule); shown != cases.end()) {
      const auto same = std::ranges::find(rule_cases_, shown->second, &KeptCase::first);
      data["exhibit"] =
          same != rule_cases_.end()
              ? same->second
              : rule_cases_.emplace_back(shown->second, keep_reference_on(shown->second)).second;
    }
    return data;
  }

  using KeptCase = std::pair<Case, std::size_t>;

  const Survey* survey_;
  Json exhibits_ = Json::array();
  std::size_t bytes_ = 0;
  std::map<std::pair<std::size_t, int>, std::size_t> shown_;  // By question and rival value.
  std::vector<KeptCase> rule_cases_;
};

}  // namespace

std::string survey_page(const Survey& survey, const Matrix& matrix) {
  return report::page_with(SurveyPage(survey).data(matrix));
}

}  // namespace esodiff::cli
