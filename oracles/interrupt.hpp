// Ctrl-C as a request to stop: loops look at the flag, and waits throw, so that destructors end
// child processes and remove temporary files.
#pragma once

#include "interpreters/core/error.hpp"

namespace esodiff {

class Interrupted : public Error {
 public:
  Interrupted() : Error("interrupted") {}
};

// What throw_if_interrupted() throws once this thread's Deadline has passed.
class OutOfTime : public Interrupted {};

// While it lives, this thread's work ends after so many seconds of the wall clock, or at the
// Deadline around it if that is sooner.
class Deadline {
 public:
  explicit Deadline(double seconds);
  Deadline(const Deadline&) = delete;
  Deadline& operator=(const Deadline&) = delete;
  ~Deadline();

  // Infinite without one.
  [[nodiscard]] static double seconds_left();

 private:
  double outer_;
};

// Runs `work` for at most so many seconds. False when the time ran out first.
template <typename Work>
bool until_out_of_time(double seconds, Work work) try {
  const Deadline deadline(seconds);
  work();
  return true;
} catch (const OutOfTime&) {
  return false;
}

// From now on SIGINT, SIGTERM and SIGHUP set the flag, and SIGPIPE and SIGXFSZ become plain errors.
// One that is ignored, as under nohup, stays ignored.
void catch_interrupts();

[[nodiscard]] bool is_interrupted();
void throw_if_interrupted();

}  // namespace esodiff
