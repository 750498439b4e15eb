// What every language's Toolkit promises.
#include "fuzz/toolkit.hpp"

#include <gmock/gmock.h>
#include <gtest/gtest.h>

#include <algorithm>

#include "fuzz/cases.hpp"
#include "fuzz/reduce/reduce.hpp"
#include "fuzz/streetcode/drawing.hpp"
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
    Case subject(language_);
    subject.readings = readings;
    if (audience == Audience::engines) {
      generate_for_engines(*generator_, random, subject);
    } else {
      generator_->generate(random, audience, subject);
    }
    return subject;
  }

  // A short case that is valid under the standard readings.
  Case valid_case(Random& random) {
    for (;;) {
      Case subject = generated(Audience::external, random.next());
      if (subject.program.size() < 400 && reference_.run(subject).status != Status::invalid) {
        return subject;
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
    const Case subject = generated(Audience::engines, index);
    const Outcome& outcome = reference_.run(subject);
    ASSERT_EQ(optimized.run(subject), outcome) << testing::PrintToString(subject);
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
    const Case subject =
        generated(Audience::external, index, random_readings(random, language_, Quirks::with));
    ASSERT_TRUE(is_utf8(subject.program)) << testing::PrintToString(subject);
    const Outcome& outcome = reference_.run(subject);
    printed += outcome.output.empty() ? 0 : 1;
    ended += outcome.status == Status::limit ? 0 : 1;
  }
  EXPECT_GE(printed, cases * 70 / 100);
  EXPECT_GE(ended, cases * 97 / 100);
}

TEST_P(EveryToolkit, EveryReadingShowsFromOutside) {
  constexpr std::size_t cases = 3000;
  std::vector<std::pair<Case, std::pair<Status, std::string>>> standard;
  for (std::size_t index = 0; index < cases; ++index) {
    const Case subject = generated(Audience::external, index);
    if (const Outcome& outcome = reference_.run(subject); outcome.status != Status::limit) {
      standard.emplace_back(subject, seen_from_outside(outcome));
    }
  }
  for (std::size_t question = 0; question < language_.questions.size(); ++question) {
    for (std::size_t value = 1; value < language_.questions[question].values.size(); ++value) {
      const Choice choice{question, static_cast<std::uint8_t>(value)};
      std::size_t shown = 0;
      for (std::size_t at = 0; at < standard.size() && shown < cases / 300; ++at) {
        Case subject = standard[at].first;
        subject.readings[question] = choice.value;
        shown += seen_from_outside(reference_.run(subject)) == standard[at].second ? 0 : 1;
      }
      EXPECT_GE(shown, cases / 300) << language_.describe(choice);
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
    Case subject(language_, "", std::string(4, toolkit_.input_alphabet.front()), 300);
    for (int edit = 0; edit < 60 && subject.program.size() < 1000; ++edit) {
      toolkit_.mutate(random, subject);
      const Outcome& outcome = reference_.run(subject);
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
    Case subject = any_text();
    SCOPED_TRACE(printable(subject.program));
    if (toolkit_.features != nullptr) {
      ASSERT_FALSE(toolkit_.features(subject).empty());
    }
    Reduction refusing(subject, [](const Case&) { return false; }, 20);
    for (const Pass pass : toolkit_.passes) {
      pass(refusing);
    }
    ASSERT_EQ(refusing.best(), subject);
    toolkit_.crossover(random, any_text(), subject);
    toolkit_.mutate(random, subject);
    ASSERT_LT(subject.program.size(), 100'000U);
  }
}

INSTANTIATE_TEST_SUITE_P(, EveryToolkit,
                         testing::ValuesIn(all_languages().begin(), all_languages().end()),
                         [](const auto& instance) { return std::string(instance.param->name); });

// The first `count` cases for other interpreters that satisfy `predicate`.
std::vector<Case> first_cases(std::string_view language, std::size_t count,
                              const Predicate& predicate) {
  Case subject(find_language(language));
  const auto generator = toolkit_of(*subject.language).make_generator();
  Random random(5);
  std::vector<Case> cases;
  for (int left = 20'000; left > 0 && cases.size() < count; --left) {
    generator->generate(random, Audience::external, subject);
    if (subject.program.size() < 1000 && predicate(subject)) {
      cases.push_back(subject);
    }
  }
  EXPECT_EQ(cases.size(), count);
  return cases;
}

bool output_depends_on(std::string_view assignment, const Case& subject) {
  const Choice choice = subject.language->parse_choice(assignment);
  Case other = subject;
  other.readings[choice.question] = choice.value;
  return run_reference(subject).output != run_reference(other).output;
}

TEST(StreetcodeToolkit, GeneratesEveryKindOfMoveAndRefusal) {
  std::set<std::string> seen;
  for (const Case& subject : first_cases("streetcode", 2000, [](const Case&) { return true; })) {
    seen.merge(toolkit_of(*subject.language).features(subject));
  }
  EXPECT_THAT(seen,
              testing::IsSupersetOf({"dead end", "left turn", "right turn", "U-turn",
                                     "three-way junction", "four-way junction", "start heading"}));
  EXPECT_THAT(seen, testing::Contains(testing::StartsWith("invalid")).Times(4));
}

TEST(StreetcodeToolkit, ShrinksANetworkToOneWalledJunction) {
  const Predicate predicate = [](const Case& subject) {
    return streetcode::is_well_drawn(subject) && output_depends_on("leftmost=viewer", subject);
  };
  for (const Case& subject : first_cases("streetcode", 20, predicate)) {
    const Case reduced = reduce(subject, predicate);
    EXPECT_LE(size_of(reduced).front(), 42U) << reduced.program;
    EXPECT_THAT(toolkit_of(*subject.language).features(reduced),
                testing::Each(testing::EndsWith("junction")));
  }
}

TEST(CcwplToolkit, ShrinksAProgramByWholeCommands) {
  const Predicate predicate = [](const Case& subject) {
    return output_depends_on("nor-cache=clears", subject);
  };
  for (const Case& subject : first_cases("ccwpl", 20, predicate)) {
    const Case reduced = reduce(subject, predicate);
    EXPECT_LE(reduced.program.size(), 29U) << reduced.program;
    EXPECT_THAT(toolkit_of(*subject.language).features(reduced),
                testing::IsSupersetOf({"cache", "nor", "write"}));
  }
}

}  // namespace
}  // namespace esodiff
