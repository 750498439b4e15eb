// A Finding to and from JSON.
#include <algorithm>
#include <array>
#include <mutex>
#include <nlohmann/json.hpp>

#include "harness/store/conventions_json.hpp"
#include "harness/store/finding.hpp"
#include "interpreters/core/text.hpp"

namespace esodiff {
namespace {

constexpr std::array<std::string_view, 3> sight_names{"output", "bits", "everything"};

// A finding replays from its case. Its outcomes are there to be read, so huge ones are cut short.
constexpr std::size_t most_saved_bytes = 1U << 16;
constexpr std::size_t most_saved_items = 1000;

// Fault::cause is a view, so a loaded one needs an owner.
std::string_view kept_for_good(std::string text) {
  static std::mutex mutex;
  static std::set<std::string> texts;
  const std::scoped_lock lock(mutex);
  return *texts.insert(std::move(text)).first;
}

Json state_to_json(const Snapshot& state) {
  Json json{{"pcs", Json::array()}, {"registers", state.registers}, {"memory", Json::array()}};
  for (std::size_t at = 0; at < std::min(state.pcs.size(), most_saved_items); ++at) {
    const Pc& pc = state.pcs[at];
    json["pcs"].push_back(
        {{"x", pc.x}, {"y", pc.y}, {"heading", name_of(pc.heading)}, {"mode", pc.mode}});
  }
  for (std::size_t at = 0; at < std::min(state.memory.size(), most_saved_items); ++at) {
    json["memory"].push_back(state.memory[at].address);
    json["memory"].push_back(state.memory[at].value);
  }
  return json;
}

Heading parse_heading(std::string_view name) {
  for (const Heading heading : {Heading::east, Heading::south, Heading::west, Heading::north}) {
    if (name_of(heading) == name) {
      return heading;
    }
  }
  throw Error("unknown heading '" + printable(name) + "'");
}

// A faulty engine may report any place, also a negative one.
int coordinate(const Fields& fields, const std::string& key) {
  return static_cast<int>(std::clamp(fields.real(key), -2e9, 2e9));
}

Outcome read_outcome(const Fields& fields) {
  Outcome outcome{.status = parse_status(fields.text("status")),
                  .output = fields.bytes("output"),
                  .steps = fields.number("steps"),
                  .input_consumed = fields.number("input_consumed")};
  const Fields fault = fields.object("fault");
  outcome.fault = {{coordinate(fault, "x"), coordinate(fault, "y")},
                   kept_for_good(fault.text("cause"))};
  outcome.state.leftover_bits = fields.text("leftover_bits");
  const Fields state = fields.object("state");
  for (const Fields& pc : state.objects("pcs")) {
    outcome.state.pcs.push_back({coordinate(pc, "y"), coordinate(pc, "x"),
                                 parse_heading(pc.text("heading")),
                                 static_cast<std::uint8_t>(pc.number("mode"))});
  }
  outcome.state.registers = state.integers("registers");
  const std::vector<std::int64_t> memory = state.integers("memory");
  for (std::size_t at = 0; at + 1 < memory.size(); at += 2) {
    outcome.state.memory.push_back({memory[at], memory[at + 1]});
  }
  return outcome;
}

Json spec_to_json(const OracleSpec& spec) {
  Json json{{"name", spec.name}, {"path", spec.path}, {"command", spec.command}};
  const auto add_if_set = [&]<typename Value>(const char* key, const Value& value) {
    if (value != Value()) {
      json[key] = value;
    }
  };
  add_if_set("extension", spec.extension);
  add_if_set("program_on_stdin", spec.is_program_on_stdin);
  add_if_set("stdin_separator", spec.stdin_separator);
  add_if_set("leaks", spec.checks_leaks);
  return json;
}

OracleSpec read_spec(const Fields& fields) {
  return {fields.need("name").text("name"),
          fields.text("path"),
          fields.texts("command"),
          fields.text("extension"),
          fields.flag("program_on_stdin"),
          fields.text("stdin_separator"),
          fields.flag("leaks")};
}

Terms read_terms(const Fields& fields, const Language& language) {
  Terms terms{read_conventions(fields.object("conventions")),
              read_conventions(fields.object("old_conventions"))};
  const std::vector<std::string> open = fields.texts("open_questions");
  for (std::size_t at = 0; at < language.questions.size(); ++at) {
    terms.open[at] = std::ranges::count(open, language.questions[at].id) != 0;
  }
  return terms;
}

void put_terms(Json& json, const Finding& finding) {
  json["conventions"] = to_json(finding.terms->conventions);
  if (finding.against) {
    json["old_conventions"] = to_json(finding.terms->old_conventions);
  }
  const std::vector<Question>& questions = finding.test_case.language->questions;
  for (std::size_t at = 0; at < questions.size(); ++at) {
    if (finding.terms->open[at]) {
      json["open_questions"].push_back(questions[at].id);
    }
  }
}

Departure read_departure(const Fields& fields) {
  return {fields.need("rule").text("rule"),
          fields.number("step"),
          {coordinate(fields, "column") - 1, coordinate(fields, "line") - 1},
          fields.text("situation"),
          fields.text("should"),
          fields.text("did"),
          fields.is_null("command") ? "" : fields.text("command")};
}

Json departure_to_json(const Departure& departure) {
  return {{"rule", departure.rule},
          {"command", departure.command.empty() ? Json() : Json(departure.command)},
          {"step", departure.step},
          {"line", departure.cell.y + 1},
          {"column", departure.cell.x + 1},
          {"situation", departure.situation},
          {"should", departure.should},
          {"did", departure.did}};
}

Finding read_finding(const Fields& fields) {
  Finding finding{.test_case = read_case(fields).test_case,
                  .kind = parse_kind(fields.need("kind").text("kind")),
                  .oracle = read_spec(fields.need("oracle_spec").object("oracle_spec")),
                  .oracle_name = fields.text("oracle"),
                  .revision = fields.text("revision"),
                  .relation = fields.text("relation"),
                  .variant = fields.number("variant"),
                  .expected = read_outcome(fields.need("expected").object("expected")),
                  .actual = read_outcome(fields.need("actual").object("actual")),
                  .detail = fields.text("detail"),
                  .explained_by = fields.texts("explained_by"),
                  .origin = {fields.text("source"), fields.number("seed"), fields.number("slot")},
                  .count = fields.number("count", 1)};
  const auto* sight = std::ranges::find(sight_names, fields.text("sight"));
  if (sight == sight_names.end()) {
    throw Error("'sight' must be output, bits or everything");
  }
  finding.sight = static_cast<Visibility>(sight - sight_names.begin());
  if (fields.has("against")) {
    finding.against = read_spec(fields.object("against"));
  }
  if (fields.has("conventions")) {
    finding.terms = read_terms(fields, *finding.test_case.language);
  }
  if (fields.has("departure") && !fields.is_null("departure")) {
    finding.departure = read_departure(fields.object("departure"));
  }
  const std::vector<std::string> cause = fields.texts("cause");
  finding.cause = {cause.begin(), cause.end()};
  // Throws for a reading that the language lacks.
  static_cast<void>(finding.explaining_readings());
  finding.fingerprint = fields.text("fingerprint");
  return finding;
}

}  // namespace

Json to_json(const Outcome& outcome, Visibility sight) {
  Json json{{"status", name_of(outcome.status)},
            {"output_hex", to_hex(std::string_view(outcome.output).substr(0, most_saved_bytes))}};
  if (outcome.output.size() > most_saved_bytes) {
    json["output_length"] = outcome.output.size();
  }
  if (sight != Visibility::output) {
    json["leftover_bits"] = outcome.state.leftover_bits;
  }
  if (!outcome.fault.cause.empty()) {
    json["fault"] = {
        {"x", outcome.fault.at.x}, {"y", outcome.fault.at.y}, {"cause", outcome.fault.cause}};
  }
  if (sight == Visibility::everything) {
    json["steps"] = outcome.steps;
    json["input_consumed"] = outcome.input_consumed;
    json["state"] = state_to_json(outcome.state);
  }
  return json;
}

Json to_json(const Finding& finding) {
  Json json = to_json(CaseFile{finding.test_case});
  json["id"] = finding.id();
  json["kind"] = name_of(finding.kind);
  json["explained_by"] = finding.explained_by;
  json["cause"] = finding.cause;
  json["count"] = finding.count;
  json["oracle"] = finding.oracle_name;
  json["revision"] = finding.revision;
  if (!finding.fingerprint.empty()) {
    json["fingerprint"] = finding.fingerprint;
  }
  json["sight"] = sight_names.at(static_cast<std::size_t>(finding.sight));
  json["oracle_spec"] = spec_to_json(finding.oracle);
  if (finding.against) {
    json["against"] = spec_to_json(*finding.against);
  }
  if (!finding.relation.empty()) {
    json["relation"] = finding.relation;
    json["variant"] = finding.variant;
  }
  if (finding.departure) {
    json["departure"] = departure_to_json(*finding.departure);
  }
  if (finding.terms) {
    put_terms(json, finding);
  }
  json["expected"] = to_json(finding.expected, finding.sight);
  json["actual"] = to_json(finding.actual, finding.sight);
  json["detail"] = finding.detail;
  json["source"] = finding.origin.source;
  json["seed"] = finding.origin.seed;
  json["slot"] = finding.origin.slot;
  return json;
}

Finding parse_finding(std::string_view text) { return read_finding(Fields(parse_stored(text))); }

Finding load_finding(const fs::path& path) { return load_stored(path, parse_finding); }

std::optional<Finding> load_if_finding(const fs::path& path) {
  return load_stored(path, [](std::string_view text) {
    const Json json = parse_stored(text);
    const Fields fields(json);
    return fields.has("kind") ? std::optional(read_finding(fields)) : std::nullopt;
  });
}

void save_finding(const fs::path& path, const Finding& finding) {
  write_file_atomically(path, to_text(to_json(finding)));
}

}  // namespace esodiff
