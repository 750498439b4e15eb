#include "harness/campaign/syllabus.hpp"

#include <gmock/gmock.h>

#include "interpreters/registry.hpp"
#include "tests/support/printers.hpp"
#include "tests/support/stranger.hpp"

namespace esodiff::test {
namespace {

TEST(Syllabus, ShowsEveryRuleInCasesThatEndAndReachNoGap) {
  for (const char* name : {"brainfuck", "clockwise"}) {
    const Language& language = find_language(name);
    const Terms terms{{.input = InputForm::line}};
    RuleUse use(language);
    std::set<std::size_t> shown;
    for (const Case& lesson : make_syllabus(language, {}, terms, 1, 100)) {
      use.run(lesson);
      EXPECT_NE(use.outcome().status, Status::limit) << lesson;
      EXPECT_TRUE((consulted_questions(lesson) & gaps_of(language)).none()) << lesson;
      EXPECT_TRUE(shaped_input(terms.conventions, lesson.input)) << lesson;
      for (std::size_t rule = 0; rule < language.rules.size(); ++rule) {
        if (!shown.contains(rule) && use.shows({rule})) {
          shown.insert(rule);
        }
      }
    }
    EXPECT_EQ(shown.size(), language.rules.size()) << name;
  }
}

TEST(Syllabus, FollowsItsSeed) {
  const auto syllabus = [](std::uint64_t seed) {
    return make_syllabus(find_language("clockwise"), {}, {}, seed, 10);
  };
  EXPECT_EQ(syllabus(1), syllabus(1));
  EXPECT_NE(syllabus(1), syllabus(2));
}

}  // namespace
}  // namespace esodiff::test
