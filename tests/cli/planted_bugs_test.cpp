// `esodiff check` on interpreters whose bugs and readings are known.
#include <algorithm>
#include <iterator>
#include <map>
#include <sstream>

#include "fuzz/random.hpp"
#include "harness/store/finding.hpp"
#include "interpreters/core/runner.hpp"
#include "interpreters/registry.hpp"
#include "tests/support/program.hpp"

namespace esodiff::test {
namespace {

// The commands whose code a planted bug is in. "" is no command.
std::vector<std::string> commands_with(const std::string& bug) {
  static const std::map<std::string, std::vector<std::string>> commands{
      {"brainfuck long-move-cut", {">", "<"}},
      {"brainfuck far-jump-lost", {"[", "]"}},
      {"brainfuck read-in-loop-loses-offset", {",", ">", "<"}},
      // A folded loop is the work of all its commands.
      {"brainfuck write-folded-away", {"[", "]", "."}},
      {"brainfuck scan-ignores-stride", {"[", "]", ">", "<"}},
      {"brainfuck skipped-loop-checks-edge", {"[", "<"}},
      {"brainfuck step-two-folded", {"[", "]", "-"}},
      {"brainfuck upward-counts-down", {"[", "]", "+"}},
      {"brainfuck factor-loses-sign", {"[", "]", "-"}},
      {"brainfuck move-overwrites", {"[", "]", "+"}},
      {"ccwpl turn-count-wraps", {"0"}},
      {"ccwpl skipped-zero-turns", {"5"}},
      {"ccwpl set-toggles", {"2"}},
      {"ccwpl pointer-wraps", {"8"}},
      {"ccwpl left-frees-last-cell", {"9"}},
      {"ccwpl underflow-one-late", {"9"}},
      {"ccwpl evicts-newest", {"3"}},
      // `3` keeps an address, and `4` reads through it.
      {"ccwpl caches-the-address", {"3", "4"}},
      {"ccwpl read-never-clears", {"6"}},
      {"clockwise counter-wraps", {"+", "-"}},
      {"clockwise remainder-sign", {";"}},
      {"clockwise negative-is-zero", {"?"}},
      {"clockwise read-replaces", {"."}},
      {"clockwise requeues-last-byte", {"."}},
      {"clockwise reset-drops-bits", {"S"}},
      {"clockwise drops-nul", {";", ""}},
      {"clockwise bang-tests-low-bit", {"!"}},
      {"plusorminus2 tab-is-text", {""}},
      {"plusorminus2 columns-uncut", {""}},
      {"plusorminus2 128-in-one-byte", {"-"}},
      {"plusorminus2 counter-saturates", {"+"}},
      {"plusorminus2 underflow-sign", {"-"}},
      {"plusorminus2 no-test-upwards", {"|"}},
      {"plusorminus2 lower-case-v", {""}},
      {"streetcode counter-wraps", {"^", "~"}},
      {"streetcode memory-ends", {"="}},
      {"streetcode writes-16-bits", {"O"}},
      {"streetcode left-turn-outranks-u", {"U"}},
      {"streetcode dead-end-skips-a-cell", {""}},
      {"streetcode junction-reads-cell-0", {""}},
      {"streetcode negative-is-zero", {""}},
      {"streetcode four-way-goes-right", {""}},
      {"turn conflict-writes-one", {"Z", "N", "O"}},
      {"turn mirror-sign", {"\\"}},
      {"turn bit-for-each-reader", {"Z", "N"}},
      {"turn no-fork-backwards", {"+"}},
      {"turn gives-up-turning", {""}},
      {"turn lost-at-column-64", {""}},
      {"turn merge-ignores-bend", {""}},
      {"turn byte-255-is-eof", {"Z", "N", ""}}};
  return commands.at(bug);
}

std::vector<std::string> options_for(const std::string& bug) {
  static const std::map<std::string, std::vector<std::string>> options{
      // These show only in a gap, so they are bugs only against a pinned reading.
      {"ccwpl underflow-one-late", {"--reading", "pointer-underflow=error", "--no-reduce"}},
      {"streetcode dead-end-skips-a-cell", {"--reading", "turning-round=runs-cell", "--no-reduce"}},
      {"streetcode left-turn-outranks-u", {"--reading", "turning-round=runs-cell", "--no-reduce"}},
      {"streetcode writes-16-bits", {"--reading", "io-unit=utf8", "--no-reduce"}},
      // These need large programs, which take long to reduce.
      {"streetcode counter-wraps", {"--no-reduce"}},
      {"streetcode memory-ends", {"--no-reduce"}}};
  return options.contains(bug) ? options.at(bug) : std::vector<std::string>();
}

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

  void expect_only_the_bug_differs(const Finding& finding) {
    Process sound(
        Launch{{subject_, write("program", finding.test_case.program)}, {}, path()},
        Redirection{path(write("input", finding.test_case.input)), path("output"), path("log")});
    const std::optional<Exit> exit = sound.wait(std::chrono::minutes(1));
    ASSERT_TRUE(exit);
    const Outcome outcome{exit->code == 0 ? Status::halted : Status::error,
                          read_file(path("output"))};
    EXPECT_FALSE(compare(finding.expected, outcome, Visibility::output));
    EXPECT_TRUE(finding.kind == Kind::hang || compare(outcome, finding.actual, Visibility::output));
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
      // Other readings can make two values alike: a silent writer that vetoes spoils no bit.
      bool is_excused = false;
      for (std::size_t value = 0; value < question.values.size(); ++value) {
        is_excused =
            is_excused || (readings != Readings{} && value != readings[at] &&
                           (inferred == "undetermined" || inferred == question.values[value]) &&
                           are_alike(readings, at, value));
      }
      if (!is_excused) {
        EXPECT_EQ(inferred, question.values[readings[at]]) << id;
      }
    }
  }

  // Whether no case of the corpus tells this value from that of `readings`.
  [[nodiscard]] bool are_alike(const Readings& readings, std::size_t question,
                               std::size_t value) const {
    std::vector<std::string> problems;
    std::vector<Case> cases = load_cases({source_folder() / "corpus" / name_}, problems);
    return std::ranges::none_of(cases, [&](Case& test_case) {
      test_case.readings = readings;
      const Outcome ours = run_reference(test_case);
      test_case.readings[question] = value;
      return compare(ours, run_reference(test_case), Visibility::output).has_value();
    });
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
  std::size_t reduced = 0;
  std::size_t located = 0;
  for (const std::string& bug : bugs) {
    std::vector<std::string> options = options_for(name_ + ' ' + bug);
    reduced += options.empty() ? 1 : 0;
    options.insert(options.end(), {"--no-corpus", "--jobs", "1", "--timeout", "100ms"});
    const Result result = check(3000, options, {subject_, "--bug", bug});
    ASSERT_EQ(result.status, 1) << bug << ": " << result;
    const nlohmann::json findings = result.json()["findings"];
    ASSERT_EQ(findings.size(), 1U) << bug << ": " << result;
    SCOPED_TRACE(bug + ": " + findings[0].dump());
    // That one is a value of its gap.
    EXPECT_EQ(findings[0]["explained_by"], bug == "dead-end-skips-a-cell"
                                               ? nlohmann::json::array({"turning-round=skips-cell"})
                                               : nlohmann::json::array());
    expect_only_the_bug_differs(load_finding(path(findings[0]["path"])));
    if (const nlohmann::json& departure = findings[0].at("departure"); !departure.is_null()) {
      ++located;
      const nlohmann::json& command = departure["command"];
      EXPECT_THAT(commands_with(name_ + ' ' + bug),
                  testing::Contains(command.is_null() ? "" : command.get<std::string>()));
    }
    for (const Question& question : language_.questions) {
      const std::string inferred = result.json()["readings"][std::string(question.id)];
      EXPECT_TRUE(!question.is_quirk || inferred != question.values[1]) << bug << ": " << result;
    }
  }
  EXPECT_GE(2 * located, reduced);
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
