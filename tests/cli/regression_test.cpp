// What users' CI does with findings: replay, reduce, promote, accept, diff and JUnit.
#include "harness/store/finding.hpp"
#include "interpreters/registry.hpp"
#include "tests/cli/campaign_test.hpp"

namespace esodiff::test {
namespace {

class Regression : public CampaignTest {
 protected:
  Result check(const Words& options, const Words& subject) {
    return esodiff(Words{"check", "clockwise", "--no-corpus", "--seed", "1", "--cases", "150",
                         "--jobs", "1", "--json"} +
                   options + subject);
  }

  // Python's parser is the judge of whether it is XML. Gives "tests failures errors".
  std::string junit_counts(const std::string& file) {
    const Result result =
        run_other({"python3", "-c",
                   "import sys, xml.etree.ElementTree as tree; root = tree.parse(sys.argv[1]);"
                   "print(*(len(root.findall('.//' + tag)) for tag in ('testcase', 'failure', "
                   "'error')), end='')",
                   file});
    return result.out + result.err;
  }
};

TEST_F(Regression, TheBundledCorpusReplays) {
  const Result result = esodiff({"replay", "--json"});
  EXPECT_EQ(result.status, 0) << result;
  EXPECT_GT(result.json()["cases"], 200);
}

TEST_F(Regression, AFindingIsReducedPromotedAndReplayedUntilItIsMended) {
  const Words faulty = clockwise_subject("read-replaces");
  const Result found = check({"--stop-at-first", "--no-reduce", "--junit", "check.xml"}, faulty);
  ASSERT_EQ(found.status, 1) << found;
  // Each rule, and the finding, which names no rule as long as it is not reduced.
  EXPECT_EQ(junit_counts("check.xml"),
            std::to_string(find_language("clockwise").rules.size() + 1) + " 1 0");
  const std::string whole = found.json()["findings"][0]["path"];
  EXPECT_EQ(esodiff({"compare", whole}).status, 1);
  ASSERT_EQ(esodiff({"reduce", whole, "--out", "small.json"}).status, 1);
  EXPECT_LT(load_finding(path("small.json")).test_case.program.size(),
            load_finding(path(whole)).test_case.program.size());
  ASSERT_EQ(esodiff({"promote", "small.json", "corpus"}).status, 0);
  const Words replay{"replay", "corpus", "--junit", "replay.xml"};
  const Result failed = esodiff(replay + faulty);
  EXPECT_EQ(failed.status, 1);
  EXPECT_THAT(failed.out, HasSubstr("--bug read-replaces"));
  EXPECT_EQ(junit_counts("replay.xml"), "3 1 0");
  EXPECT_EQ(esodiff(replay + clockwise_subject()).status, 0);
  EXPECT_EQ(junit_counts("replay.xml"), "3 0 0");
}

TEST_F(Regression, ABaselineFailsOnlyOnNewFindingsAndNamesThoseThatAreGone) {
  const Words standard{"--profile", "standard"};
  ASSERT_EQ(check(standard, dissenting_subject()).status, 1);
  ASSERT_EQ(esodiff({"accept", "esodiff-out", "baseline"}).status, 0);
  const Words options = standard + Words{"--baseline", "baseline", "--no-reduce"};
  const Result same = check(options, dissenting_subject());
  EXPECT_EQ(same.status, 0) << same;
  EXPECT_EQ(same.json()["accepted"].size(), json_files("baseline").size());
  EXPECT_EQ(check(options, clockwise_subject("read-replaces")).status, 1);
  const Result mended = check(options, clockwise_subject());
  EXPECT_EQ(mended.status, 0) << mended;
  EXPECT_EQ(mended.json()["gone"].size(), json_files("baseline").size());
}

TEST_F(Regression, ASavedProfileHoldsASubjectToItsChoices) {
  ASSERT_EQ(check({"--save-profile", "mine.json"}, dissenting_subject()).status, 0);
  EXPECT_EQ(check({"--profile", "mine.json"}, dissenting_subject()).status, 0);
  const Result changed = check({"--profile", "mine.json", "--no-reduce"}, clockwise_subject());
  EXPECT_EQ(changed.status, 1);
  EXPECT_THAT(changed.out, HasSubstr("input-bits=7"));
}

TEST_F(Regression, TwoBuildsAreHeldToEachOtherAndNotToTheReference) {
  const Words diff{"diff",   "clockwise", "--no-corpus", "--no-reduce",
                   "--seed", "1",         "--cases",     "150"};
  const Words faulty = clockwise_subject("read-replaces");
  const Result same = esodiff(diff + faulty + faulty);
  EXPECT_EQ(same.status, 0) << same;
  EXPECT_EQ(esodiff(diff + clockwise_subject() + faulty).status, 1);
  EXPECT_EQ(esodiff({"replay", "esodiff-out"}).status, 1);
}

TEST_F(Regression, GivingUpOnAnEndlessProgramIsNoDifferenceBetweenBuilds) {
  write("loop.json", R"({"format": 1, "language": "plusorminus2", "program": "><"})");
  const Result result =
      esodiff({"diff", "plusorminus2", "--no-corpus", "--corpus", "loop.json", "--cases", "20",
               "--seed", "1", "--", built("subject_plusorminus2"), "{program}", "--",
               built("esodiff"), "run", "{program}"});
  EXPECT_EQ(result.status, 0) << result;
}

TEST_F(Regression, AnInterpreterThatIsGoneOrDoesNothingIsNoPass) {
  write("mine.sh", "exec " + built("subject_clockwise") + " --bug read-replaces $1");
  ASSERT_EQ(check({"--stop-at-first", "--no-reduce"}, {"--", "sh", "mine.sh", "{program}"}).status,
            1);
  fs::remove(path("mine.sh"));
  EXPECT_EQ(esodiff({"replay", "esodiff-out"}).status, 2);
  const Words idle{"--", "true", "{program}"};
  EXPECT_EQ(check({"--relations-only"}, idle).status, 2);
  EXPECT_EQ(esodiff(Words{"diff", "clockwise", "--cases", "10"} + idle + idle).status, 2);
}

TEST_F(Regression, ReadingsThatMakeAProgramWriteForEverAreNoFlood) {
  const Result result =
      esodiff({"check", "streetcode", "--cases", "10", "--seed", "1", "--json", "--",
               built("esodiff"), "run", "--reading", "eof=unchanged", "--reading",
               "pointer-underflow=clamp", "--reading", "unknown-char=error", "{program}"});
  EXPECT_EQ(result.status, 0) << result;
  EXPECT_EQ(result.json()["readings"]["eof"], "unchanged");
}

TEST_F(Regression, AMisspeltFieldIsNoPass) {
  write("slip.json", R"({"format": 1, "language": "turn", "program": ">", "expected": {}})");
  const Result result = esodiff({"replay", "slip.json"});
  EXPECT_EQ(result.status, 2);
  EXPECT_THAT(result.err, HasSubstr("expected"));
}

TEST_F(Regression, AReadingThatOnlyMakesProgramsEndlessIsInferredAndNamed) {
  const Words check{"check", "ccwpl", "--no-corpus", "--cases", "100", "--seed", "1", "--json"};
  const Words looping{"--",        built("esodiff"),         "run",
                      "--reading", "previous=then-advances", "{program}"};
  const Result free = esodiff(check + looping);
  EXPECT_EQ(free.status, 0) << free;
  EXPECT_EQ(free.json()["readings"]["previous"], "then-advances");
  const Result bound = esodiff(check + Words{"--reading", "previous=then-advances", "--",
                                             built("subject_ccwpl"), "{program}"});
  ASSERT_EQ(bound.status, 1) << bound;
  EXPECT_EQ(bound.json()["findings"][0]["explained_by"], Words{"previous=runs"});
}

TEST_F(Regression, ReplayNamesDamagedFilesAndKeepsProgramsTextInXml) {
  write("cases/cut.json", "{");
  write("cases/wrong <&>.json", R"({"format": 1, "language": "turn",
      "program": "]]></failure>&\u0001", "expect": {"output": "<\u0002"}})");
  const Result result = esodiff({"replay", "cases", "--junit", "out.xml"});
  EXPECT_EQ(result.status, 1) << result;
  EXPECT_THAT(result.err, HasSubstr("cut.json"));
  EXPECT_EQ(junit_counts("out.xml"), "3 1 1");
}

}  // namespace
}  // namespace esodiff::test
