#include "harness/catalogue/examples.hpp"

#include <gmock/gmock.h>

#include "interpreters/core/error.hpp"
#include "interpreters/registry.hpp"

namespace esodiff::test {
namespace {

using testing::ElementsAre;
using testing::HasSubstr;
using testing::ThrowsMessage;

TEST(Examples, RuleOutTheValuesThatGiveAnotherResult) {
  const Language& language = find_language("brainfuck");
  const ExampleVerdict verdict =
      judge_examples({{"a.b", Case(language, "+,+."), Status::halted, "\2"}}).at(0);
  std::vector<std::string> excluded;
  for (const Exclusion& exclusion : verdict.exclusions) {
    excluded.push_back(language.describe(exclusion.choice));
    EXPECT_FALSE(exclusion.rescue);
  }
  EXPECT_THAT(excluded, ElementsAre("eof=zero", "eof=minus-one", "eof=error", "eof=halt"));
}

TEST(Examples, TheRunsOfOneProgramMustHoldUnderTheSameReadings) {
  const Case test_case(find_language("brainfuck"), "+,+.");
  const std::vector<ExampleVerdict> verdicts =
      judge_examples({{"both.b", test_case, Status::halted, "\2"},
                      {"one.b", test_case, Status::halted, "\1"},
                      {"both.b", test_case, Status::halted, "\1"}});
  ASSERT_EQ(verdicts.size(), 2U);
  EXPECT_FALSE(verdicts[0].is_possible);
  EXPECT_TRUE(verdicts[1].is_possible);
}

TEST(Examples, ABadLineIsNamedByItsNumber) {
  const TemporaryFolder folder;
  write_file_atomically(folder.path() / "a.turn", ">");
  write_file_atomically(folder.path() / "expected.jsonl",
                        R"({"program": "a.turn", "status": "halted"})"
                        "\n\n{}\n");
  EXPECT_THAT([&] { (void)load_examples(folder.path()); },
              ThrowsMessage<Error>(HasSubstr("line 3: the field 'program' is missing")));
}

}  // namespace
}  // namespace esodiff::test
