// What one campaign tested, and how far it has come.
#pragma once

#include <map>
#include <string>
#include <vector>

#include "fuzz/tally.hpp"
#include "harness/store/json.hpp"

namespace esodiff {

// The cases from one source that met one oracle.
struct TallyRow {
  std::string language;
  std::string oracle;
  std::string source;
  Tally tally;
};

struct Moment {
  double seconds = 0;
  std::uint64_t cases = 0;
  std::uint64_t coverage = 0;  // Edges that libFuzzer has reached, summed over the languages.
};

struct OracleNote {
  std::string language;
  std::string oracle;
  std::string revision;
  std::vector<std::string> judged_under;            // "ID=VALUE", for what is not standard.
  std::map<std::string, std::string> inferred;      // Id to value, "other" or "undetermined".
  std::map<std::string, std::uint64_t> rule_cases;  // Id to the cases that showed the rule kept.
};

struct Shard {
  std::uint64_t index = 0;  // From 0.
  std::uint64_t count = 1;

  // Takes "I/N". Shard N is shard 0, so I may run from 0 or from 1.
  [[nodiscard]] static Shard parse(std::string_view text);

  // A shard takes every Nth round of the languages, and numbers its own slots from 0.
  [[nodiscard]] std::uint64_t slot_in_plan(std::uint64_t own, std::uint64_t languages) const {
    return (own / languages * count + index) * languages + own % languages;
  }
};

struct SlotRange {
  std::uint64_t begin = 0;
  std::uint64_t end = 0;
};

struct Record {
  // What follows this in `plan` is a digest of files, which may differ between shards.
  static constexpr std::string_view inputs_mark = "; inputs ";
  static constexpr std::string_view unreduced_mark = " no-reduce";

  std::string id;       // Names the file; Store::begin() sets it.
  std::string command;  // "fuzz", "check", "diff" or "exhaust".
  std::string plan;     // The same for runs that can take over from each other, and for shards.
  std::uint64_t seed = 0;
  Shard shard;
  std::string started;  // UTC, ISO 8601.
  double seconds = 0;
  bool is_finished = false;

  std::vector<TallyRow> rows;
  std::vector<Moment> timeline;
  std::vector<OracleNote> oracles;
  std::vector<std::string> notes;                 // What was left out or covered, a sentence each.
  std::map<std::string, std::uint64_t> findings;  // Id to count.

  // Every slot below `next_slot` is done, but for those in `open_slots`.
  std::uint64_t next_slot = 0;
  std::vector<SlotRange> open_slots;
};

// Adds to the row of that language, oracle and source, which it makes if need be.
void add_row(std::vector<TallyRow>& rows, const TallyRow& row);

// The compared cases. Where a source fed several oracles, the oracle with the fewest counts.
[[nodiscard]] std::uint64_t cases_in(const std::vector<TallyRow>& rows);

[[nodiscard]] Json to_json(const TallyRow& row);
[[nodiscard]] Json to_json(const OracleNote& note);
[[nodiscard]] std::string format_record(const Record& record);
[[nodiscard]] Record parse_record(std::string_view text);

}  // namespace esodiff
