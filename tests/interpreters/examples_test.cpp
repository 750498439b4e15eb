// Whole programs: the published examples and our own, as they are and as people save them.
#include <gmock/gmock.h>

#include <algorithm>

#include "harness/catalogue/examples.hpp"
#include "interpreters/core/error.hpp"
#include "interpreters/core/source_text.hpp"
#include "interpreters/core/text.hpp"
#include "tests/interpreters/both_engines.hpp"
#include "tests/support/paths.hpp"

namespace esodiff::test {
namespace {

std::string with_each(std::string_view text, char character, std::string_view replacement) {
  std::string changed;
  for (const char& byte : text) {
    changed += byte == character ? replacement : std::string_view(&byte, 1);
  }
  return changed;
}

// For a program within Latin-1.
std::vector<std::string> saved_forms(const std::string& program) {
  const std::string bare = program.substr(0, program.size() - (program.ends_with('\n') ? 1 : 0));
  std::vector<std::string> forms;
  for (const std::string& rows : {bare, bare + '\n'}) {
    for (const std::string_view line_ending : {"\n", "\r\n", "\r"}) {
      const std::string text = with_each(rows, '\n', line_ending);
      std::string windows_1252;
      std::string little;
      std::string big;
      for (const char32_t character : decode_utf8(text)) {
        windows_1252 += static_cast<char>(character);
        little += {windows_1252.back(), '\0'};
        big += {'\0', windows_1252.back()};
      }
      forms.insert(forms.end(), {text, "\xEF\xBB\xBF" + text, windows_1252, "\xFF\xFE" + little,
                                 "\xFE\xFF" + big, little, big});
    }
  }
  return forms;
}

void expect_every_form_to_load(const Case& published) {
  Case clean = published;
  clean.program = load_source(published.program, true).text;
  ASSERT_TRUE(is_ascii(clean.program));
  const Outcome expected = run_on_both(clean);
  const auto expect_clean_result = [&](const std::string& bytes, bool cleaning) {
    const SourceText source = load_source(bytes, cleaning);
    Case loaded = clean;
    loaded.program = source.text;
    EXPECT_EQ(run_on_both(loaded), expected) << printable(bytes);
    return source.warnings;
  };
  for (const std::string& bytes : saved_forms(published.program)) {
    EXPECT_EQ(expect_clean_result(bytes, false).empty(), published == clean) << printable(bytes);
  }

  const std::size_t space = clean.program.find(' ');
  if (space == std::string::npos) {
    return;
  }
  const std::string before = clean.program.substr(0, space);
  const std::string place = "line " + std::to_string(std::ranges::count(before, '\n') + 1) +
                            ", column " + std::to_string(space - before.rfind('\n')) + ": a ";
  const auto expect_warning = [&](const std::string& bytes, const std::string& about) {
    EXPECT_THAT(load_source(bytes, false).warnings,
                testing::Contains(testing::StartsWith(place + about)));
  };
  expect_warning(with_each(clean.program, ' ', "\t"), "tab");
  for (const std::string_view no_break_space : {"\xC2\xA0", "\xA0"}) {  // UTF-8, Windows-1252.
    const std::string pasted = with_each(clean.program, ' ', no_break_space);
    expect_warning(pasted, "no-break space");
    expect_clean_result(pasted, true);
  }
}

class PublishedExamples : public testing::Test {
 protected:
  void SetUp() override {
    if (!examples_folder()) {
      GTEST_SKIP() << no_examples;
    }
    runs = load_examples(*examples_folder());
  }

  std::vector<ExampleRun> runs;
};

TEST_F(PublishedExamples, GiveTheExpectedResultsOnBothEngines) {
  for (const ExampleRun& run : runs) {
    SCOPED_TRACE(run.name);
    const Outcome outcome = run_on_both(run.test_case);
    EXPECT_EQ(outcome.status, run.status);
    EXPECT_EQ(outcome.output, run.output);
    EXPECT_EQ(outcome.steps, run.steps);
  }
}

TEST_F(PublishedExamples, GiveTheCleanResultOrAWarningHoweverTheyAreSaved) {
  for (const ExampleRun& run : runs) {
    SCOPED_TRACE(run.name);
    expect_every_form_to_load(run.test_case);
  }
}

TEST(OurPrograms, GiveTheCleanResultOrAWarningHoweverTheyAreSaved) {
  for (const Language* language : all_languages()) {
    int programs = 0;
    for (const fs::path& file :
         fs::directory_iterator(source_folder() / "corpus" / language->name / "programs")) {
      if (language_for_extension(file.extension().string()) == language) {
        SCOPED_TRACE(file);
        expect_every_form_to_load(Case(*language, read_file(file), "10", 5000));
        ++programs;
      }
    }
    EXPECT_GT(programs, 0) << language->name;
  }
}

TEST(OurPrograms, InOtherEncodingsPrintTheSameUnlessTheyAreDamaged) {
  int files = 0;
  for (const fs::path& file : fs::directory_iterator(source_folder() / "corpus/source-forms")) {
    SCOPED_TRACE(file);
    const auto run = [&] {
      return run_on_both(
          Case(find_language("clockwise"), load_source(read_file(file), false).text));
    };
    if (file.filename().string().starts_with("damaged")) {
      EXPECT_THAT(run, testing::ThrowsMessage<Error>(testing::StartsWith("line ")));
    } else {
      EXPECT_EQ(run().output, "A");
    }
    ++files;
  }
  EXPECT_GT(files, 0);
}

}  // namespace
}  // namespace esodiff::test
