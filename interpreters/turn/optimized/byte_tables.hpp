// Transitions for a whole byte of input, joined from an Automaton's transitions for its bits. A
// filter such as `cat` spends its time here, at one look-up a byte.
#pragma once

#include <memory>

#include "interpreters/turn/optimized/automaton.hpp"
#include "interpreters/turn/optimized/stepper.hpp"

namespace esodiff::turn::optimized {

// From a state that is about to read the first bit of a byte, to the next such state.
struct ByteTable {
  std::array<Edge<ByteTable*>, 256> edges;
  StateId state = 0;
};

class ByteTables {
 public:
  // Forgets every table. Goes with Automaton::reset().
  void reset(const Settings& settings);

  // `from` is about to read the first bit of a buffered byte. Takes as many whole bytes as the
  // known transitions and the budget allow, and returns the state after them.
  StateId follow(Automaton& automaton, StateId from, Progress& progress, std::uint64_t budget);

 private:
  // Null while the state has not earned one, or when none is left.
  ByteTable* table_of(Automaton& automaton, StateId id);
  // `bits` are in the order of reading. Unknown if a part of it is, or if it writes too much.
  Edge<ByteTable*> join(Automaton& automaton, StateId from, unsigned bits);

  std::vector<std::unique_ptr<ByteTable>> tables_;  // The first `used_` count.
  std::size_t used_ = 0;
  std::size_t most_ = 0;
  unsigned most_bits_ = 0;
  std::uint32_t earned_after_ = 0;
};

}  // namespace esodiff::turn::optimized
