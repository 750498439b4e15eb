// esodiff ambiguities.
#include "tests/support/program.hpp"

namespace esodiff::test {
namespace {

using testing::HasSubstr;

using Ambiguities = ProgramTest;

TEST_F(Ambiguities, ListsQuestionsWitnessesAndSides) {
  const Result text = esodiff({"ambiguities", "clockwise"});
  ASSERT_EQ(text.status, 0) << text;
  EXPECT_THAT(text.out, HasSubstr("question-turns=accumulator (clockwise-python)"));
  EXPECT_THAT(text.out, HasSubstr("Witness of edge=wrap"));

  const nlohmann::json question =
      esodiff({"ambiguities", "plusorminus2", "--json"}).json().at("questions").at(1);
  EXPECT_EQ(question.at("id"), "final-newline");
  EXPECT_EQ(question.at("originals").at("plusorminus2-python"), "opens-row");
  const nlohmann::json witness = question.at("witnesses").at(0);
  const Result run =
      esodiff({"run", write("witness.pom2", witness.at("program").get<std::string>()), "--json"});
  EXPECT_EQ(run.json().at("output_hex"), witness.at("results").at("ends-row").at("output_hex"));
  EXPECT_NE(witness.at("results").at("ends-row"), witness.at("results").at("opens-row"));
}

TEST_F(Ambiguities, TheManualsCatalogueIsNotStale) {
  EXPECT_TRUE(esodiff({"ambiguities", "--markdown"}).out ==
              read_file(source_folder() / "docs/ambiguities.md"))
      << "run: build/release/esodiff ambiguities --markdown > docs/ambiguities.md";
}

TEST_F(Ambiguities, NamesTheCellAndStepAtWhichAReadingFirstMatters) {
  const std::string program = write("read.street", "     \nC^IO;");
  const nlohmann::json report =
      esodiff({"ambiguities", program, "--input", "/dev/null", "--json"}).json();
  EXPECT_EQ(report.at("portable"), false);
  // Four values of `eof`, and four ways to write the -1 that one of them gives.
  ASSERT_EQ(report.at("depends_on").size(), 8);
  const nlohmann::json unchanged = report.at("depends_on").at(2);
  EXPECT_EQ(unchanged.at("value"), "unchanged");
  EXPECT_EQ(unchanged.at("after").at("output_hex"), "01");
  EXPECT_THAT(esodiff({"ambiguities", program}).out,
              HasSubstr("eof=zero\n  first matters at line 2, column 3, in step 3\n"));
  EXPECT_THAT(esodiff({"ambiguities", program, "--input", write("in", "a")}).out,
              testing::AllOf(HasSubstr("reaches the gap walls"), HasSubstr("Undecided")));
  write(program, "+-----+\n|     |\n|C^IO;|\n+-----+\n");
  EXPECT_THAT(esodiff({"ambiguities", program, "--input", "in"}).out,
              HasSubstr("Portable on this input"));
}

TEST_F(Ambiguities, AProgramThatOnlyTwoReadingsTogetherChangeIsNotPortable) {
  // The `x` lies on the road that only `leftmost=viewer` takes, and both roads halt.
  const std::string program =
      write("pair.street", "+-----+\n|     |\n|C   ;|\n++x +-+\n |; |\n +--+\n");
  EXPECT_THAT(
      esodiff({"ambiguities", program}).out,
      HasSubstr("unknown-char=error\n  first matters at line 4, column 3, before the first step\n"
                "  only together with leftmost=viewer"));
  for (const char* reading : {"unknown-char=error", "leftmost=viewer"}) {
    EXPECT_EQ(esodiff({"run", program, "--reading", reading}).status, 0);
  }
}

TEST_F(Ambiguities, AReadingThatIsConsultedAndChangesNothingIsNotNamed) {
  const std::string program = write("harmless.street", "+------+\n|      |\n|C=<^O;|\n+------+\n");
  EXPECT_EQ(esodiff({"ambiguities", program, "--json"}).json().at("verdict"), "portable");
}

TEST_F(Ambiguities, AProgramThatDoesNotEndIsNotCalledPortable) {
  const Result result = esodiff({"ambiguities", write("loop.pom2", "><"), "--max-steps", "50"});
  EXPECT_THAT(result.out, HasSubstr("Undecided"));
  EXPECT_THAT(result.out, testing::Not(HasSubstr("Portable")));
}

TEST_F(Ambiguities, ExamplesRuleReadingsOutTogetherAndAlone) {
  write("echo.street", "     \nC<IO;");
  write("expected.jsonl",
        R"({"program": "echo.street", "input": "a", "status": "halted", "output": "a"})"
        "\n"
        R"({"program": "echo.street", "input": "", "status": "halted", "output": ""})");
  const nlohmann::json example =
      esodiff({"ambiguities", "--examples", ".", "--json"}).json().at("examples").at(0);
  EXPECT_EQ(example.at("rules_out"), nlohmann::json({"eof=error", "eof=zero", "eof=unchanged"}));
  EXPECT_EQ(example.at("rules_out_unless").dump(),
            R"({"angle-brackets=pointer":["pointer-underflow=clamp"],)"
            R"("eof=minus-one":["unprintable=ignored"]})");
}

TEST_F(Ambiguities, ThePublishedExamplesRuleOutWhatTheManualSays) {
  if (!examples_folder()) {
    GTEST_SKIP() << no_examples;
  }
  EXPECT_EQ(esodiff({"ambiguities", "--examples", *examples_folder(), "--markdown"}).out,
            read_file(source_folder() / "docs/published-examples.md"));
  const Result upper = esodiff({"ambiguities", *examples_folder() / "turn/touppercase.turn",
                                "--input", write("in", "abc"), "--max-steps", "5000"});
  EXPECT_THAT(upper.out, HasSubstr("cell-read=keeps\n"));
  EXPECT_THAT(esodiff({"ambiguities", *examples_folder() / "turn/touppercase.turn"}).out,
              HasSubstr("prints \"ABC\" and halts"));
}

TEST_F(Ambiguities, SearchFillsAnEmptyCorpusWithWitnesses) {
  const Result search =
      esodiff({"ambiguities", "plusorminus2", "--search", "found", "--cases", "2000", "--json"});
  ASSERT_EQ(search.status, 0) << search;
  const nlohmann::json questions = search.json().at("questions");
  for (const nlohmann::json& question : questions) {
    EXPECT_EQ(question.at("witnesses").size(), question.at("values").size() - 1) << question;
  }
  EXPECT_TRUE(fs::exists(path("found/plusorminus2/witnesses/output=byte.json")));
  EXPECT_EQ(esodiff({"ambiguities", "turn", "--search", "none", "--cases", "0"}).status, 2);
}

TEST_F(Ambiguities, BadUsageGetsOneLine) {
  write("expected.jsonl", "\n{oops");
  const std::vector<std::pair<std::vector<std::string>, std::string>> rows{
      {{"ambiguities", "befunge"}, "unknown language 'befunge'"},
      {{"ambiguities", "missing.turn"}, "missing.turn"},
      {{"ambiguities", "turn", "--input", "x"}, "need a FILE"},
      {{"ambiguities", write("a.turn", ">"), "--markdown"}, "need a language"},
      {{"ambiguities", "--examples", "."}, "expected.jsonl: line 2"}};
  for (const auto& [words, message] : rows) {
    const Result result = esodiff(words);
    EXPECT_EQ(result.status, 2) << result;
    EXPECT_THAT(result.err, HasSubstr(message));
    EXPECT_EQ(result.err.find('\n'), result.err.size() - 1) << result;
  }
}

}  // namespace
}  // namespace esodiff::test
