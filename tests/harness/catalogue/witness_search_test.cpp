#include "harness/catalogue/witness_search.hpp"

#include <gmock/gmock.h>

#include "interpreters/registry.hpp"

namespace esodiff::test {
namespace {

TEST(WitnessSearch, WorksUnderOtherReadingsThanTheStandard) {
  const Language& language = find_language("ccwpl");
  Readings base;
  base[language.choice("wheel-start", "10").question] = 1;
  const Choice choice = language.choice("pointer-underflow", "clamp");
  const std::optional<Case> witness = search_witness(language, base, choice, {.shakes = 0});
  ASSERT_TRUE(witness);
  EXPECT_TRUE(is_witness(*witness, language, choice));
  EXPECT_THAT(language.describe(witness->readings),
              testing::ElementsAre("pointer-underflow=clamp", "wheel-start=10"));
}

}  // namespace
}  // namespace esodiff::test
