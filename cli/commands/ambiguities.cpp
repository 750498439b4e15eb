// esodiff ambiguities: a language's catalogue, or the readings that one program depends on.
#include <fmt/core.h>

#include <algorithm>
#include <nlohmann/json.hpp>

#include "cli/options/options.hpp"
#include "cli/render/catalogue_views.hpp"
#include "cli/render/survey/views.hpp"
#include "cli/render/terminal.hpp"
#include "harness/catalogue/witness_search.hpp"
#include "interpreters/registry.hpp"

namespace esodiff::cli {
namespace {

class AmbiguitiesCommand final : public Command {
  [[nodiscard]] Description describe() const override {
    return {"List a language's open questions, or those that a program depends on",
            "With a language, or none for all: each question, its readings, a witness and the "
            "originals' sides. With a file: the gaps that it reaches, and the readings that change "
            "its result on --input, or else on generated inputs. "
            "\"Portable\" means that it ran, and that no combination of them does.",
            {"esodiff ambiguities clockwise", "esodiff ambiguities mine.turn --input letters.txt",
             "esodiff ambiguities mine.turn --survey esodiff-out",
             "esodiff ambiguities turn --examples examples/",
             "esodiff ambiguities ccwpl --search corpus/"}};
  }

  void declare(Arguments& arguments) override {
    arguments.list("LANG|FILE", subjects_, "Languages, or one program or saved case");
    options_.declare(arguments);
    arguments.option("--examples", examples_, "DIR",
                     "Show which readings the programs in DIR/expected.jsonl rule out");
    arguments.option("--survey", survey_, "DIR",
                     "Say on which interpreters of the survey in DIR the program behaves the same");
    arguments.option("--search", corpus_, "DIR",
                     "First search for witnesses, and keep better ones in the corpus DIR");
    arguments.option("--cases", cases_, "N", "How many cases to search for each witness (20,000)");
    arguments.option("--seed", seed_, "S", "Of the search (1)");
    arguments.flag("--markdown", markdown_, "Print a page of the manual");
    arguments.flag("--json", json_, "Print one JSON object");
  }

  int run() override {
    refuse_if(json_ && markdown_, "--json and --markdown exclude each other");
    refuse_if(corpus_.empty() && (cases_ || seed_), "--cases and --seed need --search");
    refuse_if(!corpus_.empty() && !examples_.empty(), "--search and --examples exclude each other");
    if (subjects_.size() == 1 && names_a_file(subjects_.front())) {
      return show_program();
    }
    refuse_if(!options_.language.empty() || !options_.input_file.empty() || options_.max_steps ||
                  !options_.readings.profile.empty() || !options_.readings.readings.empty() ||
                  !options_.settings.empty() || options_.clean,
              "--lang, --input, --max-steps, --profile, --reading, --setting and --clean need a "
              "FILE");
    refuse_if(!survey_.empty(), "--survey needs a FILE");
    std::vector<const Language*> languages;
    languages.reserve(subjects_.size());
    for (const std::string& name : subjects_) {
      languages.push_back(&find_language(name));
    }
    if (languages.empty()) {
      languages.assign(all_languages().begin(), all_languages().end());
    }
    return examples_.empty() ? show_catalogues(languages) : show_examples(languages);
  }

  static void refuse_if(bool is_wrong, const char* message) {
    if (is_wrong) {
      throw Error(message);
    }
  }

  [[nodiscard]] static bool names_a_file(const std::string& word) {
    const bool is_language = std::ranges::count(all_languages(), word, &Language::name) != 0;
    return !is_language && (word.find_first_of("./") != std::string::npos || fs::exists(word));
  }

  int show_program() {
    refuse_if(markdown_ || !examples_.empty() || !corpus_.empty(),
              "--markdown, --examples and --search need a language, not a FILE");
    options_.file = subjects_.front();
    const bool has_input = options_.is_saved_case() || !options_.input_file.empty();
    const ProgramStudy study =
        study_program(options_.load(), has_input ? Inputs::own : Inputs::also_generated);
    if (survey_.empty()) {
      print(json_ ? dependence_json(study) : dependence_text(study));
    } else if (const std::vector<Forecast> forecasts = forecast(study, survey_); json_) {
      Json json = Json::parse(dependence_json(study));
      json["survey"] = forecasts_json(forecasts);
      print(to_text(json));
    } else {
      print(dependence_text(study) + forecasts_text(forecasts));
    }
    return exit_status::nothing_wrong;
  }

  [[nodiscard]] int show_catalogues(const std::vector<const Language*>& languages) const {
    bool is_complete = true;
    std::vector<Catalogue> catalogues;
    for (const Language* language : languages) {
      is_complete = (corpus_.empty() || search(*language)) && is_complete;
      catalogues.push_back({language, corpus_.empty() ? load_catalogue(*language)
                                                      : load_catalogue(*language, corpus_)});
    }
    print((json_ ? catalogue_json : markdown_ ? catalogue_markdown : catalogue_text)(catalogues));
    return is_complete ? exit_status::nothing_wrong : exit_status::could_not;
  }

  [[nodiscard]] bool search(const Language& language) const {
    const std::uint64_t cases = cases_.value_or(20'000);
    const SearchEffort effort{seed_.value_or(1), cases, 4,
                              std::min<std::uint64_t>(cases / 2, 10'000)};
    bool is_complete = true;
    for (const Choice choice : all_choices(language)) {
      if (choice.value != 0) {
        const Refresh result = refresh_witness(corpus_, language, choice, effort);
        say(fmt::format("{}: {}\n", witness_path(corpus_, language, choice).string(),
                        result == Refresh::written ? "written"
                        : result == Refresh::kept  ? "kept"
                                                   : "none found"));
        is_complete = is_complete && result != Refresh::none_found;
      }
    }
    return is_complete;
  }

  [[nodiscard]] int show_examples(const std::vector<const Language*>& languages) const {
    std::vector<ExampleRun> runs = load_examples(examples_);
    std::erase_if(runs, [&](const ExampleRun& run) {
      return std::ranges::count(languages, run.test_case.language) == 0;
    });
    if (runs.empty()) {
      throw Error(fmt::format("{}: it has no example in {}", examples_, languages.front()->name));
    }
    const auto view = json_ ? examples_json : markdown_ ? examples_markdown : examples_text;
    print(view(judge_examples(runs)));
    return exit_status::nothing_wrong;
  }

  std::vector<std::string> subjects_;
  CaseOptions options_;
  std::string examples_;
  std::string survey_;
  std::string corpus_;
  std::optional<std::uint64_t> cases_;
  std::optional<std::uint64_t> seed_;
  bool markdown_ = false;
  bool json_ = false;
};

}  // namespace

std::unique_ptr<Command> ambiguities_command() { return std::make_unique<AmbiguitiesCommand>(); }

}  // namespace esodiff::cli
