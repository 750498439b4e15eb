#include "harness/catalogue/dependence.hpp"

#include <gmock/gmock.h>

#include <map>
#include <set>
#include <utility>

#include "fuzz/cases.hpp"
#include "fuzz/toolkit.hpp"
#include "interpreters/registry.hpp"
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

class DependenceIn : public testing::TestWithParam<const Language*> {};

TEST_P(DependenceIn, TheTreeOfResultsAgreesWithTryingEveryCombination) {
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

INSTANTIATE_TEST_SUITE_P(Languages, DependenceIn,
                         testing::ValuesIn(all_languages().begin(), all_languages().end()),
                         [](const auto& test) { return std::string(test.param->name); });

}  // namespace
}  // namespace esodiff::test
