#include "fuzz/tally.hpp"

namespace esodiff {

void Tally::count_compared(const Outcome& expected) {
  ++compared;
  halted += expected.status == Status::halted ? 1 : 0;
  at_limit += expected.status == Status::limit ? 1 : 0;
  printed += expected.output.empty() ? 0 : 1;
}

Tally& Tally::operator+=(const Tally& other) {
  for (const auto& [name, count] : tally_counts) {
    this->*count += other.*count;
  }
  seconds += other.seconds;
  return *this;
}

Tally& Tally::operator-=(const Tally& other) {
  for (const auto& [name, count] : tally_counts) {
    this->*count -= other.*count;
  }
  seconds -= other.seconds;
  return *this;
}

}  // namespace esodiff
