#include "harness/store/record.hpp"

#include <algorithm>
#include <charconv>
#include <nlohmann/json.hpp>

#include "interpreters/core/text.hpp"

namespace esodiff {
namespace {

TallyRow read_row(const Fields& fields) {
  TallyRow row{fields.text("language"), fields.text("oracle"), fields.text("source")};
  for (const auto& [name, count] : tally_counts) {
    row.tally.*count = fields.number(name);
  }
  row.tally.seconds = fields.real("seconds");
  return row;
}

OracleNote read_note(const Fields& fields) {
  OracleNote note{fields.text("language"), fields.text("oracle"), fields.text("revision"),
                  fields.texts("judged_under")};
  const Fields inferred = fields.object("inferred");
  for (const std::string& id : inferred.keys()) {
    note.inferred[id] = inferred.text(id);
  }
  const Fields rule_cases = fields.object("rule_cases");
  for (const std::string& id : rule_cases.keys()) {
    note.rule_cases[id] = rule_cases.number(id);
  }
  return note;
}

}  // namespace

Shard Shard::parse(std::string_view text) {
  const auto read = [](std::string_view digits, std::uint64_t& number) {
    const auto [end, error] = std::from_chars(digits.data(), digits.data() + digits.size(), number);
    return error == std::errc() && end == digits.data() + digits.size();
  };
  constexpr std::uint64_t most_shards = 1'000'000;
  const std::size_t slash = text.find('/');
  Shard shard;
  if (slash == std::string_view::npos || !read(text.substr(0, slash), shard.index) ||
      !read(text.substr(slash + 1), shard.count) || shard.count == 0 || shard.count > most_shards ||
      shard.index > shard.count) {
    throw Error("a shard is written I/N, with I from 1 to N, not '" + printable(text) + "'");
  }
  shard.index %= shard.count;
  return shard;
}

void add_row(std::vector<TallyRow>& rows, const TallyRow& row) {
  const auto same = std::ranges::find_if(rows, [&](const TallyRow& other) {
    return other.language == row.language && other.oracle == row.oracle &&
           other.source == row.source;
  });
  if (same == rows.end()) {
    rows.push_back(row);
  } else {
    same->tally += row.tally;
  }
}

std::uint64_t cases_in(const std::vector<TallyRow>& rows) {
  std::map<std::pair<std::string, std::string>, std::uint64_t> fewest;
  for (const TallyRow& row : rows) {
    auto& count = fewest.try_emplace({row.language, row.source}, row.tally.compared).first->second;
    count = std::min(count, row.tally.compared);
  }
  std::uint64_t cases = 0;
  for (const auto& [group, count] : fewest) {
    cases += count;
  }
  return cases;
}

Json to_json(const TallyRow& row) {
  Json json{{"language", row.language}, {"oracle", row.oracle}, {"source", row.source}};
  for (const auto& [name, count] : tally_counts) {
    json[name] = row.tally.*count;
  }
  json["seconds"] = row.tally.seconds;
  return json;
}

Json to_json(const OracleNote& note) {
  Json json{{"language", note.language},
            {"oracle", note.oracle},
            {"revision", note.revision},
            {"judged_under", note.judged_under},
            {"inferred", note.inferred}};
  if (!note.rule_cases.empty()) {
    json["rule_cases"] = note.rule_cases;
  }
  return json;
}

std::string format_record(const Record& record) {
  Json json{{"format", format_version},
            {"id", record.id},
            {"command", record.command},
            {"plan", record.plan},
            {"seed", record.seed},
            {"shard", {{"index", record.shard.index}, {"count", record.shard.count}}},
            {"started", record.started},
            {"seconds", record.seconds},
            {"state", record.is_finished ? "finished" : "unfinished"},
            {"notes", record.notes},
            {"findings", record.findings},
            {"next_slot", record.next_slot}};
  for (const SlotRange& range : record.open_slots) {
    json["open_slots"].push_back({{"begin", range.begin}, {"end", range.end}});
  }
  for (const TallyRow& row : record.rows) {
    json["sources"].push_back(to_json(row));
  }
  for (const OracleNote& note : record.oracles) {
    json["oracles"].push_back(to_json(note));
  }
  for (const Moment& moment : record.timeline) {
    json["timeline"].push_back(
        {{"seconds", moment.seconds}, {"cases", moment.cases}, {"coverage", moment.coverage}});
  }
  return to_text(json);
}

Record parse_record(std::string_view text) {
  const Json json = parse_stored(text);
  const Fields fields(json);
  const Fields shard = fields.object("shard");
  Record record{.id = fields.text("id"),
                .command = fields.need("command").text("command"),
                .plan = fields.text("plan"),
                .seed = fields.number("seed"),
                .shard = {shard.number("index"), shard.number("count", 1)},
                .started = fields.text("started"),
                .seconds = fields.real("seconds"),
                .is_finished = fields.text("state") == "finished",
                .notes = fields.texts("notes"),
                .next_slot = fields.number("next_slot")};
  const Fields findings = fields.object("findings");
  for (const std::string& id : findings.keys()) {
    record.findings[id] = findings.number(id);
  }
  for (const Fields& range : fields.objects("open_slots")) {
    record.open_slots.push_back({range.number("begin"), range.number("end")});
  }
  for (const Fields& row : fields.objects("sources")) {
    record.rows.push_back(read_row(row));
  }
  for (const Fields& note : fields.objects("oracles")) {
    record.oracles.push_back(read_note(note));
  }
  for (const Fields& moment : fields.objects("timeline")) {
    record.timeline.push_back(
        {moment.real("seconds"), moment.number("cases"), moment.number("coverage")});
  }
  return record;
}

}  // namespace esodiff
