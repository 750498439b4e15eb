#include "harness/campaign/engine_guard.hpp"

#include <sys/mman.h>
#include <unistd.h>

#include <array>
#include <atomic>
#include <csignal>
#include <cstdlib>
#include <ctime>

#include "interpreters/registry.hpp"
#include "oracles/descriptor.hpp"
#include "oracles/files.hpp"

namespace esodiff {
namespace {

constexpr const char* handover_variable = "ESODIFF_FATAL_CASE";
constexpr int stuck_signal = SIGVTALRM;

// The start of the handover file; the program and the input follow.
struct HandoverHeader {
  std::array<char, 64> language;
  std::uint64_t max_steps;
  Readings readings;
  Settings settings;
  std::size_t program_size;
};

// All made beforehand, because a signal handler must not allocate.
struct Restart {
  int handover = ::memfd_create("esodiff-fatal-case", 0);
  std::string program = running_program();
  std::string words = read_file("/proc/self/cmdline");
  std::string variable = std::string(handover_variable) + '=' + std::to_string(handover);
  std::vector<char*> arguments;
  std::vector<char*> environment{variable.data()};
};

const Restart* restart = nullptr;
std::atomic_flag is_restarting;
thread_local const Case* volatile case_in_engine = nullptr;
thread_local volatile std::sig_atomic_t ticks_in_this_case = 0;

void start_again(int signal) {
  const Case* test_case = case_in_engine;
  if (signal == stuck_signal) {
    ticks_in_this_case = ticks_in_this_case + 1;
    if (test_case == nullptr || ticks_in_this_case < 3) {
      return;
    }
  }
  if (test_case != nullptr) {
    while (is_restarting.test_and_set()) {
      ::pause();
    }
    HandoverHeader header{{},
                          test_case->max_steps,
                          test_case->readings,
                          test_case->settings,
                          test_case->program.size()};
    test_case->language->name.copy(header.language.data(), header.language.size() - 1);
    if (write_all(restart->handover, {reinterpret_cast<const char*>(&header), sizeof header}) &&
        write_all(restart->handover, test_case->program) &&
        write_all(restart->handover, test_case->input)) {
      ::execve(restart->program.c_str(), restart->arguments.data(), restart->environment.data());
    }
  }
  std::signal(signal, SIG_DFL);
  std::raise(signal);
}

const Restart* prepare_restart() {
  static Restart prepared;
  for (std::size_t at = 0; at < prepared.words.size(); at = prepared.words.find('\0', at) + 1) {
    prepared.arguments.push_back(&prepared.words[at]);
  }
  for (char** variable = environ; *variable != nullptr; ++variable) {
    prepared.environment.push_back(*variable);
  }
  prepared.arguments.push_back(nullptr);
  prepared.environment.push_back(nullptr);
  struct sigaction action{};
  action.sa_handler = start_again;
  action.sa_flags = SA_NODEFER | SA_ONSTACK | SA_RESTART;
  for (const int signal : {SIGSEGV, SIGBUS, SIGFPE, SIGILL, SIGABRT, SIGTRAP, stuck_signal}) {
    ::sigaction(signal, &action, nullptr);
  }
  return &prepared;
}

// Gives a thread a stack for the handler, and a tick for each half second that it computes.
class ThreadWatch {
 public:
  ThreadWatch() : stack_(1U << 16) {
    const stack_t stack{.ss_sp = stack_.data(), .ss_flags = 0, .ss_size = stack_.size()};
    ::sigaltstack(&stack, nullptr);
    sigevent event{};
    event.sigev_notify = SIGEV_THREAD_ID;
    event.sigev_signo = stuck_signal;
    event._sigev_un._tid = ::gettid();
    const itimerspec ticks{{0, 500'000'000}, {0, 500'000'000}};
    has_timer_ = ::timer_create(CLOCK_THREAD_CPUTIME_ID, &event, &timer_) == 0;
    if (has_timer_) {
      ::timer_settime(timer_, 0, &ticks, nullptr);
    }
  }
  ThreadWatch(const ThreadWatch&) = delete;
  ThreadWatch& operator=(const ThreadWatch&) = delete;
  ~ThreadWatch() {
    if (has_timer_) {
      ::timer_delete(timer_);
    }
    const stack_t none{.ss_sp = nullptr, .ss_flags = SS_DISABLE, .ss_size = 0};
    ::sigaltstack(&none, nullptr);
  }

 private:
  std::vector<char> stack_;
  timer_t timer_{};
  bool has_timer_;
};

class WatchedOracle final : public Oracle {
 public:
  explicit WatchedOracle(std::unique_ptr<Oracle> inner) : inner_(std::move(inner)) {
    thread_local const ThreadWatch watch;
  }

  const Answer& ask(const Case& test_case, const Allowance& allowance) override {
    ticks_in_this_case = 0;
    case_in_engine = &test_case;
    const Answer& answer = inner_->ask(test_case, allowance);
    case_in_engine = nullptr;
    return answer;
  }

 private:
  std::unique_ptr<Oracle> inner_;
};

std::optional<Case> read_handover() {
  const char* descriptor = std::getenv(handover_variable);
  if (descriptor == nullptr) {
    return std::nullopt;
  }
  const std::string bytes = read_file(fs::path("/proc/self/fd") / descriptor, limits::kept_input);
  ::unsetenv(handover_variable);
  HandoverHeader header{};
  const std::size_t taken = bytes.copy(reinterpret_cast<char*>(&header), sizeof header);
  Case test_case(find_language(header.language.data()), bytes.substr(taken, header.program_size),
                 bytes.substr(taken + header.program_size), header.max_steps);
  test_case.readings = header.readings;
  test_case.settings = header.settings;
  return test_case;
}

}  // namespace

const std::optional<Case>& fatal_case() {
  static const std::optional<Case> test_case = read_handover();
  return test_case;
}

OracleSource guarded(OracleSource source) {
  if (fatal_case()) {
    return isolated(std::move(source));
  }
  if (restart == nullptr) {
    restart = prepare_restart();
  }
  source.make = [make = std::move(source.make)] { return std::make_unique<WatchedOracle>(make()); };
  return source;
}

}  // namespace esodiff
