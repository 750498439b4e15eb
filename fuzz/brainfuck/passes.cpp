// Passes that edit two places at once, as brackets and the pointer's way there and back demand.
#include <algorithm>

#include "fuzz/brainfuck/code.hpp"
#include "fuzz/brainfuck/parts.hpp"
#include "fuzz/reduce/reduction.hpp"
#include "interpreters/core/runner.hpp"

namespace esodiff::brainfuck {
namespace {
namespace shrinking {

bool attempt(Reduction& reduction, std::string program) {
  Case candidate = reduction.best();
  candidate.program = std::move(program);
  return reduction.attempt(candidate);
}

void drop_comments(Reduction& reduction) {
  std::string text = reduction.best().program;
  std::erase_if(text, [](char character) { return !code::is_command(character); });
  attempt(reduction, text);
}

// Each loop, outer ones first: all of it, or its brackets.
void drop_loops(Reduction& reduction) {
  std::vector<code::Brackets> loops = code::loops_in(reduction.best().program);
  for (std::size_t left = loops.size(); left > 0 && !reduction.is_spent();) {
    const code::Brackets loop = loops[--left];
    const std::string text = reduction.best().program;
    if (attempt(reduction, std::string(text).erase(loop.open, loop.length())) ||
        attempt(reduction, std::string(text).erase(loop.close, 1).erase(loop.open, 1))) {
      loops = code::loops_in(reduction.best().program);
      left = std::min(left, loops.size());
    }
  }
}

// Tries each loop alone, with a small counter before it and one `.` after it.
void keep_one_loop(Reduction& reduction) {
  const std::string text = reduction.best().program;
  for (const code::Brackets loop : code::loops_in(text)) {
    const std::string alone = text.substr(loop.open, loop.length());
    for (const char* const before : {"+", "++", "-", ">>>++"}) {
      for (const char* const after : {"+.", ">+.", "<+."}) {
        if (reduction.is_spent() || attempt(reduction, before + alone + after)) {
          return;
        }
      }
    }
  }
}

// Replaces the start of the program by the plainest code that leaves the same tape.
void precompute_start(Reduction& reduction) {
  constexpr std::int64_t most_written = 300;
  const Case whole = reduction.best();
  Runner reference(whole.language->make_reference);
  for (std::size_t end = whole.program.rfind('['); end != std::string::npos && end > 0;
       end = whole.program.rfind('[', end - 1)) {
    Case start = whole;
    start.program.resize(end);
    const Outcome& outcome = reference.run(start);
    if (outcome.status != Status::halted) {
      continue;
    }
    std::string text;
    std::int64_t at = 0;
    for (const auto [address, value] : outcome.state.memory) {
      text += code::go(address - at) + code::add(std::min(value, most_written));
      at = address;
    }
    start.program =
        text + code::go(outcome.state.registers.front() - at) + whole.program.substr(end);
    start.input.erase(0, outcome.input_consumed);
    if (reduction.is_spent() || reduction.attempt(start)) {
      return;
    }
  }
}

std::size_t run_length(std::string_view text, std::size_t start) {
  return std::min(text.find_first_not_of(text[start], start), text.size()) - start;
}

// Takes as many commands from the run at `start` as from one of the next runs of their opposite.
bool shorten_with_opposite(Reduction& reduction, std::size_t start) {
  constexpr std::string_view paired = "+-><";
  const std::string text = reduction.best().program;
  const std::size_t kind = paired.find(text[start]);
  std::size_t other = start;
  for (int left = kind == std::string_view::npos ? 0 : 2; left > 0; --left) {
    other = text.find(paired[kind ^ 1], other + run_length(text, other));
    if (other == std::string::npos) {
      break;
    }
    for (std::size_t count = std::min(run_length(text, start), run_length(text, other)); count > 0;
         count /= 2) {
      if (attempt(reduction, std::string(text).erase(other, count).erase(start, count))) {
        return true;
      }
    }
  }
  return false;
}

void drop_opposites(Reduction& reduction) {
  for (std::size_t at = 0; at < reduction.best().program.size() && !reduction.is_spent();) {
    if (!shorten_with_opposite(reduction, at)) {
      at += run_length(reduction.best().program, at);
    }
  }
}

}  // namespace shrinking
}  // namespace

std::vector<Pass> passes() {
  using namespace shrinking;
  return {drop_comments, drop_loops, precompute_start, drop_opposites, keep_one_loop};
}

}  // namespace esodiff::brainfuck
