#include "harness/store/conventions_json.hpp"

#include <gmock/gmock.h>

#include <nlohmann/json.hpp>

namespace esodiff::test {
namespace {

using testing::HasSubstr;
using testing::ThrowsMessage;

TEST(ConventionsJson, EachKindOfFieldComesBack) {
  const Conventions conventions{.input = InputForm::line,
                                .withheld_input = {InputClass::blank, InputClass::non_ascii},
                                .title = "Hello\n",
                                .prompts = {"? ", "> "},
                                .holds_output = true,
                                .halted_exits = {1, 3},
                                .step_cap = 500};
  EXPECT_EQ(read_conventions(Fields(to_json(conventions))), conventions);
  EXPECT_EQ(read_conventions(Fields(Json::object())), Conventions());
}

TEST(ConventionsJson, AValueThatMeansNothingIsRefusedByItsKey) {
  EXPECT_THAT([] { (void)read_conventions(Fields(Json::parse(R"({"input": "morse"})"))); },
              ThrowsMessage<Error>(HasSubstr("'input' cannot be 'morse'")));
  EXPECT_THAT([] { (void)read_conventions(Fields(Json::parse(R"({"spellings": ["0"]})"))); },
              ThrowsMessage<Error>(HasSubstr("'spellings'")));
}

}  // namespace
}  // namespace esodiff::test
