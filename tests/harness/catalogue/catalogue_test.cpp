// The catalogue's data and analyses, in process.
#include "harness/catalogue/catalogue.hpp"

#include <gmock/gmock.h>

#include <utility>

#include "harness/store/case_file.hpp"
#include "interpreters/core/text.hpp"
#include "interpreters/registry.hpp"
#include "oracles/external/open.hpp"
#include "tests/support/printers.hpp"

namespace esodiff::test {
namespace {

class CatalogueOf : public testing::TestWithParam<const Language*> {};

TEST_P(CatalogueOf, EveryValueHasAMeaningAndAWitnessThatEnds) {
  for (const CatalogueEntry& entry : load_catalogue(*GetParam())) {
    SCOPED_TRACE(entry.question->id);
    EXPECT_NE(entry.question->basis, "");
    EXPECT_THAT(entry.question->meanings, testing::Each(testing::Ne("")));
    EXPECT_EQ(entry.witnesses.size(), entry.question->values.size() - 1);
    for (const Witness& witness : entry.witnesses) {
      Case standard = witness.test_case;
      standard.readings[witness.choice.question] = 0;
      const auto run = witness.choice.value >= entry.question->values_in_both_engines()
                           ? [](const Case& test_case) { return run_reference(test_case); }
                           : run_optimized;
      const Outcome one = run(standard);
      const Outcome other = run(witness.test_case);
      EXPECT_THAT((std::vector{one.status, other.status}),
                  testing::Each(testing::Ne(Status::limit)));
      EXPECT_TRUE(one.output != other.output ||
                  (one.status == Status::halted) != (other.status == Status::halted))
          << witness.test_case;
    }
  }
}

INSTANTIATE_TEST_SUITE_P(Languages, CatalogueOf,
                         testing::ValuesIn(all_languages().begin(), all_languages().end()),
                         [](const auto& test) { return std::string(test.param->name); });

class SideOf : public testing::TestWithParam<std::string> {};

TEST_P(SideOf, AnOriginalIsTheOneThatItsProfileNames) {
  OracleSource source;
  try {
    source = open_external(parse_oracle_spec(GetParam()), nullptr);
  } catch (const Error& absent) {
    GTEST_SKIP() << absent.what();
  }
  const std::unique_ptr<Oracle> original = source.make();
  for (const CatalogueEntry& entry : load_catalogue(*source.language)) {
    for (const Witness& witness : entry.witnesses) {
      Case test_case = witness.test_case;
      test_case.readings = source.profile;
      const std::size_t question = witness.choice.question;
      const std::vector<VisibleResult> results = results_by_value(test_case, question);
      // A witness that needs another reading may show nothing under the profile.
      EXPECT_TRUE(singles_out(results, witness.choice.value) || !witness.needs().empty())
          << test_case;
      const Answer& answer =
          original->ask(test_case, {.steps = test_case.max_steps, .patience = 10});
      if (answer.conduct == AnswerKind::skipped && !is_utf8(test_case.input)) {
        continue;  // The Python worker hands over text.
      }
      EXPECT_EQ(answer.conduct, AnswerKind::answered) << answer.detail << test_case;
      EXPECT_EQ(describe(visible_result(answer.outcome)),
                describe(results[source.profile[question]]))
          << test_case;
    }
  }
}

INSTANTIATE_TEST_SUITE_P(Originals, SideOf,
                         testing::Values("turn-java", "clockwise-python", "plusorminus2-python"));

TEST(CatalogueFiles, ACaseThatShowsNoDifferenceIsRefusedAsAWitness) {
  const TemporaryFolder corpus;
  const Language& language = find_language("clockwise");
  const Choice choice = language.choice("edge", "halt");
  Case ring(language, " R\nRR");
  ring.readings[choice.question] = choice.value;
  save_case(witness_path(corpus.path(), language, choice), {ring});
  EXPECT_THAT([&] { (void)load_catalogue(language, corpus.path()); },
              testing::ThrowsMessage<Error>(testing::HasSubstr("is no witness of edge=halt")));
}

TEST(CatalogueFiles, AMarkOfSmallestDoesNotCoverALargerWitness) {
  const TemporaryFolder corpus;
  const Language& language = find_language("plusorminus2");
  const Choice choice = language.choice("output", "byte");
  write_file_atomically(corpus.path() / "plusorminus2/witnesses/smallest.txt",
                        "output=byte 2 some scope\n");
  for (const auto& [program, scope] : {std::pair("--", "some scope"), std::pair("---", "")}) {
    Case test_case(language, program);
    test_case.readings[choice.question] = choice.value;
    save_case(witness_path(corpus.path(), language, choice), {test_case});
    EXPECT_EQ(
        load_catalogue(language, corpus.path())[choice.question].witnesses.at(0).smallest_within,
        scope);
  }
}

}  // namespace
}  // namespace esodiff::test
