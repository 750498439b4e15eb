#include "cli/render/report/exhibit.hpp"

#include <fmt/format.h>

#include <nlohmann/json.hpp>

#include "cli/render/report/recording.hpp"
#include "cli/render/terminal.hpp"
#include "harness/catalogue/result.hpp"
#include "interpreters/core/text.hpp"
#include "oracles/interrupt.hpp"

namespace esodiff::cli::report {
namespace {

std::string unusual_settings(const Case& test_case) {
  const std::vector<Setting>& settings = test_case.language->settings;
  std::vector<std::string> unusual;
  for (std::size_t at = 0; at < settings.size(); ++at) {
    if (test_case.settings[at] != settings[at].usual) {
      unusual.push_back(fmt::format("{}={}", settings[at].id, test_case.settings[at]));
    }
  }
  return fmt::to_string(fmt::join(unusual, ", "));
}

}  // namespace

std::string listing(std::string_view text) {
  constexpr std::size_t most_listed = 4000;
  std::string shown;
  for (std::string_view rest = text.substr(0, most_listed); !rest.empty();) {
    const std::size_t end = std::min(rest.find('\n'), rest.size());
    shown += printable(rest.substr(0, end)) + (end < rest.size() ? "\n" : "");
    rest.remove_prefix(std::min(end + 1, rest.size()));
  }
  if (text.size() > most_listed) {
    shown += fmt::format("\n... ({} in all)", counted(text.size(), "byte"));
  }
  return shown;
}

void add_fact(Json& exhibit, std::string_view label, const std::string& value) {
  if (!value.empty()) {
    exhibit["facts"].push_back(Json::array({label, value}));
  }
}

Json exhibit_of(const Case& test_case, Lineup lineup) {
  const Language& language = *test_case.language;
  Json exhibit{{"program", listing(test_case.program)}};
  add_fact(exhibit, "size",
           counted(test_case.program.size(), "byte") +
               (test_case.program.ends_with('\n') ? ", with a final line ending" : ""));
  add_fact(exhibit, "input", test_case.input.empty() ? "none" : quoted_bytes(test_case.input));
  add_fact(exhibit, "readings",
           fmt::to_string(fmt::join(language.describe(test_case.readings), ", ")));
  add_fact(exhibit, "engine settings", unusual_settings(test_case));

  if (lineup.sides.empty()) {
    exhibit["note"] = lineup.note;
    return exhibit;
  }
  try {
    exhibit["recording"] = recording_of(std::move(lineup));
  } catch (const Interrupted&) {
    throw;
  } catch (const Error& refusal) {
    exhibit["note"] = fmt::format("This case cannot be traced: {}.", refusal.what());
  }
  return exhibit;
}

}  // namespace esodiff::cli::report
