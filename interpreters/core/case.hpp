// Everything that decides an Outcome.
#pragma once

#include <cstdint>
#include <string>
#include <utility>

#include "interpreters/core/language.hpp"

namespace esodiff {

struct Case {
  static constexpr std::uint64_t usual_budget = 100'000;

  Case() = default;
  explicit Case(const Language& of, std::string text = {}, std::string bytes = {},
                std::uint64_t budget = usual_budget)
      : language(&of),
        program(std::move(text)),
        input(std::move(bytes)),
        max_steps(budget),
        settings(of.usual_settings()) {}

  const Language* language = nullptr;
  std::string program;  // UTF-8, exactly as the engines get it.
  std::string input;
  std::uint64_t max_steps = usual_budget;
  Readings readings;
  Settings settings{};

  bool operator==(const Case&) const = default;
};

}  // namespace esodiff
