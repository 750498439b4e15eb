// esodiff survey: several interpreters side by side.
#include "harness/survey/survey.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <nlohmann/json.hpp>

#include "cli/options/campaign_options.hpp"
#include "cli/render/survey/views.hpp"
#include "cli/render/terminal.hpp"
#include "harness/survey/names.hpp"
#include "interpreters/core/text.hpp"
#include "interpreters/registry.hpp"

namespace esodiff::cli {
namespace {

class SurveyCommand final : public Command {
  [[nodiscard]] Description describe() const override {
    return {"Compare several interpreters, and find where a description is open",
            "Each interpreter's command follows a `--` of its own. Each is checked as by `check`,\n"
            "and its findings are put to the others. Where two agree with each other and not with\n"
            "the reference, that is disputed. The results also go to --out as survey-LANG.html,\n"
            ".md, .wiki and .json. An interpreter that needs options of its own takes a manifest.\n"
            "Exit status: 0 nothing wrong, 1 findings or disputes, 2 one could not be judged.",
            {"esodiff survey turn -- ./turn {program} -- python3 turn.py {program}",
             "esodiff survey turn --oracle turn-java --name mine -- ./a.out {program}"}};
  }

  void declare(Arguments& arguments) override {
    arguments.required("LANG", language_name_, "The language");
    arguments.option("--name", names_, "NAME",
                     "What to call each command, in order, or each --oracle and then each command");
    arguments.option("--time", options_.time, "TIME", "How long it may take for all of them (60s)");
    arguments.option("--cases", options_.cases, "N", "Compare this many generated cases on each");
    arguments.option("--seed", options_.seed, "S", "The same seed gives the same cases (random)");
    arguments.option("-j,--jobs", options_.jobs, "J", "Cores to keep busy (all)");
    arguments.option("--out", options_.out, "DIR", "Where results go (esodiff-out)");
    arguments.option("--examples", examples_, "DIR",
                     "Rule out answers by DIR/expected.jsonl (by the published examples)");
    options_.readings.declare(arguments);
    options_.oracles.declare(arguments);
    arguments.option("--corpus", options_.corpus, "PATH", "Saved cases to run first; repeatable");
    arguments.flag("--no-corpus", options_.no_corpus, "Leave out esodiff's own corpus");
    arguments.flag("--json", options_.output.json, "Print one JSON object");
    arguments.trailing(words_);
  }

  int run() override {
    const Language& language = find_language(language_name_);
    const Plan plan = options_.begin_plan("survey");
    static_cast<void>(options_.readings.resolve(language));
    static_cast<void>(options_.oracles.limits());
    const std::vector<Entrant> entrants = entrants_for(language);
    const RuledOut ruled_out =
        examples_.empty() ? ruled_out_on_record(language) : ruled_out_by(language, examples_);
    const Survey survey = run_survey(
        language, entrants, plan,
        {options_.out, {options_.corpus.begin(), options_.corpus.end()}, !options_.no_corpus},
        [](const std::string& line) { show_progress(printable(line)); });
    clear_progress();
    for (const Surveyed& subject : survey.subjects) {
      for (const std::string& problem : subject.summary.problems) {
        warn(printable(fmt::format("{}: {}", subject.name, problem)));
      }
    }
    const Matrix matrix = matrix_of(survey, ruled_out);
    const std::string json = to_text(survey_json(survey, matrix, options_.out));
    print(options_.output.json ? json : survey_text(survey, matrix, options_.out));
    const auto save = [&](std::string_view extension, const std::string& content) {
      write_file_atomically(survey_path(options_.out, language, extension), content);
    };
    save(".json", json);
    save(".md", survey_markdown(survey, matrix));
    save(".wiki", survey_mediawiki(survey, matrix));
    save(".html", survey_page(survey, matrix));
    return survey.status();
  }

  [[nodiscard]] std::vector<Entrant> entrants_for(const Language& language) const {
    std::vector<CommandWords> labels;
    std::vector<Entrant> entrants;
    for (const std::string& name : options_.oracles.names) {
      OracleOptions one = options_.oracles;
      one.names = {name};
      try {
        const std::vector<OracleSource> named = one.open_named();
        if (named.empty() || named[0].language != &language) {
          throw Error(fmt::format("{} is no outside interpreter of {}", name, language.name));
        }
        labels.push_back({named[0].name, fs::path(named[0].spec.path).stem()});
        entrants.push_back({.study = study_of(language, one, named)});
      } catch (const Error& error) {
        labels.push_back({name.substr(0, name.find('='))});
        entrants.push_back(
            {.study = [text = std::string(error.what())]() -> Pairing { throw Error(text); }});
      }
    }
    for (const CommandWords& command : split_commands(words_)) {
      OracleOptions one = options_.oracles;
      one.command = labels.emplace_back(command);
      entrants.push_back({.study = study_of(language, one, {})});
    }
    if (entrants.size() < 2) {
      throw Error(
          "name two interpreters or more, each as `-- COMMAND {program}` or --oracle; "
          "`esodiff check` judges one");
    }
    const std::vector<std::string> names = names_for(labels);
    for (std::size_t at = 0; at < entrants.size(); ++at) {
      entrants[at].name = names[at];
    }
    return entrants;
  }

  [[nodiscard]] std::function<Pairing()> study_of(const Language& language,
                                                  const OracleOptions& one,
                                                  const std::vector<OracleSource>& named) const {
    return [&language, one, named, readings = options_.readings] {
      return one.pairings_for(language, named, readings).front();
    };
  }

  [[nodiscard]] std::vector<std::string> names_for(const std::vector<CommandWords>& labels) const {
    const std::size_t first = names_.size() == labels.size() ? 0 : options_.oracles.names.size();
    if (first + names_.size() > labels.size()) {
      throw Error("give one --name for each command, or one for each --oracle and each command");
    }
    std::vector<std::string> names = short_names(labels);
    std::ranges::copy(names_, names.begin() + first);
    for (const std::string& name : names) {
      if (name.empty() || std::ranges::count(names, name) > 1) {
        throw Error(name.empty() ? "--name takes a name that is not empty"
                                 : fmt::format("two interpreters are named '{}'", printable(name)));
      }
    }
    return names;
  }

  std::string language_name_;
  std::vector<std::string> names_;
  std::vector<std::string> words_;
  std::string examples_;
  CampaignOptions options_;
};

}  // namespace

std::unique_ptr<Command> survey_command() { return std::make_unique<SurveyCommand>(); }

}  // namespace esodiff::cli
