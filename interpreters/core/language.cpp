#include "interpreters/core/language.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "interpreters/core/error.hpp"
#include "interpreters/core/text.hpp"

namespace esodiff {
namespace {

template <typename Items, typename NameOf>
std::size_t position_by_name(const Items& items, NameOf item_name, std::string_view name,
                             std::string_view what, std::string_view owner) {
  const auto found = std::ranges::find(items, name, item_name);
  if (found != items.end()) {
    return found - items.begin();
  }
  std::vector<std::string_view> known(items.size());
  std::ranges::transform(items, known.begin(), item_name);
  throw Error(fmt::format("unknown {} '{}' for {} (known: {})", what, printable(name), owner,
                          fmt::join(known, ", ")));
}

}  // namespace

Question Question::of(std::string_view id, QuestionKind kind, std::string_view text,
                      std::string_view basis, std::initializer_list<Value> values) {
  Question question{id, {}, text, kind == QuestionKind::quirk, kind == QuestionKind::gap, basis};
  for (const Value& value : values) {
    question.values.push_back(value.id);
    question.meanings.push_back(value.meaning);
    question.reference_only_values += value.is_in_both_engines ? 0 : 1;
  }
  return question;
}

Readings Language::profile(std::string_view profile_name) const {
  std::vector<Profile> all{{"standard", {}}};
  all.insert(all.end(), profiles.begin(), profiles.end());
  return all[position_by_name(all, &Profile::name, profile_name, "profile", name)].readings;
}

Choice Language::choice(std::string_view id, std::string_view value) const {
  const std::size_t question = position_by_name(questions, &Question::id, id, "reading", name);
  const std::size_t chosen =
      position_by_name(questions[question].values, std::identity(), value, "value", id);
  return {question, static_cast<std::uint8_t>(chosen)};
}

Choice Language::parse_choice(std::string_view assignment) const {
  const std::size_t equals = assignment.find('=');
  if (equals == std::string_view::npos) {
    throw Error(fmt::format("a reading is written ID=VALUE, not '{}'", printable(assignment)));
  }
  return choice(assignment.substr(0, equals), assignment.substr(equals + 1));
}

std::string Language::describe(Choice chosen) const {
  const Question& question = questions.at(chosen.question);
  return fmt::format("{}={}", question.id, question.values.at(chosen.value));
}

std::vector<std::string> Language::describe(const Readings& readings,
                                            const Readings& baseline) const {
  std::vector<std::string> departures;
  for (std::size_t question = 0; question < questions.size(); ++question) {
    if (readings[question] != baseline[question]) {
      departures.push_back(describe(Choice{question, readings[question]}));
    }
  }
  return departures;
}

Readings Language::without_quirks(Readings readings) const {
  for (std::size_t question = 0; question < questions.size(); ++question) {
    if (readings[question] >= questions[question].values_in_both_engines()) {
      readings[question] = 0;
    }
  }
  return readings;
}

void Language::refuse_quirks(const Readings& readings) const {
  const Readings allowed = without_quirks(readings);
  if (allowed != readings) {
    throw Error(
        fmt::format("{} is a quirk or a rare reading, which only the reference engine models",
                    describe(readings, allowed).front()));
  }
}

Settings Language::usual_settings() const {
  Settings values{};
  std::ranges::transform(settings, values.begin(), &Setting::usual);
  return values;
}

void Language::set(Settings& values, std::string_view id, std::uint64_t value) const {
  const std::size_t position = position_by_name(settings, &Setting::id, id, "setting", name);
  if (value > settings[position].most) {
    throw Error(
        fmt::format("setting {} is at most {}, not {}", id, settings[position].most, value));
  }
  values.at(position) = static_cast<std::uint32_t>(value);
}

}  // namespace esodiff
