#include "oracles/awake_clock.hpp"

#include <pthread.h>

#include <algorithm>
#include <atomic>
#include <csignal>
#include <thread>

namespace esodiff {
namespace {

// No lock, so that a fork may come at any moment.
std::atomic<AwakeClock::duration> last_reading;
std::atomic<AwakeClock::rep> awake_nanoseconds;
std::atomic<bool> has_watch;

AwakeClock::duration advance_awake_time() {
  AwakeClock::duration before = last_reading;
  AwakeClock::duration reading;
  do {
    reading = std::chrono::steady_clock::now().time_since_epoch();
  } while (!last_reading.compare_exchange_weak(before, reading));
  const auto gap = std::min<AwakeClock::duration>(reading - before, AwakeClock::longest_gap);
  return AwakeClock::duration(awake_nanoseconds += gap.count());
}

// With a reading this often, a longer gap can only mean that the process did not run.
void start_watch() {
  [[maybe_unused]] static const int once =
      ::pthread_atfork(nullptr, nullptr, [] { has_watch = false; });
  std::thread([] {
    sigset_t all;
    ::sigfillset(&all);
    ::pthread_sigmask(SIG_BLOCK, &all, nullptr);
    for (;;) {
      std::this_thread::sleep_for(AwakeClock::longest_gap / 2);
      advance_awake_time();
    }
  }).detach();
}

}  // namespace

AwakeClock::time_point AwakeClock::now() {
  if (!has_watch && !has_watch.exchange(true)) {
    start_watch();
  }
  return time_point(advance_awake_time());
}

}  // namespace esodiff
