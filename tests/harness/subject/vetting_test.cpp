#include "harness/subject/vetting.hpp"

#include <gmock/gmock.h>

#include "interpreters/core/error.hpp"
#include "interpreters/registry.hpp"
#include "tests/support/faulty_oracle.hpp"
#include "tests/support/stranger.hpp"

namespace esodiff::test {
namespace {

OracleSource always_answering(const Answer& answer) {
  return with_mistake(stranger(find_language("clockwise")),
                      [answer](const Case&, const auto&) { return answer; });
}

auto refusal_with(const std::string& words) {
  return testing::ThrowsMessage<Error>(testing::HasSubstr(words));
}

TEST(Vetting, QuotesAnInterpreterThatAlwaysFailsOrSaysTheSame) {
  const OracleSource failing =
      always_answering({.outcome = {Status::error}, .detail = "no module"});
  EXPECT_THAT([&] { refuse_if_it_is_not_set_up(failing, {}); }, refusal_with("no module"));
  const OracleSource stuck = always_answering({.outcome = {Status::halted, "usage: mine"}});
  EXPECT_THAT([&] { refuse_if_it_is_not_set_up(stuck, {}); }, refusal_with("usage: mine"));
}

TEST(Vetting, LeavesASilentOneToTheReference) {
  const OracleSource silent = always_answering({.outcome = {Status::halted}});
  EXPECT_NO_THROW(refuse_if_it_is_not_set_up(silent, {}));
  EXPECT_THAT([&] { refuse_if_it_never_varies(silent, {}); }, refusal_with("for each program"));
}

TEST(Vetting, PassesOneWithABug) {
  EXPECT_NO_THROW(refuse_if_it_never_varies(
      stranger(find_language("clockwise"), {.broken_rules = {{"write"}}}), {}));
}

}  // namespace
}  // namespace esodiff::test
