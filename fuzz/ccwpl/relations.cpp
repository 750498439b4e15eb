#include <algorithm>

#include "fuzz/relation.hpp"
#include "fuzz/twin.hpp"

namespace esodiff::ccwpl {
namespace {
namespace twins {

// A jump lands on the first, second or last character of a run of zeros, under every reading. So
// it runs either all ten of the new ones or none of them.
std::optional<Case> add_ten_zeros(const Case& test_case, std::uint64_t variant) {
  constexpr std::uint64_t lap = 10;
  const std::uint64_t zeros = std::ranges::count(test_case.program, '0');
  if (zeros == 0) {
    return std::nullopt;
  }
  std::size_t at = test_case.program.find('0');
  for (std::uint64_t passed = 0; passed < variant % zeros; ++passed) {
    at = test_case.program.find('0', at + 1);
  }
  return twin_with(test_case, std::string(test_case.program).insert(at, lap, '0'),
                   {.factor = lap + 1});
}

}  // namespace twins
}  // namespace

std::vector<Relation> relations() {
  return {
      {.name = "ten-zeros",
       .statement = "Ten more `0` change only the step count. They must stand beside a `0`, which "
                    "keeps any jump from landing among them.",
       .twin = twins::add_ten_zeros,
       .keeps_steps = false},
  };
}

}  // namespace esodiff::ccwpl
