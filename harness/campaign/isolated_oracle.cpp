// An engine that gets a forked process for each case.
#include <sys/mman.h>
#include <sys/prctl.h>
#include <sys/resource.h>
#include <sys/time.h>
#include <sys/wait.h>

#include <algorithm>
#include <csignal>
#include <cstring>

#include "harness/campaign/engine_guard.hpp"
#include "interpreters/core/grid.hpp"
#include "oracles/descriptor.hpp"
#include "oracles/external/process.hpp"
#include "oracles/interrupt.hpp"

namespace esodiff {
namespace {

// Both sides are one program image, so plain bytes, and even a Fault's view, keep their meaning.
template <typename Plain, typename Sequence>
void for_each_part(Answer& answer, Plain plain, Sequence sequence) {
  Outcome& outcome = answer.outcome;
  plain(answer.conduct);
  plain(outcome.status);
  plain(outcome.steps);
  plain(outcome.input_consumed);
  plain(outcome.fault);
  sequence(answer.detail);
  sequence(outcome.output);
  sequence(outcome.state.pcs);
  sequence(outcome.state.registers);
  sequence(outcome.state.memory);
  sequence(outcome.state.leftover_bits);
}

std::string packed(Answer answer) {
  std::string bytes;
  const auto plain = [&](const auto& value) {
    bytes.append(reinterpret_cast<const char*>(&value), sizeof value);
  };
  for_each_part(answer, plain, [&](const auto& items) {
    plain(items.size());
    bytes.append(reinterpret_cast<const char*>(items.data()), items.size() * sizeof items[0]);
  });
  return bytes;
}

Answer unpacked(std::string_view bytes) {
  Answer answer;
  const auto take = [&](void* target, std::size_t size) {
    bytes.remove_prefix(bytes.copy(static_cast<char*>(target), size));
  };
  const auto plain = [&](auto& value) { take(&value, sizeof value); };
  for_each_part(answer, plain, [&](auto& items) {
    std::size_t count = 0;
    plain(count);
    items.resize(count);
    take(items.data(), count * sizeof items[0]);
  });
  return answer;
}

class IsolatedOracle final : public Oracle {
 public:
  explicit IsolatedOracle(std::unique_ptr<Oracle> inner) : inner_(std::move(inner)) {}

  const Answer& ask(const Case& test_case, const Allowance& allowance) override {
    throw_if_interrupted();
    const std::chrono::seconds time_allowed = time_before_hang(test_case, allowance.steps);
    // A file and not a pipe, whose end another thread's child could keep open.
    const Descriptor file(::memfd_create("esodiff-answer", MFD_CLOEXEC));
    const pid_t child = file ? ::fork() : -1;
    if (child < 0) {
      throw Error(std::string("cannot start a process for the engine: ") + std::strerror(errno));
    }
    if (child == 0) {
      answer_in_child(test_case, allowance, time_allowed, file);
    }
    int status = 0;
    ::waitpid(child, &status, 0);
    const int signal = WIFSIGNALED(status) ? WTERMSIG(status) : 0;
    if (signal == SIGPROF) {
      answer_ = {.conduct = AnswerKind::stuck,
                 .detail = "the engine did not come back from a step"};
    } else if (status != 0) {
      answer_ = {.conduct = AnswerKind::crash,
                 .detail = describe(Exit{WEXITSTATUS(status), signal})};
    } else {
      constexpr Limit whole_answer{"bytes in an engine's outcome", 1U << 30};
      answer_ = unpacked(read_file("/proc/self/fd/" + std::to_string(file.get()), whole_answer));
    }
    return answer_;
  }

 private:
  [[noreturn]] void answer_in_child(const Case& test_case, const Allowance& allowance,
                                    std::chrono::seconds time_allowed, const Descriptor& file) {
    ::prctl(PR_SET_PDEATHSIG, SIGKILL);
    const rlimit no_core{0, 0};
    ::setrlimit(RLIMIT_CORE, &no_core);
    // Processor time, so that a busy machine is no hang.
    const itimerval limit{{}, {time_allowed.count(), 0}};
    ::setitimer(ITIMER_PROF, &limit, nullptr);
    ::_exit(file.write_all(packed(inner_->ask(test_case, allowance))) ? 0 : 1);
  }

  std::unique_ptr<Oracle> inner_;
  Answer answer_;
};

}  // namespace

std::chrono::seconds time_before_hang(const Case& test_case, std::uint64_t steps) {
  // A step may visit every cell, the padding of short rows included.
  const std::uint64_t cells =
      std::max<std::uint64_t>(test_case.program.size(), Grid(test_case.program).padded_area());
  const double work = static_cast<double>(steps + 1) * static_cast<double>(cells + 100);
  return std::chrono::seconds(1 + static_cast<std::int64_t>(std::min(work / 1e7, 1e6)));
}

OracleSource isolated(OracleSource source) {
  source.make = [make = std::move(source.make)] {
    return std::make_unique<IsolatedOracle>(make());
  };
  source.is_slow = true;
  return source;
}

}  // namespace esodiff
