// What the page is told. tests/browser checks what it then shows.
#include "harness/store/store.hpp"
#include "interpreters/registry.hpp"
#include "tests/support/program.hpp"

namespace esodiff::test {
namespace {

using testing::HasSubstr;
using testing::Not;

class ReportCommand : public ProgramTest {
 protected:
  void save_campaign(Tally tally, Record record = {.is_finished = true}) {
    record.id = "run";
    record.command = "check";
    record.rows.push_back({"clockwise", "command", "generator", tally});
    Store(path("out")).save(record);
  }

  void save(const Finding& finding) { Store(path("out")).save(finding); }

  static Finding finding_on(const std::string& program, std::vector<std::string> explained_by) {
    return {.test_case = Case(find_language("clockwise"), program),
            .oracle = {"command"},
            .oracle_name = "command",
            .sight = Visibility::output,
            .explained_by = std::move(explained_by)};
  }

  // Up to where a browser would take the script element to end.
  std::string embedded_text() {
    const Result result = esodiff({"report", "out"});
    EXPECT_EQ(result.status, 0) << result;
    EXPECT_EQ(result.out, "out/report.html\n");
    const std::string page = read_file(path("out/report.html"));
    const std::size_t start = page.find('{', page.find("application/json"));
    return page.substr(start, page.find("</script", start) - start);
  }

  nlohmann::json data() { return nlohmann::json::parse(embedded_text()); }
};

TEST_F(ReportCommand, IsGreenOnlyForAWholeCampaignThatComparedCases) {
  save_campaign({.compared = 1200});
  EXPECT_EQ(data()["verdict"]["tone"], "good");

  save_campaign({.skipped = 1200});
  EXPECT_EQ(data()["verdict"]["title"], "Nothing was compared");

  save_campaign({.compared = 1200}, {.is_finished = false});
  EXPECT_EQ(data()["verdict"]["tone"], "warn");

  save_campaign({.compared = 1200}, {.is_finished = true, .findings = {{"removed", 1}}});
  EXPECT_EQ(data()["verdict"]["tone"], "warn");

  save_campaign({.compared = 1200}, {.is_finished = true, .rows = {{"turn", "idle", "corpus"}}});
  EXPECT_EQ(data()["verdict"]["doubts"][0], "No case was compared with idle on turn.");
}

TEST_F(ReportCommand, PutsUnexplainedFindingsFirstAndTracesWhatItCan) {
  save(finding_on("++", {"edge=halt"}));
  save(finding_on("+", {}));
  nlohmann::json report = data();
  EXPECT_EQ(report["verdict"]["title"], "2 findings, 1 unexplained");
  EXPECT_EQ(report["causes"][0]["cause"]["class"], "unexplained");
  EXPECT_EQ(report["causes"][0]["findings"][0]["recording"]["sides"].size(), 1U);
  EXPECT_EQ(report["causes"][1]["cause"]["name"], "edge=halt");
  EXPECT_EQ(report["causes"][1]["findings"][0]["recording"]["parting"], 2);
}

TEST_F(ReportCommand, DoesNotRunACaseThatCrashedAnEngineInProcess) {
  save({.test_case = Case(find_language("clockwise"), "+"),
        .kind = Kind::crash,
        .oracle = {"optimized"},
        .oracle_name = "optimized"});
  nlohmann::json finding = data()["causes"][0]["findings"][0];
  EXPECT_EQ(finding["title"], "optimized crashes");
  EXPECT_FALSE(finding.contains("recording"));
}

TEST_F(ReportCommand, NamesDamagedFilesAndShowsTheRest) {
  save(finding_on("+", {}));
  write("out/findings/cut.json", R"({"format": 1, "lang)");
  write("out/campaigns/newer.json", R"({"format": 99})");
  nlohmann::json report = data();
  EXPECT_THAT(report["problems"].dump(),
              testing::AllOf(HasSubstr("cut.json"), HasSubstr("newer.json")));
  EXPECT_EQ(report["causes"].size(), 1U);
}

TEST_F(ReportCommand, KeepsMarkupAndMalformedBytesInsideItsData) {
  Finding finding = finding_on("</script><!--{{data}}\xff", {});
  finding.actual.output = finding.detail = "</SCRIPT>\xfe";
  save(finding);
  EXPECT_THAT(embedded_text(), Not(HasSubstr("<")));
  EXPECT_EQ(data()["causes"][0]["findings"][0]["program"], "</script><!--{{data}}\\xff");
}

TEST_F(ReportCommand, ShowsOnlyTheNeighbourhoodOfADifferenceInALargeProgram) {
  save(finding_on(std::string(50'000, '+'), {"edge=halt"}));
  nlohmann::json finding = data()["causes"][0]["findings"][0];
  EXPECT_EQ(finding["recording"]["parting"], 50'000);
  EXPECT_THAT(finding["recording"]["grid"]["caption"].dump(), HasSubstr("to 50000 of 50000"));
  EXPECT_LT(finding.dump().size(), 50'000U);
}

TEST_F(ReportCommand, SetsInferredReadingsBesideTheOriginals) {
  save_campaign({.compared = 1},
                {.oracles = {{"clockwise", "command", "", {}, {{"edge", "wrap"}}}}});
  nlohmann::json matrices = data()["matrices"];
  ASSERT_EQ(matrices.size(), 1U);
  EXPECT_EQ(matrices[0]["columns"][0]["values"]["question-turns"], "accumulator");
  EXPECT_EQ(matrices[0]["columns"][1]["values"]["edge"], "wrap");
  EXPECT_TRUE(matrices[0]["rows"][1]["witnesses"]["wrap"]["recording"].contains("parting"));
}

TEST_F(ReportCommand, RefusesAFolderWithoutACampaign) {
  const Result result = esodiff({"report", "."});
  EXPECT_EQ(result.status, 2);
  EXPECT_THAT(result.err, HasSubstr("holds no campaign"));
}

}  // namespace
}  // namespace esodiff::test
