// All that the harness knows of a language: its names, its tables and its two engines.
#pragma once

#include <memory>
#include <string>
#include <string_view>
#include <vector>

#include "interpreters/core/engine.hpp"
#include "interpreters/core/readings.hpp"
#include "interpreters/core/settings.hpp"

namespace esodiff {

using EngineFactory = std::unique_ptr<Engine> (*)();

// One value of one Question, by position.
struct Choice {
  std::size_t question = 0;
  std::uint8_t value = 0;

  auto operator<=>(const Choice&) const = default;
};

// The look-ups by name throw an Error that lists the known names.
struct Language {
  std::string_view name;
  std::string_view title;
  std::vector<std::string_view> extensions;
  std::vector<Question> questions;
  std::vector<Profile> profiles;  // Those of the originals; `standard` goes without saying.
  std::vector<Setting> settings;
  std::vector<std::string_view> registers;
  std::vector<std::string_view> modes;
  EngineFactory make_reference = nullptr;
  EngineFactory make_optimized = nullptr;  // Its load() calls refuse_quirks().
  std::vector<Rule> rules;
  // So many of the first questions are answered by a profile that is silent on them: those that
  // format 1 of profiles began with.
  std::size_t profiled_questions = 0;

  [[nodiscard]] Readings profile(std::string_view profile_name) const;
  [[nodiscard]] Choice choice(std::string_view id, std::string_view value) const;
  // From and to "ID=VALUE".
  [[nodiscard]] Choice parse_choice(std::string_view assignment) const;
  [[nodiscard]] std::string describe(Choice chosen) const;
  // "ID=VALUE" for each Question on which `readings` departs from `baseline`.
  [[nodiscard]] std::vector<std::string> describe(const Readings& readings,
                                                  const Readings& baseline = {}) const;

  // Without the quirks, and the other values that only the reference models.
  [[nodiscard]] Readings without_quirks(Readings readings) const;
  // Throws an Error that names the first such value in `readings`.
  void refuse_quirks(const Readings& readings) const;

  [[nodiscard]] Settings usual_settings() const;
  void set(Settings& values, std::string_view id, std::uint64_t value) const;
};

}  // namespace esodiff
