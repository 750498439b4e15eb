// The states that a Machine has been seen in, and the transitions between them: a DFA built as the
// run needs it, in bounded memory. No state in it has halted.
#pragma once

#include <optional>

#include "interpreters/turn/optimized/bit_reader.hpp"
#include "interpreters/turn/optimized/machine.hpp"

namespace esodiff::turn::optimized {

using StateId = std::uint32_t;

template <typename Target>
struct Edge {
  Bits written;
  std::uint64_t steps = 0;  // 0 until the edge is known.
  Target next{};

  // One comparison for both "known" and "not too long".
  [[nodiscard]] bool fits(std::uint64_t steps_left) const { return steps - 1 < steps_left; }
};

struct ByteTable;

struct State {
  std::array<Edge<StateId>, symbol_count> edges;
  bool reads = false;
  std::uint32_t bytes_started = 0;
  ByteTable* table = nullptr;
  std::uint64_t hash = 0;
  std::uint32_t image_start = 0;
  std::uint32_t image_size = 0;

  [[nodiscard]] const Edge<StateId>& on(Symbol symbol) const {
    return edges[static_cast<unsigned>(symbol)];
  }
};

class Automaton {
 public:
  // Forgets every state.
  void reset(std::size_t most_bytes);

  // The state that the Machine is in. Nothing when it is new and there is no room for it.
  std::optional<StateId> find_or_add(const Machine& machine);

  [[nodiscard]] State& operator[](StateId id) { return states_[id]; }
  [[nodiscard]] Image image_of(StateId id) const {
    return Image(images_).subspan(states_[id].image_start, states_[id].image_size);
  }

 private:
  static constexpr StateId vacant = ~StateId{0};

  [[nodiscard]] std::size_t first_slot(std::uint64_t hash) const {
    return (hash >> 32) & (slots_.size() - 1);
  }
  [[nodiscard]] std::size_t next_slot(std::size_t slot) const {
    return (slot + 1) & (slots_.size() - 1);
  }
  void grow_slots();

  std::vector<State> states_;
  std::vector<std::uint32_t> images_;
  std::vector<StateId> slots_;  // Open addressing; a power of two, and at most half full.
  std::size_t most_bytes_ = 0;
};

}  // namespace esodiff::turn::optimized
