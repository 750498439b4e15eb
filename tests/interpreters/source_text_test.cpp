#include "interpreters/core/source_text.hpp"

#include <gmock/gmock.h>

#include "interpreters/core/error.hpp"
#include "interpreters/core/grid.hpp"

namespace esodiff {
namespace {

using namespace std::string_view_literals;
using testing::ElementsAre;
using testing::StartsWith;

TEST(SourceText, DecodesWideEncodingsPastTheBasicPlane) {
  for (const std::string_view bytes :
       {"\xFF\xFE>\0\xE9\0\x3D\xD8\x00\xDE"sv, "\xFE\xFF\0>\0\xE9\xD8\x3D\xDE\x00"sv,
        "\xFF\xFE\0\0>\0\0\0\xE9\0\0\0\x00\xF6\x01\0"sv,
        "\0\0\xFE\xFF\0\0\0>\0\0\0\xE9\0\x01\xF6\x00"sv, "\xEF\xBB\xBF>é😀"sv, ">é😀"sv}) {
    const SourceText source = load_source(bytes, false);
    EXPECT_EQ(source.text, ">é😀");
    EXPECT_THAT(source.warnings, testing::IsEmpty());
  }
}

TEST(SourceText, ReadsOtherBytesAsWindows1252AndSaysSo) {
  const SourceText source = load_source("ab\r\n c\x80\xE9\x9F", false);
  EXPECT_EQ(source.text, "ab\r\n c€éŸ");
  EXPECT_THAT(source.warnings, ElementsAre("line 2, column 3: byte 0x80 is not UTF-8, so the file "
                                           "is read as Windows-1252"));
}

TEST(SourceText, RefusesAFileThatIsNotInItsDeclaredEncoding) {
  const auto expect_refusal = [](std::string_view bytes, const std::string& start) {
    EXPECT_THAT([&] { (void)load_source(bytes, false); },
                testing::ThrowsMessage<Error>(StartsWith(start)));
  };
  expect_refusal("\xEF\xBB\xBF+\n+\xFF", "line 2, column 2: byte 0xff is not UTF-8, though");
  expect_refusal("\xFF\xFE+\0+"sv, "line 1, column 2: the file is damaged UTF-16LE: it ends");
  expect_refusal("\xFE\xFF\0\r\xD8\x3D\0+"sv, "line 2, column 1: the file is damaged UTF-16BE: 0x");
  expect_refusal("\0\0\xFE\xFF\0\x11\0\0"sv, "line 1, column 1: the file is damaged UTF-32BE: 0x");
}

TEST(SourceText, KeepsLookalikesAndNamesTheirPlaces) {
  const std::string text = "é\t\r\u00A0\r\n+\u200B";
  const SourceText source = load_source(text, false);
  EXPECT_EQ(source.text, text);
  EXPECT_THAT(source.warnings, ElementsAre(StartsWith("line 1, column 2: a tab"),
                                           StartsWith("line 2, column 1: a no-break space"),
                                           StartsWith("line 3, column 2: a zero-width")));
}

TEST(SourceText, CleaningChangesOnlyNoBreakSpaces) {
  const SourceText source = load_source("\u00A0\t\u202F", true);
  EXPECT_EQ(source.text, " \t ");
  EXPECT_THAT(source.warnings, ElementsAre(StartsWith("line 1, column 2: a tab")));
}

TEST(SourceText, CountsWarningsPastTheFirstFew) {
  const SourceText source = load_source(std::string(1000, '\t'), false);
  ASSERT_EQ(source.warnings.size(), 4);
  EXPECT_EQ(source.warnings.back(), "997 more tabs");
}

TEST(SourceText, TakesOneNulForACellAndNotForUtf16) {
  const SourceText source = load_source("+\0"sv, false);
  EXPECT_EQ(source.text, "+\0"sv);
  EXPECT_THAT(source.warnings, ElementsAre(StartsWith("line 1, column 2: a NUL")));
}

TEST(Grid, EndsRowsAtEachLineEndingAndOpensNoneAfterTheLast) {
  const Grid grid("a\r\n\né😀c\r\rd\n");
  EXPECT_EQ(grid.height(), 5);
  EXPECT_EQ(grid.width(), 3);
  EXPECT_TRUE(grid.has_final_line_ending());
  EXPECT_EQ(grid.at({1, 2}), U'😀');
  EXPECT_EQ(grid.at({2, 0}), U' ');
  EXPECT_EQ(grid.at({0, 4}), U'd');
  EXPECT_EQ(Grid("").height(), 0);
}

}  // namespace
}  // namespace esodiff
