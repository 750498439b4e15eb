#include "fuzz/reduce/reduce.hpp"

#include <gtest/gtest.h>

#include "harness/diagnosis/shrink.hpp"
#include "interpreters/registry.hpp"
#include "oracles/engine_oracle.hpp"
#include "tests/support/faulty_oracle.hpp"
#include "tests/support/printers.hpp"

namespace esodiff::test {
namespace {

Case cluttered_case() {
  return Case(find_language("turn"), "..#/..\n.>.N.#\n\\.O..Z\n", "some input", 500);
}

TEST(Reduce, DropsAllThatThePredicateDoesNotNeed) {
  const auto predicate = [](const Case& it) {
    return it.program.find('O') != std::string::npos && it.input.find('p') != std::string::npos &&
           it.max_steps >= 7;
  };
  const Case reduced = reduce(cluttered_case(), predicate, {.whole_case = true});
  EXPECT_EQ(reduced.program, "O");
  EXPECT_EQ(reduced.input, "p");
  EXPECT_EQ(reduced.max_steps, 7);
}

TEST(Reduce, KeepsACaseThatCannotShrink) {
  const Case start = cluttered_case();
  EXPECT_EQ(reduce(start, [&](const Case& it) { return it == start; }, {.shakes = 100}), start);
}

TEST(Reduce, DoesNotSlipToAnotherKindOfDifference) {
  const auto two_bugs = [](const Case& test_case, const auto& sound) {
    Answer answer = sound(test_case);
    if (test_case.program.find('O') == std::string::npos) {
      answer.conduct = AnswerKind::crash;
    } else {
      ++answer.outcome.steps;
    }
    return answer;
  };
  const OracleSource source = with_mistake(optimized_oracle(find_language("turn")), two_bugs);
  Judge judge(source);
  Finding finding{.test_case = cluttered_case()};
  ASSERT_EQ(retry(judge, finding), Verdict::differed);
  const Finding reduced = shrink(judge, source, finding, 600);
  EXPECT_EQ(reduced.kind, Kind::steps);
  EXPECT_NE(reduced.test_case.program.find('O'), std::string::npos);
  EXPECT_LE(reduced.test_case.program.size(), 2) << reduced.test_case.program;
}

}  // namespace
}  // namespace esodiff::test
