// Runs a language's two engines on the same Case, and compares whole Outcomes at random stops.
#pragma once

#include <gtest/gtest.h>

#include <algorithm>
#include <array>

#include "fuzz/cases.hpp"
#include "interpreters/core/runner.hpp"
#include "tests/support/printers.hpp"

namespace esodiff::test {

class SideBySide {
 public:
  explicit SideBySide(const Language& language)
      : language_(&language),
        reference_(language.make_reference),
        optimized_(language.make_optimized) {}

  // The last stop is the Case's budget.
  void expect_agreement(const Case& test_case) {
    reference_.load(test_case);
    optimized_.load(test_case);
    const std::uint64_t stride = random_.pick_from(std::array{3, 40, 1000, 1'000'000});
    std::uint64_t budget = 0;
    for (int stops_left = 12; budget < test_case.max_steps; --stops_left) {
      budget = stops_left == 0 ? test_case.max_steps
                               : std::min(budget + random_.below(stride), test_case.max_steps);
      ASSERT_EQ(optimized_.run_to(budget), reference_.run_to(budget))
          << test_case << "\nstopped at " << budget;
    }
  }

  // `fill` takes a Random and a Case. Now and then a setting gets a value that no fuzzer tries.
  void expect_agreement(int count, auto fill) {
    Case test_case(*language_);
    for (int made = 0; made < count && !testing::Test::HasFailure(); ++made) {
      fill(random_, test_case);
      if (random_.one_in(4)) {
        const std::size_t at = random_.below(language_->settings.size());
        const std::uint32_t most = language_->settings[at].most;
        test_case.settings.at(at) =
            random_.one_in(3) ? most : random_.below(std::min(most, 64U) + 1);
      }
      expect_agreement(test_case);
    }
  }

  void expect_agreement_on_generated(int count) {
    const auto generator = toolkit_of(*language_).make_generator();
    expect_agreement(count, [&](Random& random, Case& test_case) {
      generate_for_engines(*generator, random, test_case);
    });
  }

 private:
  const Language* language_;
  Random random_{7};
  Runner reference_;
  Runner optimized_;
};

}  // namespace esodiff::test
