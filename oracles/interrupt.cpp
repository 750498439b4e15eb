#include "oracles/interrupt.hpp"

#include <atomic>
#include <csignal>

namespace esodiff {
namespace {

std::atomic<bool> interrupt_seen = false;

void handle(int signal, void (*handler)(int)) {
  struct sigaction action{};
  action.sa_handler = handler;
  action.sa_flags = SA_RESTART;
  sigaction(signal, &action, nullptr);
}

}  // namespace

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
}

}  // namespace esodiff
