#include "harness/campaign/isolation.hpp"

#include <sys/mman.h>
#include <sys/prctl.h>
#include <sys/resource.h>
#include <sys/syscall.h>
#include <sys/time.h>
#include <sys/wait.h>

#include <algorithm>
#include <cerrno>
#include <csignal>
#include <cstring>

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

// Of processor time, so that neither a busy machine nor a suspended one makes a hang.
constexpr int ticks_a_second = 4;
int ticks_a_case = 0;                       // Above zero only in a child.
volatile std::sig_atomic_t ticks_left = 0;  // Above zero only while the engine has a case.

void on_tick(int signal) {
  if (ticks_left == 1) {
    std::signal(signal, SIG_DFL);
    std::raise(signal);
  }
  ticks_left = ticks_left > 0 ? ticks_left - 1 : 0;
}

[[noreturn]] void be_the_child(const std::function<Answer()>& work,
                               std::chrono::seconds time_a_case, const Descriptor& file) {
  ::prctl(PR_SET_PDEATHSIG, SIGKILL);
  const rlimit no_core{0, 0};
  ::setrlimit(RLIMIT_CORE, &no_core);
  // Or a subject of another thread would wait for the end of its input until this child ends.
  const int answer_file = ::dup2(file.get(), STDERR_FILENO + 1);
  ::syscall(SYS_close_range, answer_file + 1, ~0U, 0);
  ticks_a_case = 1 + ticks_a_second * static_cast<int>(time_a_case.count());
  std::signal(SIGPROF, on_tick);
  const timeval tick{0, 1'000'000 / ticks_a_second};
  const itimerval ticks{tick, tick};
  ::setitimer(ITIMER_PROF, &ticks, nullptr);
  Answer answer;
  try {
    answer = work();
  } catch (const std::exception& error) {
    answer = {.conduct = AnswerKind::skipped, .detail = error.what()};
  }
  ::_exit(write_all(answer_file, packed(std::move(answer))) ? 0 : 1);
}

class IsolatedOracle final : public Oracle {
 public:
  explicit IsolatedOracle(std::unique_ptr<Oracle> inner) : inner_(std::move(inner)) {}

  const Answer& ask(const Case& test_case, const Allowance& allowance) override {
    if (ticks_a_case == 0) {
      throw_if_interrupted();
      return answer_ = run_isolated([&] { return ask(test_case, allowance); },
                                    time_before_hang(test_case, allowance.steps));
    }
    ticks_left = ticks_a_case;
    const Answer& answer = inner_->ask(test_case, allowance);
    ticks_left = 0;
    return answer;
  }

 private:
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
  std::error_code unknown;
  source.fingerprint =
      std::to_string(fs::last_write_time("/proc/self/exe", unknown).time_since_epoch().count());
  return source;
}

Answer run_isolated(const std::function<Answer()>& work, std::chrono::seconds time_a_case) {
  // A file and not a pipe, whose end another thread's child could keep open.
  const Descriptor file(::memfd_create("esodiff-answer", MFD_CLOEXEC));
  const pid_t child = file ? ::fork() : -1;
  if (child < 0) {
    throw Error(std::string("cannot start a process for the engine: ") + std::strerror(errno));
  }
  if (child == 0) {
    be_the_child(work, time_a_case, file);
  }
  int status = 0;
  while (::waitpid(child, &status, 0) < 0 && errno == EINTR) {
  }
  const Exit exit{WEXITSTATUS(status), WIFSIGNALED(status) ? WTERMSIG(status) : 0};
  if (exit.signal == SIGPROF) {
    return {.conduct = AnswerKind::stuck, .detail = "the engine did not come back from a step"};
  }
  if (status != 0 || ::lseek(file.get(), 0, SEEK_END) == 0) {
    return {.conduct = exit.signal == SIGALRM ? AnswerKind::skipped : AnswerKind::crash,
            .detail = describe(exit)};
  }
  constexpr Limit whole_answer{"bytes in an engine's outcome", 1U << 30};
  return unpacked(read_file("/proc/self/fd/" + std::to_string(file.get()), whole_answer));
}

std::shared_ptr<void> map_shared(std::size_t bytes) {
  bytes = std::max<std::size_t>(bytes, 1);
  void* memory = ::mmap(nullptr, bytes, PROT_READ | PROT_WRITE, MAP_SHARED | MAP_ANONYMOUS, -1, 0);
  if (memory == MAP_FAILED) {
    throw std::bad_alloc();
  }
  return {memory, [bytes](void* mapped) { ::munmap(mapped, bytes); }};
}

}  // namespace esodiff
