// What esodiff throws when it cannot do a job. The text is one line for the user, with the cause
// and the place. A fault in a program under test is never an Error: it is part of an Outcome.
#pragma once

#include <stdexcept>

namespace esodiff {

class Error : public std::runtime_error {
 public:
  using std::runtime_error::runtime_error;
};

// A case is past one of the limits in limits.hpp. Campaigns count it as skipped.
class LimitExceeded : public Error {
 public:
  using Error::Error;
};

}  // namespace esodiff
