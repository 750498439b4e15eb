// Each twin does the same as its case, and hides the case's idioms from an optimizer.
#include <algorithm>
#include <array>

#include "fuzz/brainfuck/code.hpp"
#include "fuzz/random.hpp"
#include "fuzz/relation.hpp"
#include "fuzz/twin.hpp"
#include "interpreters/brainfuck/language.hpp"

namespace esodiff::brainfuck {
namespace {
namespace twins {

bool is_plain(std::string_view text) {
  const auto brackets = std::ranges::count(text, '[') + std::ranges::count(text, ']');
  return text.size() < 100'000 && text.find_first_of("!#") == std::string_view::npos &&
         2 * std::ssize(code::loops_in(text)) == brackets;
}

// Puts `addition` after each of `commands`, or after about one in two or three of them.
std::optional<Case> insert_after(const Case& test_case, std::uint64_t variant,
                                 std::string_view commands, std::string_view addition,
                                 Slowdown slowdown) {
  if (!is_plain(test_case.program)) {
    return std::nullopt;
  }
  Random random(variant);
  std::string text;
  for (const char character : test_case.program) {
    text += character;
    if (commands.find(character) != std::string_view::npos &&
        random.one_in(1 + static_cast<int>(variant % 3))) {
      text += addition;
    }
  }
  return twin_with(test_case, text, slowdown);
}

std::optional<Case> add_comments(const Case& test_case, std::uint64_t variant) {
  constexpr std::array comments{" ", "\n", "x"};
  return insert_after(test_case, variant, code::commands, comments[variant / 3 % 3], {});
}

std::optional<Case> add_opposites(const Case& test_case, std::uint64_t variant) {
  if (!test_case.readings.is(Overflow::wrap) || !test_case.readings.is(Underflow::wrap)) {
    return std::nullopt;
  }
  return insert_after(test_case, variant, code::commands, "+-", {.factor = 3, .extra = 2});
}

std::optional<Case> add_dead_loops(const Case& test_case, std::uint64_t variant) {
  return insert_after(test_case, variant, "]", "[+.>]", {.factor = 2, .extra = 1});
}

std::optional<Case> double_brackets(const Case& test_case, std::uint64_t /*variant*/) {
  if (!is_plain(test_case.program)) {
    return std::nullopt;
  }
  std::string text;
  for (const char character : test_case.program) {
    text.append(character == '[' || character == ']' ? 2 : 1, character);
  }
  return twin_with(test_case, text, {.factor = 2, .extra = 1});
}

}  // namespace twins
}  // namespace

std::vector<Relation> relations() {
  return {
      {.name = "comments",
       .statement = "A space, a line ending or a letter after a command changes nothing. The "
                    "brackets must match, and there must be no `!` or `#`.",
       .twin = twins::add_comments},
      {.name = "opposites",
       .statement = "`+-` after a command changes only the step count. Cells must wrap both ways, "
                    "the brackets must match, and there must be no `!` or `#`.",
       .twin = twins::add_opposites,
       .keeps_steps = false},
      {.name = "dead-loop",
       .statement = "A loop right after a `]` changes only the step count. The brackets must "
                    "match, and there must be no `!` or `#`.",
       .twin = twins::add_dead_loops,
       .keeps_steps = false},
      {.name = "double-brackets",
       .statement = "Writing every bracket twice changes only the step count. The brackets must "
                    "match, and there must be no `!` or `#`.",
       .twin = twins::double_brackets,
       .keeps_steps = false},
  };
}

}  // namespace esodiff::brainfuck
