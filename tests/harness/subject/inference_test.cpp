#include "harness/subject/inference.hpp"

#include <gmock/gmock.h>

#include "harness/catalogue/catalogue.hpp"
#include "interpreters/registry.hpp"
#include "oracles/interrupt.hpp"
#include "tests/support/stranger.hpp"

namespace esodiff::test {
namespace {

TEST(Inference, SettlesForksGapsAndQuirksTogether) {
  const Language& language = find_language("clockwise");
  const std::vector<std::string> choices{"input-bits=8", "edge=halt", "question-turns=accumulator"};
  Interview interview(stranger(language, {readings_taking(language, choices)}));
  const Inference inference = infer_readings(interview.prober, {});
  EXPECT_EQ(language.describe(inference.readings), choices);
  for (const std::string& choice : choices) {
    EXPECT_TRUE(inference.determined[language.parse_choice(choice).question]) << choice;
  }
  EXPECT_TRUE(inference.others.empty());
  EXPECT_TRUE(inference.contradicted.none());
}

TEST(Inference, TellsValuesApartThatPartOnlyAfterManySteps) {
  const Language& language = find_language("brainfuck");
  const std::vector<std::string> choices{"cell-width=32", "tape-length=30000"};
  std::vector<Case> witnesses;
  for (const CatalogueEntry& entry : load_catalogue(language)) {
    for (const Witness& witness : entry.witnesses) {
      witnesses.push_back(witness.test_case);
    }
  }
  Interview interview(stranger(language, {readings_taking(language, choices)}));
  const Inference inference = infer_readings(interview.prober, {}, witnesses);
  EXPECT_EQ(language.describe(inference.readings), choices);
  EXPECT_TRUE(inference.determined[question_named(language, "cell-width")]);
}

TEST(Inference, AGapWithNoKnownValueGetsAnExample) {
  const Language& language = find_language("brainfuck");
  const std::size_t eof = question_named(language, "eof");
  const Habits pads{
      .take_input = [](const std::string& input) { return input + std::string(999, '*'); }};
  Interview interview(stranger(language, pads));
  const Inference inference = infer_readings(interview.prober, {});
  ASSERT_TRUE(inference.others.contains(eof));
  EXPECT_EQ(inference.others.size(), 1U);
  EXPECT_FALSE(inference.determined[eof]);
  const GapExample& example = inference.others.at(eof);
  EXPECT_TRUE(consulted_questions(example.test_case)[eof]);
  EXPECT_TRUE(compare(example.expected, example.actual, Visibility::output));
}

TEST(Inference, WithoutTimeClaimsNothingAndSaysSo) {
  const Language& language = find_language("clockwise");
  Interview interview(stranger(language));
  const Deadline deadline(0);
  const Inference inference = infer_readings(interview.prober, {});
  EXPECT_TRUE(inference.determined.none());
  EXPECT_EQ(inference.out_of_time.count(), language.questions.size());
}

}  // namespace
}  // namespace esodiff::test
