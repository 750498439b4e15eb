#include "harness/survey/forecast.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <nlohmann/json.hpp>

#include "harness/catalogue/catalogue.hpp"
#include "harness/store/conventions_json.hpp"
#include "harness/subject/endings.hpp"
#include "oracles/explain.hpp"

namespace esodiff {
namespace {

struct SavedSubject {
  Readings readings;
  QuestionSet known;
  Conventions conventions;
  std::set<std::string> untested_rules;
  std::set<std::string> broken_rules;
  bool has_unlocated_bug = false;
  std::vector<std::int64_t> largest;
};

SavedSubject read_subject(const Language& language, const Fields& fields) {
  SavedSubject subject{.conventions = read_conventions(fields.object("conventions")),
                       .largest = fields.integers("largest_passed")};
  subject.largest.resize(2);
  const Fields readings = fields.need("readings").object("readings");
  for (std::size_t at = 0; at < language.questions.size(); ++at) {
    const std::vector<std::string_view>& values = language.questions[at].values;
    const auto value =
        std::ranges::find(values, readings.text(std::string(language.questions[at].id)));
    subject.known[at] = value != values.end();
    subject.readings[at] = subject.known[at] ? value - values.begin() : 0;
  }
  for (const Fields& rule : fields.objects("rules")) {
    if (rule.text("verdict") == "UNTESTED") {
      subject.untested_rules.insert(rule.text("id"));
    }
  }
  // A bug that a reading explains is in the readings already.
  for (const Fields& finding : fields.objects("findings")) {
    if (finding.texts("explained_by").empty()) {
      const std::string rule = finding.text("rule");
      subject.broken_rules.insert(rule);
      subject.has_unlocated_bug = subject.has_unlocated_bug || rule.empty();
    }
  }
  return subject;
}

class Forecaster {
 public:
  Forecaster(const SavedSubject& subject, Forecast& forecast)
      : subject_(&subject), forecast_(&forecast) {}

  void weigh_size(const Case& test_case) {
    const std::size_t question = size_question(*test_case.language);
    const Grid grid(test_case.program);
    if (!subject_->known[question] &&
        (grid.width() > subject_->largest[0] || grid.height() > subject_->largest[1])) {
      add(Outlook::unsure, "it may cap a program's size, and none so large was seen to run");
    }
  }

  void weigh_run(const Case& standard, bool names_input) {
    const Language& language = *standard.language;
    Case theirs = standard;
    theirs.readings = subject_->readings;
    Runner reference(language.make_reference);
    const VisibleResult wanted = visible_result(reference.run(standard));
    Foreseer foreseer(language);
    const Foresight& foresight = foreseer.run(theirs);
    const VisibleResult result = visible_result(foresight.outcome);
    const std::string input = names_input ? " with the input " + quoted_bytes(standard.input) : "";
    if (!foresight.reads.empty() && !shaped_input(subject_->conventions, standard.input)) {
      add(Outlook::unsure, "it cannot be given the input " + quoted_bytes(standard.input));
      return;
    }
    if (!weigh_unknowns(theirs, foresight.consulted & ~subject_->known, result)) {
      return;
    }
    if (visibly_differ(wanted, result) && forecast_->outlook != Outlook::differs) {
      const auto why = explain(reference, standard, theirs.readings, Visibility::output);
      const Readings needed =
          mixed(standard.readings, theirs.readings, why ? why->needed : foresight.consulted);
      add(Outlook::differs,
          fmt::format("under {} it {}{}",
                      fmt::join(language.describe(needed, standard.readings), " and "),
                      describe(result), input));
    }
    // A cap is told in the interpreter's own steps, and only roughly.
    if (const std::uint64_t cap = subject_->conventions.step_cap;
        cap != 0 && (result.ending == Ending::runs_on || foresight.outcome.steps >= cap / 2)) {
      add(Outlook::unsure, fmt::format("it gives up after about {} steps", cap));
    }
    weigh_rules(theirs);
  }

 private:
  void add(Outlook outlook, const std::string& reason) {
    std::vector<std::string>& reasons = forecast_->reasons;
    if (std::ranges::count(reasons, reason) == 0) {
      reasons.insert(outlook == Outlook::differs ? reasons.begin() : reasons.end(), reason);
    }
    forecast_->outlook = std::max(forecast_->outlook, outlook);
  }

  // False when the result hangs on an answer that the survey does not have.
  bool weigh_unknowns(const Case& theirs, QuestionSet unknown, const VisibleResult& result) {
    bool is_sure = true;
    for (std::size_t at = 0; at < theirs.language->questions.size(); ++at) {
      const Question& question = theirs.language->questions[at];
      const auto differs = [&](const VisibleResult& one) { return visibly_differ(one, result); };
      if (unknown[at] &&
          (question.is_gap || std::ranges::any_of(results_by_value(theirs, at), differs))) {
        add(Outlook::unsure,
            fmt::format("the program reaches {}, where it has no known value", question.id));
        is_sure = false;
      }
    }
    return is_sure;
  }

  void weigh_rules(const Case& theirs) {
    if (subject_->has_unlocated_bug) {
      add(Outlook::unsure, "it has a bug that was not traced to a rule");
    }
    RuleUse use(*theirs.language);
    std::set<std::string> used;
    try {
      for (const Application& application : use.run(theirs)) {
        used.emplace(theirs.language->rules[application.rule].id);
      }
    } catch (const LimitExceeded&) {
      used = subject_->broken_rules;
    }
    for (const std::string& rule : used) {
      if (!rule.empty() && subject_->broken_rules.contains(rule)) {
        add(Outlook::unsure, fmt::format("the program uses the rule {}, which it can break", rule));
      } else if (subject_->untested_rules.contains(rule)) {
        add(Outlook::unsure, fmt::format("the program uses the rule {}, which is untested", rule));
      }
    }
  }

  const SavedSubject* subject_;
  Forecast* forecast_;
};

Forecast forecast_for(const ProgramStudy& study, const Fields& fields) {
  Forecast forecast{fields.need("name").text("name")};
  if (!fields.flag("judged")) {
    return {forecast.name, Outlook::unsure, {"it could not be judged"}};
  }
  const SavedSubject subject = read_subject(*study.test_case.language, fields);
  Forecaster forecaster(subject, forecast);
  forecaster.weigh_size(study.test_case);
  Case test_case = study.test_case;
  for (const std::string& input : study.inputs) {
    test_case.input = input;
    try {
      forecaster.weigh_run(test_case, study.inputs.size() > 1);
    } catch (const LimitExceeded& limit) {
      forecast.outlook = std::max(forecast.outlook, Outlook::unsure);
      forecast.reasons.emplace_back(limit.what());
    }
  }
  return forecast;
}

}  // namespace

std::string_view name_of(Outlook outlook) {
  return std::array{"same", "unsure", "differs"}.at(static_cast<std::size_t>(outlook));
}

fs::path survey_path(const fs::path& folder, const Language& language, std::string_view extension) {
  return folder / fmt::format("survey-{}{}", language.name, extension);
}

std::array<int, 2> largest_passed(const Pairing& pairing) {
  std::array<int, 2> largest{};
  const auto dossier = pairing.dossier->lock();
  for (const Case& test_case : dossier->passed) {
    const Grid grid(test_case.program);
    largest = {std::max(largest[0], grid.width()), std::max(largest[1], grid.height())};
  }
  return largest;
}

std::vector<Forecast> forecast(const ProgramStudy& study, const fs::path& folder) {
  const Language& language = *study.test_case.language;
  const fs::path path = survey_path(folder, language, ".json");
  if (!fs::exists(path)) {
    throw Error(fmt::format("{}: it holds no survey of {}; `esodiff survey {} --out DIR` makes one",
                            folder.string(), language.title, language.name));
  }
  return load_stored(path, [&](const std::string& text) {
    const Json json = parse_stored(text);
    const Fields fields(json);
    std::vector<Forecast> forecasts;
    for (const Fields& subject : fields.need("subjects").objects("subjects")) {
      forecasts.push_back(forecast_for(study, subject));
    }
    return forecasts;
  });
}

}  // namespace esodiff
