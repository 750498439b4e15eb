// `esodiff check` on interpreters whose bugs and readings are known.
#include <algorithm>
#include <iterator>
#include <sstream>

#include "fuzz/random.hpp"
#include "interpreters/registry.hpp"
#include "tests/support/program.hpp"

namespace esodiff::test {
namespace {

class CheckOfKnownSubject : public ProgramTest,
                            public testing::WithParamInterface<const Language*> {
 protected:
  // Generated cases come from a fixed seed, and the first finding ends the run.
  Result check(int cases, std::vector<std::string> options,
               const std::vector<std::string>& command) {
    options.insert(options.begin(),
                   {"check", name_, "--json", "--seed", "1", "--stop-at-first", "--cases",
                    std::to_string(cases), "--out", "out" + std::to_string(runs_++)});
    options.emplace_back("--");
    options.insert(options.end(), command.begin(), command.end());
    options.emplace_back("{program}");
    return esodiff(options);
  }

  std::vector<std::string> planted_bugs() {
    Process listing(Launch{{subject_, "--list-bugs"}, {}, path()},
                    Redirection{path(write("nothing", "")), path("bugs"), path("log")});
    EXPECT_TRUE(listing.wait(std::chrono::minutes(1)));
    std::istringstream lines(read_file(path("bugs")));
    return {std::istream_iterator<std::string>(lines), {}};
  }

  void expect_pass_under(const Readings& readings, const std::vector<std::string>& command,
                         int cases) {
    const Result result = check(cases, {}, command);
    ASSERT_EQ(result.status, 0) << result;
    const nlohmann::json summary = result.json();
    EXPECT_GE(summary["cases"], cases);
    for (std::size_t at = 0; at < language_.questions.size(); ++at) {
      const Question& question = language_.questions[at];
      const std::string id(question.id);
      const std::string inferred = summary["readings"].value(id, "missing");
      // Another reading can hide a quirk: a silent writer that vetoes leaves no bit to spoil.
      if (!question.is_quirk || readings == Readings{} || inferred != "undetermined") {
        EXPECT_EQ(inferred, question.values[readings[at]]) << id;
      }
    }
  }

  const Language& language_ = *GetParam();
  std::string name_{language_.name};
  std::string subject_ = built("subject_" + name_);
  int runs_ = 0;
};

TEST_P(CheckOfKnownSubject, PassesTheSubjectWithoutBugs) { expect_pass_under({}, {subject_}, 200); }

TEST_P(CheckOfKnownSubject, CatchesEachPlantedBugAndExplainsNoneAway) {
  const std::vector<std::string> bugs = planted_bugs();
  EXPECT_GE(bugs.size(), 5U);
  for (const std::string& bug : bugs) {
    const Result result =
        check(3000, {"--no-corpus", "--no-reduce", "--timeout", "100ms"}, {subject_, "--bug", bug});
    ASSERT_EQ(result.status, 1) << bug << ": " << result;
    const nlohmann::json findings = result.json()["findings"];
    for (const nlohmann::json& finding : findings) {
      EXPECT_TRUE(finding["explained_by"].empty()) << bug << ": " << result;
    }
    for (const Question& question : language_.questions) {
      const std::string inferred = result.json()["readings"][std::string(question.id)];
      EXPECT_TRUE(!question.is_quirk || inferred != question.values[1]) << bug << ": " << result;
    }
  }
}

TEST_P(CheckOfKnownSubject, PassesEsodiffRunAndInfersItsReadings) {
  Random random(stable_hash(name_));
  Readings readings;
  std::vector<std::string> command{built("esodiff"), "run", "--lang", name_};
  for (std::size_t at = 0; at < language_.questions.size(); ++at) {
    if (!language_.questions[at].is_quirk) {
      readings[at] = random.below(language_.questions[at].values.size());
      command.insert(command.end(), {"--reading", language_.describe(Choice{at, readings[at]})});
    }
  }
  SCOPED_TRACE(testing::PrintToString(command));
  expect_pass_under(readings, command, 50);
}

INSTANTIATE_TEST_SUITE_P(, CheckOfKnownSubject,
                         testing::ValuesIn(all_languages().begin(), all_languages().end()),
                         [](const auto& instance) { return std::string(instance.param->name); });

}  // namespace
}  // namespace esodiff::test
