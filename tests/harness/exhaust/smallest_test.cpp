#include "harness/exhaust/smallest.hpp"

#include <gtest/gtest.h>

#include "harness/catalogue/catalogue.hpp"
#include "interpreters/registry.hpp"

namespace esodiff {
namespace {

std::optional<WitnessSearch> seek_from(const char* name, const char* program, const char* reading,
                                       std::uint64_t most_cases = 100'000) {
  Case witness(find_language(name), program);
  const Choice choice = witness.language->parse_choice(reading);
  witness.readings[choice.question] = choice.value;
  auto search = seek_smaller_witness(witness, choice, most_cases);
  EXPECT_TRUE(is_witness(witness, *witness.language, choice));
  EXPECT_TRUE(!search || !search->smaller ||
              is_witness(*search->smaller, *witness.language, choice));
  return search;
}

TEST(Smallest, FindsTheLeastOfAPaddedWitness) {
  const auto search = seek_from("turn", ">../.N", "partial-byte=padded");
  ASSERT_TRUE(search && search->smaller);
  EXPECT_EQ(search->cells, 3);
  EXPECT_EQ(Grid(search->smaller->program).padded_area(), 3);
}

TEST(Smallest, ClearsEverythingBelowASmallestWitness) {
  const auto search = seek_from("turn", ">/N", "partial-byte=padded");
  EXPECT_EQ(search->cells, 3);
  EXPECT_FALSE(search->smaller);
}

TEST(Smallest, ReachesLineEndingsShortRowsAndTheWitnesssOwnCharacters) {
  EXPECT_EQ(seek_from("plusorminus2", "++-\n", "final-newline=opens-row")->cells, 1);
  EXPECT_EQ(seek_from("plusorminus2", "-V+ \n--", "columns-measured=all")->cells, 2);
  EXPECT_EQ(seek_from("plusorminus2", "--\x1f", "white-space=unicode")->smaller.value().program,
            "\x1f\n");
  EXPECT_TRUE(seek_from("clockwise", "  R\n\nR R", "short-rows=outside", 1'000'000)->smaller);
}

TEST(Smallest, ClaimsOnlyWhatItHasCleared) {
  const auto search = seek_from("turn", ">/N", "partial-byte=padded", 20);
  EXPECT_EQ(search->cases, 20);
  EXPECT_EQ(search->cells, 2);
  EXPECT_FALSE(seek_from("plusorminus2", "-\u00a0", "white-space=unicode"));
  EXPECT_FALSE(seek_from("plusorminus2", "\n+-", "blank-rows=dropped"));
}

// The whole proof of the larger ones is `esodiff exhaust LANG --witnesses`.
TEST(Smallest, TheCataloguesMarksStandUpToAQuickSearch) {
  int marked = 0;
  for (const Language* language : all_languages()) {
    for (const CatalogueEntry& entry : load_catalogue(*language)) {
      for (const Witness& witness : entry.witnesses) {
        if (!witness.smallest_within.empty()) {
          ++marked;
          const auto search = seek_smaller_witness(witness.test_case, witness.choice, 100'000);
          ASSERT_TRUE(search) << language->describe(witness.choice);
          EXPECT_FALSE(search->smaller) << language->describe(witness.choice);
          EXPECT_EQ(search->scope, witness.smallest_within);
        }
      }
    }
  }
  EXPECT_GT(marked, 0);
}

}  // namespace
}  // namespace esodiff
