#include "harness/campaign/libfuzzer_run.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <csignal>
#include <cstdlib>
#include <utility>

#include "fuzz/libfuzzer/case_bytes.hpp"
#include "fuzz/libfuzzer/target.hpp"
#include "interpreters/core/error.hpp"
#include "interpreters/core/text.hpp"
#include "oracles/interrupt.hpp"

namespace esodiff {
namespace {

constexpr Limit libfuzzer_log{"bytes in libFuzzer's log", 256U << 20};

Launch target_launch(const Language& language, const fs::path& folder) {
  const std::optional<fs::path> target = find_fuzz_target(language);
  if (!target) {
    throw Error(fmt::format("the libFuzzer target fuzz_{} is not built", language.name));
  }
  // A small quarantine keeps memory flat, and these cases free little.
  // libFuzzer's own limits are off, since they count suspended time: see abort_if_stuck().
  return {{target->string(), "-timeout=0", "-report_slow_units=2000000000", "-detect_leaks=0",
           "-exact_artifact_path=" + (folder / "fatal").string()},
          {"ASAN_OPTIONS=quarantine_size_mb=8:malloc_context_size=0:detect_leaks=0"}};
}

std::time_t processor_seconds(const Process& process) {
  clockid_t clock{};
  timespec time{};
  if (::clock_getcpuclockid(process.id(), &clock) == 0) {
    ::clock_gettime(clock, &time);
  }
  return time.tv_sec;
}

// libFuzzer then shows where the target stands, and saves the case.
void abort_if_stuck(Process& process, std::time_t& case_began) {
  constexpr std::time_t seconds_a_case = 25;
  if (const std::time_t now = processor_seconds(process); now - case_began > seconds_a_case) {
    case_began = now;
    process.signal(SIGABRT);
  }
}

// Where the first line that tells of trouble starts, or npos.
std::size_t find_trouble(const std::string& log) {
  const std::size_t mark =
      std::min({log.find("ERROR: "), log.find("runtime error: "), log.find("esodiff: the engine")});
  return mark == std::string::npos ? mark : log.rfind('\n', mark) + 1;
}

std::string trouble_in(const std::string& log) {
  constexpr std::size_t most_bytes = 1500;
  const std::size_t at = find_trouble(log);
  return log.substr(at != std::string::npos ? at : log.size() - std::min(log.size(), most_bytes),
                    most_bytes);
}

class SanitizedOracle final : public Oracle {
  const Answer& ask(const Case& test_case, const Allowance& /*allowance*/) override {
    const fs::path log = folder_.path() / "log";
    Launch launch = target_launch(*test_case.language, folder_.path());
    write_file_atomically(launch.command.emplace_back(folder_.path() / "case"),
                          case_to_bytes(test_case));
    Process process(launch, Redirection{.log = log});
    std::optional<Exit> exit;
    for (std::time_t began = 0; !(exit = process.wait(std::chrono::milliseconds(50)));) {
      abort_if_stuck(process, began);
      throw_if_interrupted();
    }
    // The target has compared the engines itself, so its clean end stands for this Outcome.
    answer_ = exit->code == 0 ? Answer{.outcome = run_reference(test_case)}
                              : Answer{.conduct = AnswerKind::crash,
                                       .detail = trouble_in(read_file(log, libfuzzer_log))};
    return answer_;
  }

  TemporaryFolder folder_;
  Answer answer_;
};

}  // namespace

std::optional<fs::path> find_fuzz_target(const Language& language) {
  const fs::path above = running_program().parent_path().parent_path();
  const char* chosen = std::getenv("ESODIFF_FUZZ_TARGETS");
  const std::vector<fs::path> folders =
      chosen != nullptr ? std::vector{fs::absolute(*chosen != '\0' ? chosen : ".")}
                        : std::vector{above / "sanitized", above / "libexec/esodiff"};
  for (const fs::path& folder : folders) {
    if (fs::path target = folder / fmt::format("fuzz_{}", language.name); fs::exists(target)) {
      return target;
    }
  }
  return std::nullopt;
}

OracleSource sanitized_oracle(const Language& language) {
  return {.name = "sanitized",
          .language = &language,
          .make = [] { return std::make_unique<SanitizedOracle>(); },
          .sight = Visibility::everything,
          .takes_readings = true,
          .is_slow = true,
          .spec = {.name = "sanitized"}};
}

LibFuzzerRun::LibFuzzerRun(const Language& language, const fs::path& corpus, std::uint64_t seed,
                           std::optional<std::uint64_t> most_cases)
    : language_(&language) {
  fs::create_directories(corpus);
  write_file_atomically(folder_.path() / "tally", std::string(sizeof(Tally), '\0'));
  Launch launch = target_launch(language, folder_.path());
  launch.environment.push_back(
      fmt::format("{}={}", FuzzTarget::tally_variable, (folder_.path() / "tally").string()));
  // Seed 0 would mean "any".
  launch.command.insert(launch.command.end(), {fmt::format("-seed={}", 1 + seed % 0x7FFFFFFE),
                                               "-max_len=700", "-use_cmp=0", fs::absolute(corpus)});
  if (most_cases) {
    launch.command.push_back(
        fmt::format("-runs={}", std::min<std::uint64_t>(*most_cases, INT32_MAX)));
  } else {
    // Favouring quick inputs gives far more cases, but a seed then no longer fixes them.
    launch.command.emplace_back("-entropic_scale_per_exec_time=1");
  }
  process_.emplace(launch, Redirection{.log = folder_.path() / "log"});
}

bool LibFuzzerRun::is_running_after(std::chrono::milliseconds time) {
  if (process_->wait(time)) {
    return false;
  }
  const Tally now = tally();
  if (std::exchange(cases_seen_, now.compared + now.skipped) != now.compared + now.skipped) {
    case_began_ = processor_seconds(*process_);
  }
  abort_if_stuck(*process_, case_began_);
  return true;
}

void LibFuzzerRun::stop() {
  was_stopped_ = !process_->wait();
  process_->kill();
}

Tally LibFuzzerRun::tally() const {
  Tally tally;
  read_file(folder_.path() / "tally").copy(reinterpret_cast<char*>(&tally), sizeof tally);
  return tally;
}

std::uint64_t LibFuzzerRun::coverage() const {
  const std::string log = read_file(folder_.path() / "log", libfuzzer_log);
  const std::string_view mark = " cov: ";
  const std::size_t at = log.rfind(mark);
  return at == std::string::npos ? 0 : std::strtoull(&log[at + mark.size()], nullptr, 10);
}

std::string LibFuzzerRun::report() const {
  return trouble_in(read_file(folder_.path() / "log", libfuzzer_log));
}

std::optional<Case> LibFuzzerRun::fatal_case() {
  // libFuzzer uses the same file for a case that was merely slow.
  if (fs::exists(folder_.path() / "fatal") && find_trouble(report()) != std::string::npos) {
    Case test_case(*language_);
    case_from_bytes(read_file(folder_.path() / "fatal"), test_case);
    return test_case;
  }
  if (const Exit exit = process_->kill(); !was_stopped_ && exit.code != 0) {
    throw Error(fmt::format("fuzz_{} ended with {}; --no-libfuzzer leaves it out. It said: {}",
                            language_->name, describe(exit), printable(report())));
  }
  return std::nullopt;
}

}  // namespace esodiff
