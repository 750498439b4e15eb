#include "harness/diagnosis/finding_book.hpp"

#include <gmock/gmock.h>

#include "interpreters/registry.hpp"

namespace esodiff::test {
namespace {

Finding caused_by(std::set<std::string> cause, const std::string& rule = {}) {
  return {.test_case = Case(find_language("clockwise"), "+"),
          .oracle = {"command"},
          .oracle_name = "command",
          .cause = std::move(cause),
          .departure = rule.empty() ? std::nullopt : std::optional(Departure{rule})};
}

void book_explained(FindingBook& book, const std::vector<std::string>& readings) {
  Finding finding = caused_by({readings.begin(), readings.end()});
  finding.explained_by = readings;
  if (book.count_explained(finding)) {
    book.keep(finding);
  }
}

TEST(FindingBook, SavesACauseBeforeItAnnouncesItAndOnlyOnce) {
  const TemporaryFolder folder;
  const Store store(folder.path());
  std::vector<std::string> announced;
  FindingBook book(store, [&](const Finding&, const fs::path& path) {
    announced.push_back(load_finding(path).departure.value().rule);
  });
  const std::string id = book.keep(caused_by({"+"}, "increment"));
  EXPECT_EQ(book.keep(caused_by({"R", "?"}, "increment")), id);
  book.keep(caused_by({"+"}, "reset"));
  EXPECT_THAT(announced, testing::ElementsAre("increment", "reset"));
  EXPECT_EQ(book.counts().at(id), 2U);
}

TEST(FindingBook, AMixOfReportedCausesIsNoNewFindingInEitherOrder) {
  const std::vector<std::string> mix{"edge=halt", "input-bits=8"};
  for (const bool mix_comes_first : {false, true}) {
    FindingBook book;
    book_explained(book, mix_comes_first ? mix : std::vector{mix[0]});
    book_explained(book, {mix[1]});
    EXPECT_EQ(book.findings().size(), 2U);
    book_explained(book, mix_comes_first ? std::vector{mix[0]} : mix);
    const std::vector<Finding> findings = book.findings();
    ASSERT_EQ(findings.size(), 2U);
    EXPECT_EQ(findings[0].cause.size() + findings[1].cause.size(), 2U);
    EXPECT_EQ(findings[0].count + findings[1].count, 3U);
  }
}

TEST(FindingBook, ALocatedFindingTakesOverThoseThatItExplains) {
  FindingBook book;
  const std::string vague = book.keep(caused_by({"R"}));
  Finding unrelated = caused_by({"S"});
  unrelated.test_case.program = "S";
  book.keep(unrelated);
  const std::string located = book.keep(caused_by({"+", "R"}, "increment"));
  EXPECT_THAT(book.replace_unlocated(located, [](const Case& one) { return one.program == "+"; }),
              testing::ElementsAre(vague));
  EXPECT_EQ(book.findings().size(), 2U);
  EXPECT_EQ(book.counts().at(located), 2U);
}

TEST(FindingBook, AnUnknownCauseIsNeverFamiliar) {
  FindingBook book;
  book.keep(caused_by({"R"}));
  int familiar = 0;
  for (int round = 0; round < 50; ++round) {
    EXPECT_FALSE(book.count_if_familiar(caused_by({"S"}), true));
    familiar += book.count_if_familiar(caused_by({"R", "S"}), true) ? 1 : 0;
  }
  EXPECT_GT(familiar, 25);
  EXPECT_EQ(book.findings().at(0).count, familiar + 1);
}

}  // namespace
}  // namespace esodiff::test
