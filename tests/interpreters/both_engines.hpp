// Runs a case on a language's two engines, for tests that hold of both.
#pragma once

#include <gtest/gtest.h>

#include "interpreters/core/runner.hpp"
#include "interpreters/registry.hpp"
#include "tests/support/printers.hpp"

namespace esodiff::test {

// The reference's Outcome, after checking that the optimized engine gives the same.
inline Outcome run_on_both(const Case& test_case) {
  Outcome outcome = run_reference(test_case);
  EXPECT_EQ(run_optimized(test_case), outcome) << test_case;
  return outcome;
}

}  // namespace esodiff::test
