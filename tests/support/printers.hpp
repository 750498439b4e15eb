// Readable failures for GoogleTest.
#pragma once

#include <ostream>

#include "interpreters/core/case.hpp"

namespace esodiff {

std::ostream& operator<<(std::ostream& stream, Status status);
std::ostream& operator<<(std::ostream& stream, const Outcome& outcome);
std::ostream& operator<<(std::ostream& stream, const Case& test_case);

}  // namespace esodiff
