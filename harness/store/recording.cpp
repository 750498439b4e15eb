#include "harness/store/recording.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <nlohmann/json.hpp>
#include <sstream>

#include "fuzz/toolkit.hpp"
#include "interpreters/core/runner.hpp"
#include "oracles/compare.hpp"

namespace esodiff {
namespace {

constexpr std::size_t largest_recorded_case = 400;
constexpr std::uint64_t recorded_budget = 5000;
constexpr std::size_t tries_per_recorded_case = 100;
constexpr std::size_t tries_to_rule_out = 10;  // Likewise for each recorded case.

class Recorder {
 public:
  explicit Recorder(const OracleSource& source)
      : source_(source), oracle_(source.make()), reference_(source.language->make_reference) {
    const std::vector<Question>& questions = source.language->questions;
    for (std::size_t question = 0; question < questions.size(); ++question) {
      for (std::size_t value = 0; value < questions[question].values.size(); ++value) {
        if (value != source.profile[question]) {
          rivals_.push_back({question, static_cast<std::uint8_t>(value)});
        }
      }
    }
  }

  void offer_if_telling(const Case& candidate) {
    const Case test_case = as_recorded(candidate);
    const Outcome expected = reference_.run(test_case);
    if (std::ranges::any_of(rivals_,
                            [&](Choice rival) { return rules_out(test_case, expected, rival); })) {
      offer(test_case);
    }
  }

  void offer(const Case& candidate) {
    const Case test_case = as_recorded(candidate);
    if (test_case.program.size() + test_case.input.size() > largest_recorded_case ||
        !offered_.emplace(test_case.program, test_case.input).second) {
      return;
    }
    const Outcome& expected = reference_.run(test_case);
    if (expected.status == Status::limit) {
      return;
    }
    const Answer& answer = oracle_->ask(test_case, generous_allowance(test_case));
    if (answer.conduct != AnswerKind::answered || answer.outcome.status == Status::limit) {
      return;
    }
    Json line = to_json(CaseFile{test_case, {answer.outcome.status, answer.outcome.output}});
    line["oracle"] = source_.name;
    line["revision"] = source_.revision;
    if (!answer.outcome.state.leftover_bits.empty()) {
      line["leftover_bits"] = answer.outcome.state.leftover_bits;
    }
    if (compare(expected, answer.outcome, source_.sight)) {
      line["differs"] = true;
    } else {
      std::erase_if(rivals_,
                    [&](Choice rival) { return rules_out(test_case, answer.outcome, rival); });
    }
    text_ += to_text(line, -1);
    ++count_;
  }

  [[nodiscard]] std::size_t count() const { return count_; }
  [[nodiscard]] const std::string& text() const { return text_; }

 private:
  [[nodiscard]] Case as_recorded(const Case& candidate) const {
    Case test_case(*source_.language, candidate.program, candidate.input, recorded_budget);
    test_case.readings = source_.profile;
    return test_case;
  }

  bool rules_out(Case test_case, const Outcome& outcome, Choice rival) {
    test_case.readings[rival.question] = rival.value;
    const Outcome& other = reference_.run(test_case);
    return other.status != Status::limit && compare(other, outcome, source_.sight);
  }

  const OracleSource& source_;
  std::unique_ptr<Oracle> oracle_;
  Runner reference_;
  std::set<std::pair<std::string, std::string>> offered_;
  std::vector<Choice> rivals_;  // The values, other than the profile's, that no record rules out.
  std::string text_;
  std::size_t count_ = 0;
};

}  // namespace

Allowance generous_allowance(const Case& test_case) {
  return {.steps = 2 * test_case.max_steps, .patience = 10};
}

std::string record_oracle(const OracleSource& source, std::size_t cases) {
  const Language& language = *source.language;
  Recorder recorder(source);
  const fs::path corpus = data_folder() / "corpus";
  for (const fs::path& folder : {corpus / "records" / source.name, corpus / language.name}) {
    for (const fs::path& path :
         fs::exists(folder) ? case_files_in(folder) : std::vector<fs::path>()) {
      recorder.offer(load_case(path).test_case);
    }
  }
  const auto generator = toolkit_of(language).make_generator();
  const auto generated = [&](std::uint64_t seed) {
    Random random(seed);
    Case test_case(language);
    test_case.readings = source.profile;
    generator->generate(random, Audience::external, test_case);
    return test_case;
  };
  for (std::uint64_t seed = 0; seed < tries_to_rule_out * cases && recorder.count() < cases;
       ++seed) {
    recorder.offer_if_telling(generated(seed));
  }
  for (std::uint64_t seed = 0; recorder.count() < cases; ++seed) {
    if (seed == tries_per_recorded_case * cases) {
      throw Error(fmt::format("{} answered only {} cases", source.name, recorder.count()));
    }
    recorder.offer(generated(seed));
  }
  return recorder.text();
}

std::vector<RecordedCase> load_recording(const fs::path& path) {
  return load_stored(path, [](const std::string& text) {
    std::vector<RecordedCase> records;
    std::istringstream lines(text);
    for (std::string line; std::getline(lines, line);) {
      const Json json = parse_stored(line);
      const Fields fields(json);
      const CaseFile file = read_case(fields.need("expect"));
      RecordedCase& record =
          records.emplace_back(RecordedCase{file.test_case, file.expect.laid_over({}),
                                            fields.text("revision"), fields.has("differs")});
      record.outcome.state.leftover_bits = fields.text("leftover_bits");
    }
    return records;
  });
}

}  // namespace esodiff
