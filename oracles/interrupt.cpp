#include "oracles/interrupt.hpp"

#include <algorithm>
#include <atomic>
#include <chrono>
#include <csignal>
#include <limits>

namespace esodiff {
namespace {

std::atomic<bool> interrupt_seen = false;

constexpr double no_deadline = std::numeric_limits<double>::infinity();
thread_local double deadline_of_thread = no_deadline;

double wall_seconds() {
  return std::chrono::duration<double>(std::chrono::steady_clock::now().time_since_epoch()).count();
}

void handle(int signal, void (*handler)(int)) {
  struct sigaction action{};
  if (sigaction(signal, nullptr, &action) == 0 && action.sa_handler == SIG_IGN) {
    return;
  }
  action = {};
  action.sa_handler = handler;
  action.sa_flags = SA_RESTART;
  sigaction(signal, &action, nullptr);
}

}  // namespace

Deadline::Deadline(double seconds) : outer_(deadline_of_thread) {
  deadline_of_thread = std::min(outer_, wall_seconds() + seconds);
}

Deadline::~Deadline() { deadline_of_thread = outer_; }

double Deadline::seconds_left() {
  return deadline_of_thread == no_deadline ? no_deadline : deadline_of_thread - wall_seconds();
}

void catch_interrupts() {
  for (const int signal : {SIGINT, SIGTERM, SIGHUP}) {
    handle(signal, [](int) { interrupt_seen = true; });
  }
  // A handler, not SIG_IGN, which child processes would inherit.
  for (const int signal : {SIGPIPE, SIGXFSZ}) {
    handle(signal, [](int) {});
  }
}

bool is_interrupted() { return interrupt_seen.load(std::memory_order_relaxed); }

void throw_if_interrupted() {
  if (is_interrupted()) {
    throw Interrupted();
  }
  if (Deadline::seconds_left() <= 0) {
    throw OutOfTime();
  }
}

}  // namespace esodiff
