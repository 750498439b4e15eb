// What every language's Toolkit promises.
#include "fuzz/toolkit.hpp"

#include <gmock/gmock.h>
#include <gtest/gtest.h>

#include <algorithm>
#include <map>

#include "fuzz/cases.hpp"
#include "fuzz/reduce/reduce.hpp"
#include "fuzz/streetcode/drawing.hpp"
#include "harness/catalogue/catalogue.hpp"
#include "interpreters/core/runner.hpp"
#include "interpreters/core/text.hpp"
#include "interpreters/registry.hpp"
#include "tests/support/printers.hpp"

namespace esodiff {
namespace {

class EveryToolkit : public testing::TestWithParam<const Language*> {
 protected:
  Case generated(Audience audience, std::uint64_t index, Readings readings = {}) {
    Random random = Random::from({static_cast<std::uint64_t>(audience), index});
    Case test_case(language_);
    test_case.readings = readings;
    if (audience == Audience::engines) {
      generate_for_engines(*generator_, random, test_case);
    } else {
      generator_->generate(random, audience, test_case);
    }
    return test_case;
  }

  // A short case that is valid under the standard readings.
  Case valid_case(Random& random) {
    for (;;) {
      Case test_case = generated(Audience::external, random.next());
      if (test_case.program.size() < 400 && reference_.run(test_case).status != Status::invalid) {
        return test_case;
      }
    }
  }

  const Language& language_ = *GetParam();
  const Toolkit& toolkit_ = toolkit_of(language_);
  std::unique_ptr<Generator> generator_ = toolkit_.make_generator();
  Runner reference_{language_.make_reference};
};

// All that another interpreter shows, which does not tell `invalid` from `error`.
std::pair<Status, std::string> seen_from_outside(const Outcome& outcome) {
  return {outcome.status == Status::invalid ? Status::error : outcome.status, outcome.output};
}

TEST_P(EveryToolkit, ACaseDependsOnlyOnItsSeed) {
  for (const Audience audience : {Audience::engines, Audience::external}) {
    Case reused(language_);
    std::set<std::string> programs;
    for (std::uint64_t seed = 0; seed < 300; ++seed) {
      Random first(seed);
      Random second(seed);
      Case fresh(language_);
      generator_->generate(first, audience, reused);
      toolkit_.make_generator()->generate(second, audience, fresh);
      ASSERT_EQ(reused, fresh) << "seed " << seed;
      programs.insert(fresh.program);
    }
    EXPECT_GT(programs.size(), 250U);
  }
}

TEST_P(EveryToolkit, CasesForEnginesAreLiveAndTheEnginesAgreeOnThem) {
  constexpr int cases = 5000;
  Runner optimized(language_.make_optimized);
  int printed = 0;
  int halted = 0;
  int unfinished = 0;
  for (int index = 0; index < cases; ++index) {
    const Case test_case = generated(Audience::engines, index);
    const Outcome& outcome = reference_.run(test_case);
    ASSERT_EQ(optimized.run(test_case), outcome) << testing::PrintToString(test_case);
    printed += outcome.output.empty() ? 0 : 1;
    halted += outcome.status == Status::halted ? 1 : 0;
    unfinished += outcome.status == Status::limit ? 1 : 0;
  }
  EXPECT_GE(printed, cases * 60 / 100);
  EXPECT_GE(halted, cases * 45 / 100);
  EXPECT_GE(unfinished, cases * 3 / 100);
}

TEST_P(EveryToolkit, CasesForOtherInterpretersEndAndPrintUnderAnyReadings) {
  constexpr int cases = 1000;
  Random random(1);
  int printed = 0;
  int ended = 0;
  for (int index = 0; index < cases; ++index) {
    const Case test_case =
        generated(Audience::external, index, random_readings(random, language_, Quirks::with));
    ASSERT_TRUE(is_utf8(test_case.program)) << testing::PrintToString(test_case);
    const Outcome& outcome = reference_.run(test_case);
    printed += outcome.output.empty() ? 0 : 1;
    ended += outcome.status == Status::limit ? 0 : 1;
  }
  EXPECT_GE(printed, cases * 70 / 100);
  EXPECT_GE(ended, cases * 97 / 100);
}

// Among the standard readings; or, if its witness needs others, among those.
TEST_P(EveryToolkit, EveryReadingShowsFromOutside) {
  constexpr std::size_t cases = 3000;
  std::map<Readings, std::vector<Case>> made;
  for (const CatalogueEntry& entry : load_catalogue(language_)) {
    ASSERT_EQ(entry.witnesses.size(), entry.question->values.size() - 1) << entry.question->id;
    for (const Witness& witness : entry.witnesses) {
      Readings others = witness.test_case.readings;
      others[witness.choice.question] = 0;
      std::vector<Case>& pool = made[others];
      std::size_t shown = 0;
      for (std::size_t at = 0; at < cases && shown < cases / 300; ++at) {
        if (at == pool.size()) {
          pool.push_back(generated(Audience::external, at, others));
        }
        Case test_case = pool[at];
        const auto before = seen_from_outside(reference_.run(test_case));
        test_case.readings = witness.test_case.readings;
        if (before.first != Status::limit &&
            seen_from_outside(reference_.run(test_case)) != before) {
          ++shown;
        }
      }
      EXPECT_GE(shown, cases / 300) << language_.describe(witness.choice);
    }
  }
}

TEST_P(EveryToolkit, EditsChangeOnlyTheProgramAndMostlyKeepItValid) {
  constexpr int cases = 500;
  Random random(2);
  for (const bool crosses : {false, true}) {
    int valid = 0;
    int changed = 0;
    for (int index = 0; index < cases; ++index) {
      const Case before = valid_case(random);
      Case after = before;
      if (crosses) {
        toolkit_.crossover(random, valid_case(random), after);
      } else {
        toolkit_.mutate(random, after);
      }
      valid += reference_.run(after).status == Status::invalid ? 0 : 1;
      changed += after.program == before.program ? 0 : 1;
      after.program = before.program;
      ASSERT_EQ(after, before);
    }
    EXPECT_GE(valid, cases * 85 / 100) << (crosses ? "crossover" : "mutate");
    EXPECT_GE(changed, cases * 60 / 100) << (crosses ? "crossover" : "mutate");
  }
}

TEST_P(EveryToolkit, MutationLeadsFromNothingToAProgramThatPrintsAndHalts) {
  Random random(3);
  int arrivals = 0;
  for (int walk = 0; walk < 200; ++walk) {
    Case test_case(language_, "", std::string(4, toolkit_.input_alphabet.front()), 300);
    for (int edit = 0; edit < 60 && test_case.program.size() < 1000; ++edit) {
      toolkit_.mutate(random, test_case);
      const Outcome& outcome = reference_.run(test_case);
      if (outcome.status == Status::halted && !outcome.output.empty()) {
        ++arrivals;
        break;
      }
    }
  }
  EXPECT_GT(arrivals, 0);
}

TEST_P(EveryToolkit, TakesAnyText) {
  Random random(4);
  const auto any_text = [&] {
    std::string text;
    for (int left = random.below(random.one_in(2) ? 4 : 60); left > 0; --left) {
      text += random.one_in(8) ? std::string(1, static_cast<char>(random.below(256)))
              : random.one_in(5)
                  ? std::string(1, random.pick("\n\n\r"))
                  : encode_utf8(std::u32string(1, random.pick_from(toolkit_.alphabet)));
    }
    return Case(language_, text, "", 200);
  };
  for (int index = 0; index < 1000; ++index) {
    Case test_case = any_text();
    SCOPED_TRACE(printable(test_case.program));
    if (toolkit_.features != nullptr) {
      ASSERT_FALSE(toolkit_.features(test_case).empty());
    }
    Reduction refusing(test_case, [](const Case&) { return false; }, 20);
    for (const Pass pass : toolkit_.passes) {
      pass(refusing);
    }
    ASSERT_EQ(refusing.best(), test_case);
    toolkit_.crossover(random, any_text(), test_case);
    toolkit_.mutate(random, test_case);
    ASSERT_LT(test_case.program.size(), 100'000U);
  }
}

INSTANTIATE_TEST_SUITE_P(, EveryToolkit,
                         testing::ValuesIn(all_languages().begin(), all_languages().end()),
                         [](const auto& instance) { return std::string(instance.param->name); });

// The first `count` cases for other interpreters that satisfy `predicate`.
std::vector<Case> first_cases(std::string_view language, std::size_t count,
                              const Predicate& predicate) {
  Case test_case(find_language(language));
  const auto generator = toolkit_of(*test_case.language).make_generator();
  Random random(5);
  std::vector<Case> cases;
  for (int left = 20'000; left > 0 && cases.size() < count; --left) {
    generator->generate(random, Audience::external, test_case);
    if (test_case.program.size() < 1000 && predicate(test_case)) {
      cases.push_back(test_case);
    }
  }
  EXPECT_EQ(cases.size(), count);
  return cases;
}

bool output_depends_on(std::string_view assignment, const Case& test_case) {
  const Choice choice = test_case.language->parse_choice(assignment);
  Case other = test_case;
  other.readings[choice.question] = choice.value;
  return run_reference(test_case).output != run_reference(other).output;
}

TEST(StreetcodeToolkit, GeneratesEveryKindOfMoveAndRefusal) {
  std::set<std::string> seen;
  for (const Case& test_case : first_cases("streetcode", 2000, [](const Case&) { return true; })) {
    seen.merge(toolkit_of(*test_case.language).features(test_case));
  }
  EXPECT_THAT(seen,
              testing::IsSupersetOf({"dead end", "left turn", "right turn", "U-turn",
                                     "three-way junction", "four-way junction", "start heading"}));
  EXPECT_THAT(seen, testing::Contains(testing::StartsWith("invalid")).Times(4));
}

TEST(StreetcodeToolkit, ShrinksANetworkToOneWalledJunction) {
  const Predicate predicate = [](const Case& test_case) {
    return streetcode::is_well_drawn(test_case) && output_depends_on("leftmost=viewer", test_case);
  };
  for (const Case& test_case : first_cases("streetcode", 20, predicate)) {
    const Case reduced = reduce(test_case, predicate);
    EXPECT_LE(size_of(reduced).front(), 42U) << reduced.program;
    EXPECT_THAT(toolkit_of(*test_case.language).features(reduced),
                testing::Each(testing::EndsWith("junction")));
  }
}

TEST(CcwplToolkit, ShrinksAProgramByWholeCommands) {
  const Predicate predicate = [](const Case& test_case) {
    return output_depends_on("nor-cache=clears", test_case);
  };
  for (const Case& test_case : first_cases("ccwpl", 20, predicate)) {
    const Case reduced = reduce(test_case, predicate);
    EXPECT_LE(reduced.program.size(), 29U) << reduced.program;
    EXPECT_THAT(toolkit_of(*test_case.language).features(reduced),
                testing::IsSupersetOf({"cache", "nor", "write"}));
  }
}

}  // namespace
}  // namespace esodiff
