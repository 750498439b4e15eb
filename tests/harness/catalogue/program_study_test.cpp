#include "harness/catalogue/program_study.hpp"

#include <gtest/gtest.h>

#include <algorithm>

#include "interpreters/registry.hpp"

namespace esodiff {
namespace {

TEST(ProgramStudy, ARefusedProgramIsNotPortable) {
  const ProgramStudy study =
      study_program(Case(find_language("streetcode"), "^^O;"), Inputs::also_generated);
  EXPECT_TRUE(study.refusal);
  EXPECT_NE(study.portability, Portability::portable);
  EXPECT_TRUE(study.is_for_any_input);
}

TEST(ProgramStudy, TriesInputsOnAProgramThatReadsAndNamesItsGaps) {
  const Case echo(find_language("streetcode"), "     \nC^IO;");
  EXPECT_EQ(study_program(echo, Inputs::own).inputs.size(), 1);
  const ProgramStudy study = study_program(echo, Inputs::also_generated);
  EXPECT_EQ(study.inputs.size(), 8);
  EXPECT_EQ(std::ranges::count(study.gaps, echo.language->parse_choice("eof=zero").question,
                               &ReachedGap::question),
            1);
}

}  // namespace
}  // namespace esodiff
