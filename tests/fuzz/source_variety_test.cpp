#include "fuzz/source_variety.hpp"

#include <gmock/gmock.h>

#include "interpreters/registry.hpp"

namespace esodiff::test {
namespace {

class Crowds final : public Generator {
 public:
  static std::string program() { return std::string(1000, '>') + '\n'; }

  void generate(Random& /*random*/, Audience /*audience*/, Case& test_case) override {
    test_case.program = program();
    test_case.max_steps = 2000;
  }
};

TEST(SourceVariety, DropsAnEditThatIsTooMuchWorkToTry) {
  const Language& turn = find_language("turn");
  const auto generator = vary_source_text(turn, std::make_unique<Crowds>());
  Random random(1);
  Case test_case(turn);
  for (int left = 60; left > 0; --left) {
    generator->generate(random, Audience::external, test_case);
    // One that cuts the row short is quick to try.
    if (std::ranges::count(test_case.program, '>') > 990) {
      EXPECT_EQ(test_case.program, Crowds::program());
    }
  }
}

}  // namespace
}  // namespace esodiff::test
