#include "oracles/compare.hpp"

#include <algorithm>
#include <array>

#include "interpreters/core/error.hpp"
#include "interpreters/core/text.hpp"

namespace esodiff {
namespace {

struct KindText {
  std::string_view name;
  std::string_view meaning;
};

constexpr auto kind_texts = std::to_array<KindText>({
    {"status", "ends in another way"},
    {"output", "writes other output"},
    {"steps", "takes another number of steps"},
    {"input", "consumes another amount of input"},
    {"state", "ends in another state"},
    {"hang", "does not end where it should"},
    {"crash", "crashes"},
    {"flood", "writes past the output limit"},
    {"memory", "grows past the memory limit"},
    {"stray-process", "leaves a process running"},
    {"nondeterminism", "answers differently each time"},
    {"ignored-input", "ignores its input"},
    {"relation", "treats two equivalent programs differently"},
    {"expectation", "does not give what the case expects"},
});
static_assert(kind_texts.size() == static_cast<std::size_t>(Kind::expectation) + 1);

std::optional<Kind> compare_everything(const Outcome& expected, const Outcome& actual) {
  if (expected.status != actual.status) {
    return Kind::status;
  }
  if (expected.output != actual.output ||
      expected.state.leftover_bits != actual.state.leftover_bits) {
    return Kind::output;
  }
  if (expected.steps != actual.steps) {
    return Kind::steps;
  }
  if (expected.input_consumed != actual.input_consumed) {
    return Kind::input;
  }
  return expected == actual ? std::nullopt : std::optional(Kind::state);
}

bool can_grow_into(const Outcome& beginning, const Outcome& other) {
  return beginning.status == Status::limit && other.output.starts_with(beginning.output);
}

}  // namespace

std::string_view name_of(Kind kind) { return kind_texts.at(static_cast<std::size_t>(kind)).name; }

std::string_view meaning_of(Kind kind) {
  return kind_texts.at(static_cast<std::size_t>(kind)).meaning;
}

Kind parse_kind(std::string_view name) {
  const auto* found = std::ranges::find(kind_texts, name, &KindText::name);
  if (found == kind_texts.end()) {
    throw Error("unknown kind of finding '" + printable(name) + "'");
  }
  return static_cast<Kind>(found - kind_texts.begin());
}

std::optional<Kind> compare(const Outcome& expected, const Outcome& actual, Visibility sight) {
  if (sight == Visibility::everything) {
    return compare_everything(expected, actual);
  }
  if (expected.status == Status::limit || actual.status == Status::limit) {
    const bool fits = can_grow_into(expected, actual) || can_grow_into(actual, expected);
    return fits ? std::nullopt : std::optional(Kind::output);
  }
  if ((expected.status == Status::halted) != (actual.status == Status::halted)) {
    return Kind::status;
  }
  const bool same_bits =
      sight != Visibility::bits || expected.state.leftover_bits == actual.state.leftover_bits;
  return expected.output == actual.output && same_bits ? std::nullopt : std::optional(Kind::output);
}

}  // namespace esodiff
