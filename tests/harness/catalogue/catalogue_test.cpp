// The catalogue's data and analyses, in process.
#include "harness/catalogue/catalogue.hpp"

#include <gmock/gmock.h>

#include <map>
#include <utility>

#include "fuzz/cases.hpp"
#include "harness/catalogue/dependence.hpp"
#include "harness/catalogue/witness_search.hpp"
#include "harness/store/case_file.hpp"
#include "interpreters/core/text.hpp"
#include "interpreters/registry.hpp"
#include "oracles/external/open.hpp"
#include "tests/support/printers.hpp"

namespace esodiff::test {
namespace {

// Those of the questions that the case consults, then of others by chance, up to a few thousand.
// `fixed` gets the questions that are left out.
std::vector<Readings> every_combination(const Case& test_case, Random& random, QuestionSet& fixed) {
  constexpr std::size_t most = 2000;
  const std::vector<Question>& questions = test_case.language->questions;
  const QuestionSet consulted = consulted_questions(test_case);
  const std::size_t first = random.below(questions.size());
  std::vector<Readings> all{test_case.readings};
  fixed.set();
  for (const bool is_consulted : {true, false}) {
    for (std::size_t turn = 0; turn < questions.size(); ++turn) {
      const std::size_t question = (first + turn) % questions.size();
      const std::size_t values = questions[question].values.size();
      if (consulted[question] != is_consulted || all.size() * values > most) {
        continue;
      }
      fixed.reset(question);
      for (const Readings& readings : std::exchange(all, {})) {
        for (std::size_t value = 0; value < values; ++value) {
          all.emplace_back(readings)[question] = value;
        }
      }
    }
  }
  return all;
}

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

TEST_P(CatalogueOf, TheTreeOfResultsAgreesWithTryingEveryCombination) {
  const Language& language = *GetParam();
  const std::unique_ptr<Generator> generator = toolkit_of(language).make_generator();
  Runner reference(language.make_reference);
  Random random(5);
  for (int trial = 0; trial < 12; ++trial) {
    Case test_case(language);
    test_case.readings = random_readings(random, language, Quirks::with);
    generator->generate(random, Audience::external, test_case);
    test_case.max_steps = 150;
    SCOPED_TRACE(testing::PrintToString(test_case));
    QuestionSet fixed;
    const std::vector<Readings> combinations = every_combination(test_case, random, fixed);
    std::map<Readings, VisibleResult> results;
    for (Case variant = test_case; const Readings& readings : combinations) {
      variant.readings = readings;
      results[readings] = visible_result(reference.run(variant));
    }

    const ResultTree tree(test_case, fixed);
    const Branch assumed{test_case.readings, tree.assumptions()};
    std::set<Choice> matter;
    bool is_constant = true;
    for (const auto& [readings, result] : results) {
      is_constant = is_constant && result == tree.own_result();
      ASSERT_TRUE(!assumed.covers(readings) || result == tree.own_result());
      for (std::size_t question = 0; question < language.questions.size(); ++question) {
        Readings own_value = readings;
        own_value[question] = test_case.readings[question];
        if (own_value != readings && visibly_differ(result, results.at(own_value))) {
          matter.insert({question, readings[question]});
        }
      }
    }
    std::set<Choice> reported;
    for (const Dependence& dependence : tree.dependences()) {
      reported.insert(dependence.choice);
      Readings changed = dependence.readings;
      changed[dependence.choice.question] = dependence.choice.value;
      EXPECT_EQ(dependence.before, results.at(dependence.readings));
      EXPECT_EQ(dependence.after, results.at(changed));
    }
    EXPECT_EQ(reported, matter);
    EXPECT_EQ(tree.portability() == Portability::portable,
              is_constant && tree.own_result().ending != Ending::runs_on);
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
