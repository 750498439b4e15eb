// A language's open questions, and one answer to each. A language declares its table of Questions
// once, and everything that names or varies a reading is derived from it.
#pragma once

#include <array>
#include <compare>
#include <cstdint>
#include <initializer_list>
#include <string_view>
#include <vector>

namespace esodiff {

enum class QuestionKind : std::uint8_t {
  fork,   // A passage that can be read in a few ways. Its values are all the right answers.
  gap,    // A situation that the description never mentions. Its values are the usual answers.
  quirk,  // What an original does against the description.
};

struct Question {
  struct Value {
    std::string_view id;
    std::string_view meaning;
    bool is_in_both_engines;
  };
  [[nodiscard]] static Question of(std::string_view id, QuestionKind kind, std::string_view text,
                                   std::string_view basis, std::initializer_list<Value> values);

  std::string_view id;
  std::vector<std::string_view> values;  // The first is the standard one.
  std::string_view text;
  bool is_quirk = false;
  bool is_gap = false;
  std::string_view basis;                  // The open passage in our words, or the original's way.
  std::vector<std::string_view> meanings;  // Of each value.
  std::size_t reference_only_values = 0;   // So many of the last are unknown to optimized engines.

  [[nodiscard]] std::size_t values_in_both_engines() const {
    return is_quirk ? 1 : values.size() - reference_only_values;
  }
};

// For each Question of a language, by position, the position of the chosen value.
class Readings {
 public:
  static constexpr std::size_t capacity = 64;

  // For an engine: `Value` is one of its language's enums, and names the Question.
  template <typename Value>
  [[nodiscard]] bool is(Value value) const {
    return values_[question_of(value)] == static_cast<std::uint8_t>(value);
  }
  template <typename Value>
  Readings& choose(Value value) {
    values_[question_of(value)] = static_cast<std::uint8_t>(value);
    return *this;
  }

  [[nodiscard]] std::uint8_t operator[](std::size_t question) const { return values_[question]; }
  std::uint8_t& operator[](std::size_t question) { return values_[question]; }

  auto operator<=>(const Readings&) const = default;

 private:
  std::array<std::uint8_t, capacity> values_{};
};

struct Profile {
  std::string_view name;
  Readings readings;
};

}  // namespace esodiff

// Declares the enum of one Question's values, tied to the Question's position in its table.
#define ESODIFF_READING(position, Name, ...)      \
  enum class Name : std::uint8_t { __VA_ARGS__ }; \
  constexpr std::size_t question_of(Name) { return position; }
