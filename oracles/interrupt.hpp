// Ctrl-C as a request to stop: loops look at the flag, and waits throw, so that destructors end
// child processes and remove temporary files.
#pragma once

#include "interpreters/core/error.hpp"

namespace esodiff {

class Interrupted : public Error {
 public:
  Interrupted() : Error("interrupted") {}
};

// From now on SIGINT, SIGTERM and SIGHUP set the flag, and SIGPIPE and SIGXFSZ become plain errors.
void catch_interrupts();

[[nodiscard]] bool is_interrupted();
void throw_if_interrupted();

}  // namespace esodiff
