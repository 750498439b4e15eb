#include "harness/store/json.hpp"

#include <gmock/gmock.h>

#include <nlohmann/json.hpp>

namespace esodiff::test {
namespace {

using testing::ElementsAre;
using testing::HasSubstr;
using testing::ThrowsMessage;

TEST(StoredJson, NeedsAFormatThatThisReleaseReads) {
  EXPECT_NO_THROW((void)parse_stored(R"({"format": 1})"));
  for (const char* text : {"{}", "[]", R"({"format": 0})", R"({"format": 2})", R"({"format": 1)"}) {
    EXPECT_THROW((void)parse_stored(text), Error) << text;
  }
}

TEST(StoredJson, BytesAreInHexOnlyWhenTheyAreNoText) {
  Json json;
  put_bytes(json, "text", "a\n");
  put_bytes(json, "raw", "\1\xFF");
  const Fields fields(json);
  EXPECT_THAT(fields.keys(), ElementsAre("text", "raw_hex"));
  EXPECT_EQ(fields.bytes("text"), "a\n");
  EXPECT_EQ(fields.bytes("raw"), "\1\xFF");
}

TEST(StoredJson, AMissingFieldFallsBackAndAWrongOneIsNamed) {
  const Json json{{"steps", -1}};
  const Fields fields(json);
  EXPECT_EQ(fields.number("seed", 7), 7U);
  EXPECT_THAT([&] { (void)fields.number("steps", 7); }, ThrowsMessage<Error>(HasSubstr("'steps'")));
}

}  // namespace
}  // namespace esodiff::test
