#include "harness/survey/ruled_out.hpp"

#include <gmock/gmock.h>

#include "interpreters/registry.hpp"
#include "tests/support/paths.hpp"

namespace esodiff::test {
namespace {

TEST(RuledOut, TheRecordIsWhatThePublishedExamplesGive) {
  if (!examples_folder()) {
    GTEST_SKIP() << no_examples;
  }
  const Language& language = find_language("clockwise");
  EXPECT_EQ(ruled_out_on_record(language), ruled_out_by(language, *examples_folder()));
}

}  // namespace
}  // namespace esodiff::test
