// `esodiff survey`, and `esodiff ambiguities --survey`.
#include "tests/cli/campaign_test.hpp"

namespace esodiff::test {
namespace {

using testing::Not;
using SurveyCommand = CampaignTest;

const Words quick_survey{"survey", "clockwise", "--seed", "1", "--cases", "100", "--no-corpus"};

TEST_F(SurveyCommand, ReportsASharedDepartureOnceInEveryFormat) {
  const std::string markup = "<b>|[[x]]*_*";
  const Result result = esodiff(quick_survey + Words{"--json", "--name", markup} +
                                clockwise_subject("negative-is-zero") + clockwise_subject() +
                                Words{"--", built("clockwise_with_a_planted_bug"), "{program}"});
  ASSERT_EQ(result.status, 1) << result;
  const nlohmann::json json = result.json();
  ASSERT_EQ(json["disputed"].size(), 1U) << result;
  const nlohmann::json dispute = json["disputed"][0];
  EXPECT_EQ(dispute["camps"],
            (std::vector<Words>{{markup, "clockwise_with_a_planted_bug"}, {"subject_clockwise"}}));
  EXPECT_EQ(dispute["rule"], "turn-unless-zero");
  EXPECT_EQ(dispute["input_hex"], "");
  EXPECT_THAT(json["splits"].get<Words>(), testing::Contains("empty-input"));
  EXPECT_EQ(json["subjects"][2]["readings"]["empty-input"], "zero");
  EXPECT_TRUE(json["subjects"][1]["findings"].empty());
  EXPECT_EQ(esodiff({"replay", json["subjects"][0]["findings"][0]["path"]}).status, 1);

  const std::string markdown = read_file(path(json["files"]["markdown"]));
  EXPECT_THAT(markdown, HasSubstr(R"(| rule | \<b\>\|\[\[x\]\]\*\_\* | subject\_clockwise |)"));
  EXPECT_THAT(markdown, HasSubstr("| turn-unless-zero | DISPUTED | GOOD | DISPUTED |"));
  EXPECT_THAT(markdown, HasSubstr("evidence, not proof"));
  const std::string wiki = read_file(path(json["files"]["mediawiki"]));
  EXPECT_THAT(wiki,
              HasSubstr("! rule !! <nowiki>&lt;b&gt;|[[x]]*_*</nowiki> !! subject_clockwise"));
  EXPECT_THAT(markdown + wiki + read_file(path(json["files"]["html"])), Not(HasSubstr("<b>")));

  const auto outlooks = [&](const std::string& program) {
    const Result asked = esodiff({"ambiguities", write("mine.cw", program), "--input",
                                  write("nothing", ""), "--survey", "esodiff-out", "--json"});
    const nlohmann::json forecasts = asked.json()["survey"];
    Words words;
    for (const nlohmann::json& forecast : forecasts) {
      words.push_back(forecast["behaves"]);
    }
    return words;
  };
  EXPECT_EQ(outlooks("+R\nRR"), (Words{"same", "same", "same"}));
  EXPECT_EQ(outlooks(".R\nRR"), (Words{"same", "same", "differs"}));
  EXPECT_EQ(outlooks(dispute["program"]), (Words{"unsure", "same", "unsure"}));
}

TEST_F(SurveyCommand, ShowsTheOthersWhenOneCannotBeJudged) {
  const Result result = esodiff(quick_survey + Words{"--", "./absent", "{program}"} +
                                clockwise_subject("negative-is-zero"));
  EXPECT_EQ(result.status, 2) << result;
  EXPECT_THAT(result.err, HasSubstr("absent: cannot start"));
  EXPECT_THAT(result.out, HasSubstr("against the rule turn-unless-zero"));
  EXPECT_THAT(result.out, HasSubstr("of which 1 could not be judged: 0 splits, 0 disputes, 1 bug"));
}

TEST_F(SurveyCommand, RefusesWhatItCannotDo) {
  const Words two = clockwise_subject() + clockwise_subject();
  const std::vector<std::pair<Words, std::string>> refusals{
      {quick_survey + clockwise_subject(), "two interpreters or more"},
      {quick_survey + Words{"--name", "a", "--name", "a"} + two, "are named 'a'"},
      {quick_survey + Words{"--name", "a", "--name", "b", "--name", "c"} + two, "one --name for"},
      {{"ambiguities", write("mine.cw", "RR"), "--survey", "."}, "no survey of Clockwise"},
      {{"ambiguities", "clockwise", "--survey", "."}, "needs a FILE"}};
  for (const auto& [words, message] : refusals) {
    const Result result = esodiff(words);
    EXPECT_EQ(result.status, 2) << result;
    EXPECT_THAT(result.err, HasSubstr(message));
  }
}

}  // namespace
}  // namespace esodiff::test
