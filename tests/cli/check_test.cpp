// What `esodiff check` learns of a command, and how it tells and saves that.
#include <cstdlib>

#include "harness/store/finding.hpp"
#include "interpreters/registry.hpp"
#include "tests/cli/campaign_test.hpp"

namespace esodiff::test {
namespace {

class Check : public CampaignTest {
 protected:
  Result check(const Words& rest) {
    return esodiff(
        Words{"check", "clockwise", "--no-corpus", "--seed", "1", "--cases", "60", "--jobs", "1"} +
        rest);
  }

  // In a script, `run` runs the program on the project's own subject.
  static Words script(const std::string& text, const std::string& bug = {}) {
    return {"--", "sh", "-c",
            "run() { " + built("subject_clockwise") + (bug.empty() ? "" : " --bug " + bug) +
                " $0; }; " + text,
            "{program}"};
  }

  static Words talkative(const std::string& bug = {}) {
    return script("echo Mine 1.0; run || exit; echo; echo Done", bug);
  }

  // The verdict of each rule in JUnit: "failure", "skipped" or "pass".
  std::string junit_rules(const std::string& file) {
    return run_other({"python3", "-c",
                      "import sys, xml.etree.ElementTree as tree\n"
                      "for it in tree.parse(sys.argv[1]).iterfind("
                      "'.//testcase[@classname=\"clockwise.rules\"]'):\n"
                      "  print(it.get('name'), it[0].tag if len(it) else 'pass')",
                      file})
        .out;
  }
};

TEST_F(Check, TellsConventionsInWordsAndSavesThemAsAManifest) {
  const Result learnt = check(Words{"--save-manifest", "mine.toml"} + talkative());
  ASSERT_EQ(learnt.status, 0) << learnt;
  EXPECT_THAT(learnt.out, HasSubstr(R"(Begins with "Mine 1.0\n")"));
  const Result stated = check({"--oracle", "mine.toml", "--json"});
  ASSERT_EQ(stated.status, 0) << stated;
  const nlohmann::json conventions = stated.json()["conventions"];
  EXPECT_EQ(conventions["title"], "Mine 1.0\n");
  EXPECT_EQ(conventions["final-newline"], "always");
  EXPECT_EQ(conventions["trailer"], "Done\n");
}

TEST_F(Check, AGivenManifestWins) {
  write("mine.sh", built("subject_clockwise") + " $1 && echo");
  const std::string manifest =
      "format = 1\nname = 'mine'\nlanguage = 'clockwise'\n"
      "command = ['sh', '{folder}/mine.sh', '{program}']\n";
  const Words rest{"--json", "--no-reduce", "--stop-at-first", "--oracle"};
  const Result silent = check(rest + Words{write("silent.toml", manifest)});
  EXPECT_EQ(silent.status, 0) << silent;
  const Result stated =
      check(rest + Words{write("stated.toml", manifest + "final-newline = 'never'\n")});
  EXPECT_EQ(stated.status, 1) << stated;
  EXPECT_EQ(stated.json()["conventions"]["final-newline"], "never");
}

TEST_F(Check, OneThatIsNotUnderstoodGetsOneProbeAndNoVerdict) {
  const Result result = check(script("run | od -An -v -td4"));
  EXPECT_EQ(result.status, 2) << result;
  EXPECT_THAT(result.err,
              testing::ContainsRegex("The program \".+\" should write \".+\", and \".+\" came"));
  EXPECT_EQ(std::ranges::count(result.err, '\n'), 1) << result;
  EXPECT_THAT(json_files("esodiff-out/findings"), testing::IsEmpty());
}

TEST_F(Check, AWayOfItsOwnInAGapIsOtherUnlessTheReadingIsPinned) {
  const Words subject = script("run || printf '#'");
  const Result free = check(Words{"--json"} + subject);
  ASSERT_EQ(free.status, 0) << free;
  EXPECT_EQ(free.json()["readings"]["edge"], "other");
  const std::string program =
      write("edge.cw", free.json()["others"]["edge"]["program"].get<std::string>());
  EXPECT_THAT(run_other({built("subject_clockwise"), program}).status, 1);
  const Result pinned = check(Words{"--reading", "edge=error", "--no-reduce"} + subject);
  EXPECT_EQ(pinned.status, 1) << pinned;
  EXPECT_THAT(pinned.out, testing::ContainsRegex("BAD +edge=other"));
}

TEST_F(Check, ASignalInAGapIsABug) {
  const Result result = check(Words{"--json", "--no-reduce"} + script("run || kill -SEGV $$"));
  ASSERT_EQ(result.status, 1) << result;
  ASSERT_EQ(result.json()["findings"].size(), 1U) << result;
  EXPECT_EQ(result.json()["findings"][0]["kind"], "crash");
  EXPECT_EQ(result.json()["findings"][0].at("departure"), nullptr);
}

TEST_F(Check, NamesTheRuleAndTheCellInJsonAndJunit) {
  const Result result =
      check(Words{"--json", "--junit", "check.xml"} + clockwise_subject("negative-is-zero"));
  ASSERT_EQ(result.status, 1) << result;
  const nlohmann::json summary = result.json();
  ASSERT_EQ(summary["findings"].size(), 1U) << result;
  const nlohmann::json& departure = summary["findings"][0]["departure"];
  ASSERT_TRUE(departure.is_object()) << result;
  EXPECT_EQ(departure["rule"], "turn-unless-zero");
  EXPECT_EQ(departure["command"], "?");
  EXPECT_GT(departure["step"], 1);
  const Grid grid(summary["findings"][0]["program"].get<std::string>());
  EXPECT_EQ(grid.at({departure["column"].get<int>() - 1, departure["line"].get<int>() - 1}), U'?');
  std::string verdicts;
  for (const Rule& rule : find_language("clockwise").rules) {
    const nlohmann::json& standing = summary["rules"].at(std::ranges::count(verdicts, '\n'));
    const bool is_broken = rule.id == "turn-unless-zero";
    EXPECT_EQ(standing["id"], rule.id);
    EXPECT_EQ(standing["verdict"], is_broken ? "BAD" : "GOOD") << rule.id;
    EXPECT_TRUE(is_broken || standing["cases"] > 0) << rule.id;
    verdicts += std::string(rule.id) + (is_broken ? " failure\n" : " pass\n");
  }
  EXPECT_EQ(junit_rules("check.xml"), verdicts);
}

TEST_F(Check, AFindingCarriesItsConventionsAndReplays) {
  const Result found =
      check(Words{"--json", "--stop-at-first", "--no-reduce"} + talkative("read-replaces"));
  ASSERT_EQ(found.status, 1) << found;
  const std::string file = found.json()["findings"][0]["path"];
  const Finding finding = load_finding(path(file));
  EXPECT_EQ(finding.terms.value().conventions.title, "Mine 1.0\n");
  EXPECT_THAT(finding.actual.output, testing::Not(HasSubstr("Mine")));
  const Result again = esodiff({"replay", file, "--json"});
  ASSERT_EQ(again.status, 1) << again;
  EXPECT_EQ(again.json()["findings"][0]["actual"], found.json()["findings"][0]["actual"]);
  EXPECT_EQ(esodiff(Words{"replay", file} + talkative()).status, 0);
  EXPECT_EQ(esodiff(Words{"replay", file} + clockwise_subject()).status, 0);
}

TEST_F(Check, ABaselineOfTheFirstReleaseStillExcusesItsBugAndNoOther) {
  write("baseline/old.json", R"({"format": 1, "language": "clockwise",
      "program": ["-.-?\n", "R  R"], "input": "@", "max_steps": 2032,
      "id": "clockwise-command-unexplained-1a84c2e5", "kind": "status", "explained_by": [],
      "cause": ["-", ".", "?", "R"], "count": 1, "oracle": "command", "revision": "",
      "sight": "output", "oracle_spec": {"name": "command", "path": "", "command": ["./mine"]},
      "expected": {"status": "halted", "output_hex": ""},
      "actual": {"status": "error", "output_hex": ""},
      "detail": "", "source": "generator", "seed": 1, "slot": 9})");
  const Words options{"--json", "--baseline", "baseline"};
  const Result same = check(options + clockwise_subject("read-replaces"));
  EXPECT_EQ(same.status, 0) << same;
  EXPECT_EQ(same.json()["accepted"].size(), 1U) << same;
  const Result other = check(options + Words{"--no-reduce"} + clockwise_subject("remainder-sign"));
  EXPECT_EQ(other.status, 1) << other;
  EXPECT_EQ(other.json()["gone"].size(), 1U) << other;
}

TEST_F(Check, SavesNothingWhenNothingWasCompared) {
  write("mine.json", "kept");
  const Result result =
      esodiff(Words{"check", "clockwise", "--no-corpus", "--cases", "0", "--save-profile",
                    "mine.json", "--save-manifest", "mine.toml"} +
              clockwise_subject());
  EXPECT_EQ(result.status, 2) << result;
  EXPECT_THAT(result.err, HasSubstr("nothing was compared"));
  EXPECT_EQ(read_file(path("mine.json")), "kept");
  EXPECT_FALSE(fs::exists(path("mine.toml")));
}

TEST_F(Check, CompareShowsTheTryThatItJudged) {
  write("one.cw", " SSS+;;;;;;;R\nR           R\n");
  const Words once = script("IFS= read -r row <$0; case $row in ' SSS+;;;;;;;R') mkdir " +
                            path("seen").string() + " 2>/dev/null && printf x;; esac; run");
  const Result result = esodiff(Words{"compare", "one.cw", "--json"} + once);
  ASSERT_EQ(result.status, 1) << result;
  EXPECT_EQ(result.json()["findings"][0]["kind"], "nondeterminism");
  EXPECT_EQ(result.json()["outcomes"]["command"]["output_hex"], "787f");
}

struct OutsideSubject {
  const char* language;
  const char* file;
  const char* reading;  // One that its author chose, and that is not the standard.
  const char* value;
};

class CheckOfOutsideSubject : public CampaignTest,
                              public testing::WithParamInterface<OutsideSubject> {};

TEST_P(CheckOfOutsideSubject, PassesAndNamesItsChoice) {
  const char* folder = std::getenv("ESODIFF_SUBJECTS");
  if (folder == nullptr || *folder == '\0') {
    GTEST_SKIP() << "ESODIFF_SUBJECTS does not name the outside interpreters";
  }
  const auto& [language, file, reading, value] = GetParam();
  const fs::path source = fs::path(folder) / file;
  Words command{"python3", source};
  if (source.extension() == ".c") {
    const Result compiled = run_other({"cc", "-O1", "-o", "mine", source});
    ASSERT_EQ(compiled.status, 0) << compiled;
    command = {"./mine"};
  }
  const Result result = esodiff(
      Words{"check", language, "--no-corpus", "--seed", "1", "--cases", "60", "--json", "--"} +
      command + Words{"{program}"});
  ASSERT_EQ(result.status, 0) << result;
  EXPECT_EQ(result.json()["readings"][reading], value);
}

INSTANTIATE_TEST_SUITE_P(
    , CheckOfOutsideSubject,
    testing::Values(OutsideSubject{"clockwise", "py/clockwise.py", "empty-input", "zero"},
                    OutsideSubject{"streetcode", "c/streetcode.c", "io-unit", "byte"},
                    OutsideSubject{"ccwpl", "c/ccwpl.c", "bad-input", "unchanged"}),
    [](const auto& instance) { return instance.param.language; });

}  // namespace
}  // namespace esodiff::test
