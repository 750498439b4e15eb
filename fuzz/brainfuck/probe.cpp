// Probes count one cell up and down to each byte, and read into the next cell.
#include <algorithm>
#include <utility>

#include "fuzz/brainfuck/code.hpp"
#include "fuzz/brainfuck/parts.hpp"
#include "interpreters/brainfuck/language.hpp"

namespace esodiff::brainfuck {

std::optional<std::string> write_probe(const Script& script, const Readings& readings) {
  const bool repeats = script.end == Script::End::repeat;
  const bool fails = script.end == Script::End::fail;
  if (script.acts.find(U'\0') != std::u32string::npos || (fails && !readings.is(LeftEdge::error))) {
    return std::nullopt;
  }
  const bool writes = script.acts.find_first_not_of(Script::echo) != std::u32string::npos;
  const int text_cell = repeats ? 1 : 0;
  const int echo_cell = text_cell + (writes ? 1 : 0);
  std::string text = repeats ? "+[" : "";
  int pointer = 0;
  int value = 0;
  const auto go_to = [&](int cell) { text += code::go(cell - std::exchange(pointer, cell)); };
  const auto count_to = [&](int byte) {
    go_to(text_cell);
    text += code::add(byte - std::exchange(value, byte));
  };
  for (const char32_t act : script.acts) {
    if (act == Script::echo) {
      go_to(echo_cell);
      text += ',';
    } else {
      count_to(static_cast<int>(act));
    }
    text += '.';
  }
  if (repeats) {
    count_to(0);
    go_to(0);
    text += ']';
  } else if (fails) {
    go_to(-1);
    text += "+.";
  } else if (text.empty()) {
    text = "+";
  }
  text.insert(0, std::max<std::ptrdiff_t>(script.width - std::ssize(text), 0), ' ');
  return text.insert(0, std::max(script.height - 1, 0), '\n');
}

}  // namespace esodiff::brainfuck
