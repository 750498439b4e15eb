#include "interpreters/core/blank_ending.hpp"

#include <gmock/gmock.h>

#include "interpreters/registry.hpp"

namespace esodiff {
namespace {

TEST(BlankEnding, IsNamedByItsLineWhenItEmptiesAProgram) {
  for (const char* program : {"+-\n--\n\n", "+-\r\n--\r\n\r\n", "+-\n-- \n  "}) {
    EXPECT_THAT(blank_ending_warning(Case(find_language("plusorminus2"), program)),
                testing::Optional(testing::StartsWith("line 3 is blank")));
  }
}

TEST(BlankEnding, IsPassedOverWhenItIsNotToBlame) {
  for (const char* program : {"", "\n\n", "+-", "+-\n", "+-\n\n--\n\n"}) {
    EXPECT_EQ(blank_ending_warning(Case(find_language("plusorminus2"), program)), std::nullopt);
  }
  EXPECT_EQ(blank_ending_warning(Case(find_language("turn"), ">\\N\n\n")), std::nullopt);
}

}  // namespace
}  // namespace esodiff
