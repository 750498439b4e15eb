// Whatever turns a Case into an Outcome. An Oracle serves one thread; an OracleSource makes as many
// as there are jobs. An Oracle reports what it saw and judges nothing: see judge.hpp.
#pragma once

#include <cstdint>
#include <functional>
#include <memory>
#include <optional>
#include <string>
#include <vector>

#include "interpreters/core/case.hpp"
#include "oracles/conventions.hpp"

namespace esodiff {

// How much of an Outcome an oracle can show. Below `everything`, `invalid` and `error` are one.
enum class Visibility : std::uint8_t {
  output,      // Status and output.
  bits,        // And the leftover bits.
  everything,  // An engine in process, which stops exactly at the Case's budget.
};

enum class AnswerKind : std::uint8_t {
  answered,       // Status `limit` means that the Allowance ran out first.
  skipped,        // The oracle cannot take this case.
  crash,          // Died of a signal or, for a worker, died twice.
  flood,          // Wrote past the output limit.
  memory,         // Grew past the memory limit.
  stray_process,  // Ended, and left a child running.
  stuck,          // An engine that did not come back from a step.
};

// Their names in release 1.0.0.
using Sight = Visibility;
using Conduct = AnswerKind;

struct Answer {
  AnswerKind conduct = AnswerKind::answered;
  Outcome outcome;
  std::string detail;            // Why it was skipped, the signal, the end of its standard error.
  std::optional<int> exit_code;  // Of a command that ended by itself.
  bool has_new_edges = false;    // It took a branch of an instrumented subject for the first time.
  bool is_plain = true;          // From the very command that the user named.
};

// When an external oracle gives up on a case and answers `limit` with the output so far.
struct Allowance {
  // For an oracle that can count its steps.
  std::uint64_t steps = 0;
  // Set when the program is not expected to end: this much output is all that will be looked at,
  // and the oracle waits only briefly for it.
  std::optional<std::size_t> enough_output;
  // Multiplies the time allowed.
  unsigned patience = 1;
  // A time limit that follows the subject's measured speed is at least this.
  double least_seconds = 0;
  // Run the very command that the user named, with no warm start or fork server.
  bool is_plain = false;
};

class Oracle {
 public:
  virtual ~Oracle() = default;

  // The Answer is valid until the next call. Throws an Error when the oracle cannot be started,
  // and Interrupted (interrupt.hpp) after Ctrl-C.
  virtual const Answer& ask(const Case& test_case, const Allowance& allowance) = 0;
};

// How a user named an oracle; a finding keeps it so that it can be replayed.
struct OracleSpec {
  std::string name;  // "optimized", "reference", an original, "manifest", "command".
  std::string path;  // The user's copy of an original, or the manifest. Absolute.
  std::vector<std::string> command;  // For "command"; `{program}` stands for the file.
  std::string extension{};           // Of the program's file, in place of the language's own.
  bool is_program_on_stdin = false;
  std::string stdin_separator{};  // Between the program and its input there. Empty: no input.
  bool checks_leaks = false;      // A sanitizer's report of unfreed memory is a crash too.

  bool operator==(const OracleSpec&) const = default;
};

struct RunNotes {
  std::vector<std::string> sentences;  // A warm start, a fall back from one, a fork server.
  std::optional<std::uint64_t> edges;  // Reached, of an instrumented subject.
};

struct OracleSource {
  std::string name;
  const Language* language = nullptr;
  std::function<std::unique_ptr<Oracle>()> make;
  Visibility sight = Visibility::output;
  // True when it follows each Case's readings and settings, as the optimized engine does.
  bool takes_readings = false;
  // True when a case costs a process, so that every case and every attempt to reduce counts.
  bool is_slow = false;
  // What it is judged against unless the user names a profile.
  Readings profile;
  std::string revision;
  OracleSpec spec;
  // How it talks, where a manifest or a protocol says so. Otherwise that is to be learnt.
  std::optional<Conventions> conventions;
  // Changes when the files that it runs do.
  std::string fingerprint;
  // What it has to say of how it was run so far. May be null. Safe on any thread.
  std::function<RunNotes()> notes;
  // Makes every edge new once more; those reached stay counted. May be null. Safe on any thread.
  std::function<void()> renew_edges;
};

}  // namespace esodiff
