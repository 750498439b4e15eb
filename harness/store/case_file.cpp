#include "harness/store/case_file.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <nlohmann/json.hpp>

#include "interpreters/core/text.hpp"
#include "interpreters/registry.hpp"
#include "oracles/explain.hpp"

namespace esodiff {
namespace {

// One string a line, so that a grid looks like a grid.
Json lines_of(std::string_view program) {
  Json lines = Json::array();
  while (!program.empty()) {
    const std::size_t length = std::min(program.find('\n'), program.size() - 1) + 1;
    lines.push_back(program.substr(0, length));
    program.remove_prefix(length);
  }
  return lines;
}

Expectation read_expectation(const Fields& fields) {
  fields.allow_only({"status", "output", "output_hex", "steps"});
  Expectation expect;
  if (fields.has("status")) {
    expect.status = parse_status(fields.text("status"));
  }
  if (fields.has_bytes("output")) {
    expect.output = fields.bytes("output");
  }
  if (fields.has("steps")) {
    expect.steps = fields.number("steps");
  }
  return expect;
}

}  // namespace

Expectation Expectation::of(const Outcome& outcome) {
  return {outcome.status, outcome.output, outcome.steps};
}

Outcome Expectation::laid_over(Outcome outcome) const {
  outcome.status = status.value_or(outcome.status);
  outcome.output = output.value_or(outcome.output);
  outcome.steps = steps.value_or(outcome.steps);
  return outcome;
}

Json readings_to_json(const Language& language, const Readings& readings, bool all) {
  Json json = Json::object();
  for (std::size_t at = 0; at < language.questions.size(); ++at) {
    if (all || readings[at] != 0) {
      json[std::string(language.questions[at].id)] = language.questions[at].values[readings[at]];
    }
  }
  return json;
}

Readings read_readings(const Language& language, const Fields& fields) {
  Readings readings;
  for (const std::string& id : fields.keys()) {
    const Choice choice = language.choice(id, fields.text(id));
    readings[choice.question] = choice.value;
  }
  return readings;
}

Json to_json(const CaseFile& file) {
  constexpr std::ptrdiff_t most_listed_lines = 10'000;
  const Case& test_case = file.test_case;
  const Language& language = *test_case.language;
  Json json{{"format", format_version}, {"language", language.name}};
  if (!file.note.empty()) {
    json["note"] = file.note;
  }
  if (!is_utf8(test_case.program)) {
    json["program_hex"] = to_hex(test_case.program);
  } else if (std::ranges::count(test_case.program, '\n') > most_listed_lines) {
    json["program"] = test_case.program;
  } else {
    json["program"] = lines_of(test_case.program);
  }
  put_bytes(json, "input", test_case.input);
  json["max_steps"] = test_case.max_steps;
  if (test_case.readings != Readings()) {
    json["readings"] = readings_to_json(language, test_case.readings);
  }
  for (std::size_t at = 0; at < language.settings.size(); ++at) {
    if (test_case.settings.at(at) != language.settings[at].usual) {
      json["settings"][std::string(language.settings[at].id)] = test_case.settings.at(at);
    }
  }
  if (file.expect.status) {
    json["expect"]["status"] = name_of(*file.expect.status);
  }
  if (file.expect.output) {
    put_bytes(json["expect"], "output", *file.expect.output);
  }
  if (file.expect.steps) {
    json["expect"]["steps"] = *file.expect.steps;
  }
  return json;
}

CaseFile read_case(const Fields& fields) {
  const Language& language = find_language(fields.need("language").text("language"));
  if (!fields.has_bytes("program")) {
    fields.need("program");
  }
  Case test_case(language, fields.bytes("program"), fields.bytes("input"),
                 fields.number("max_steps", Case::usual_budget));
  limits::source.check(test_case.program.size());
  limits::budget.check(test_case.max_steps);
  test_case.readings = read_readings(language, fields.object("readings"));
  const Fields settings = fields.object("settings");
  for (const std::string& id : settings.keys()) {
    language.set(test_case.settings, id, settings.number(id));
  }
  return {std::move(test_case), read_expectation(fields.object("expect")), fields.text("note")};
}

std::string format_case(const CaseFile& file) { return to_text(to_json(file)); }

CaseFile parse_case(std::string_view text) {
  const Json json = parse_stored(text);
  const Fields fields(json);
  // A misspelt `expect` would make a check that cannot fail. Findings have more fields.
  if (!fields.has("kind")) {
    fields.allow_only({"format", "language", "note", "program", "program_hex", "input", "input_hex",
                       "max_steps", "readings", "settings", "expect"});
  }
  return read_case(fields);
}

CaseFile load_case(const fs::path& path) { return load_stored(path, parse_case); }

void save_case(const fs::path& path, const CaseFile& file) {
  write_file_atomically(path, format_case(file));
}

std::vector<fs::path> case_files_in(const fs::path& path) {
  if (!fs::is_directory(path)) {
    if (!fs::exists(path)) {
      throw Error(fmt::format("cannot read {}: No such file or directory", path.string()));
    }
    return {path};
  }
  std::vector<fs::path> files;
  for (const fs::directory_entry& entry : fs::recursive_directory_iterator(path)) {
    if (entry.path().extension() == ".json" && !entry.is_directory() &&
        entry.path().parent_path().filename() != "campaigns") {
      files.push_back(entry.path());
    }
  }
  std::ranges::sort(files);
  return files;
}

std::vector<Case> load_cases(const std::vector<fs::path>& paths,
                             std::vector<std::string>& problems) {
  std::vector<Case> cases;
  for (const fs::path& place : paths) {
    for (const fs::path& path : case_files_in(place)) {
      try {
        cases.push_back(load_case(path).test_case);
      } catch (const Error& error) {
        problems.emplace_back(error.what());
      }
    }
  }
  return cases;
}

QuestionSet pinned_by_profile(const Language& language, const Readings& readings) {
  QuestionSet pinned = differences(readings, {});
  for (std::size_t at = 0; at < language.profiled_questions; ++at) {
    pinned.set(at);
  }
  return pinned;
}

void save_profile(const fs::path& path, const Language& language, const SavedProfile& profile) {
  Json readings = readings_to_json(language, profile.readings, true);
  for (std::size_t at = 0; at < language.questions.size(); ++at) {
    if (!profile.pinned[at]) {
      readings[std::string(language.questions[at].id)] = "other";
    }
  }
  write_file_atomically(
      path,
      to_text({{"format", format_version}, {"language", language.name}, {"readings", readings}}));
}

SavedProfile load_profile(const fs::path& path, const Language& language) {
  return load_stored(path, [&](std::string_view text) {
    const Json json = parse_stored(text);
    const Fields fields(json);
    if (fields.need("language").text("language") != language.name) {
      throw Error(fmt::format("this profile is for {}, not {}", printable(fields.text("language")),
                              language.name));
    }
    const Fields listed = fields.need("readings").object("readings");
    Json answered = json.at("readings");
    QuestionSet pinned = pinned_by_profile(language, {});
    for (std::size_t at = 0; at < language.questions.size(); ++at) {
      const std::string id(language.questions[at].id);
      pinned[at] = listed.has(id) ? listed.text(id) != "other" : pinned.test(at);
      if (!pinned[at]) {
        answered.erase(id);
      }
    }
    return SavedProfile{read_readings(language, Fields(answered)), pinned};
  });
}

}  // namespace esodiff
