// Each Property holds on both engines, and fails on its broken one.
#include <gtest/gtest.h>

#include <algorithm>
#include <iostream>

#include "fuzz/reduce/reduce.hpp"
#include "harness/store/case_file.hpp"
#include "interpreters/registry.hpp"
#include "properties/checker.hpp"

namespace esodiff::properties {

void PrintTo(const Property& property, std::ostream* stream) { *stream << property.name; }

namespace {

std::vector<Property> all_properties() {
  std::vector<Property> all;
#define ESODIFF_LANGUAGE(name) \
  add_language_properties(find_language(#name), name##_properties(), all);
#include "interpreters/languages.def"
#undef ESODIFF_LANGUAGE
  add_common_properties(all);
  return all;
}

Rig sound_rig(EngineFactory make_engine) {
  return {.make_engine = make_engine,
          .save_and_load =
              [](const Case& test_case) { return parse_case(format_case({test_case})).test_case; },
          .reduce =
              [](const Case& start, const Predicate& predicate) {
                return reduce(start, predicate,
                              {.attempts = 1000, .shakes = 100, .whole_case = true});
              }};
}

void expect_holds(const Property& property, EngineFactory make_engine, Quirks quirks) {
  const Report report =
      check(property, sound_rig(make_engine), quirks, Sampling::from_environment());
  EXPECT_TRUE(report.has_passed) << property.statement;
  std::cout << report.text << '\n';
}

Report check_sabotaged(const Property& property) {
  Rig rig = sound_rig(property.language->make_reference);
  property.sabotage(rig);
  return check(property, std::move(rig), Quirks::without, {.trials = 100'000});
}

class Each : public testing::TestWithParam<Property> {};

TEST_P(Each, HoldsOnReference) {
  expect_holds(GetParam(), GetParam().language->make_reference, Quirks::with);
}

TEST_P(Each, HoldsOnOptimized) {
  expect_holds(GetParam(), GetParam().language->make_optimized, Quirks::without);
}

TEST_P(Each, FailsWhenBroken) {
  ASSERT_TRUE(GetParam().sabotage) << "a property needs a fault that shows it can fail";
  const Report report = check_sabotaged(GetParam());
  EXPECT_FALSE(report.has_passed);
  EXPECT_TRUE(report.shrunk_failure) << report.text;
  std::cout << "The fault showed after " << report.trials << " trials\n";
}

INSTANTIATE_TEST_SUITE_P(Property, Each, testing::ValuesIn(all_properties()), [](const auto& test) {
  std::string name = std::string(test.param.language->name) + '_' + test.param.name;
  std::ranges::replace(name, '-', '_');
  return name;
});

Property named(std::string_view name) {
  const std::vector<Property> all = all_properties();
  return all.at(std::ranges::find(all, name, &Property::name) - all.begin());
}

TEST(Checker, ShrinksAFailure) {
  const Report report = check_sabotaged(named("blank-line"));
  ASSERT_TRUE(report.shrunk_failure);
  EXPECT_LE(Grid(report.shrunk_failure->test_case.program).padded_area(), 4) << report.text;
  EXPECT_GT(Grid(report.first_failure->test_case.program).padded_area(), 4);
}

TEST(Checker, FailsWhenTooFewTrialsAreTellingOrApply) {
  Property property = named("rotation");
  const Rig rig = sound_rig(property.language->make_reference);
  EXPECT_TRUE(check(property, rig, Quirks::without, {.trials = 100}).has_passed);
  property.needs_program = false;  // The empty program has no other rotation.
  EXPECT_FALSE(check(property, rig, Quirks::without, {.trials = 100}).has_passed);
  property.check = named("determinism").check;
  const Report report = check(property, rig, Quirks::without, {.trials = 100});
  EXPECT_FALSE(report.has_passed);
  EXPECT_EQ(report.trials, 100);
}

}  // namespace
}  // namespace esodiff::properties
