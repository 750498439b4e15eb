#include "interpreters/turn/optimized/automaton.hpp"

#include <algorithm>

namespace esodiff::turn::optimized {

void Automaton::reset(std::size_t most_bytes) {
  most_bytes_ = most_bytes;
  states_.clear();
  images_.clear();
  slots_.clear();
}

std::optional<StateId> Automaton::find_or_add(const Machine& machine) {
  if (2 * states_.size() >= slots_.size()) {
    grow_slots();
  }
  const std::size_t start = images_.size();
  const std::uint64_t hash = machine.save(images_);
  const std::size_t size = images_.size() - start;
  std::size_t slot = first_slot(hash);
  for (; slots_[slot] != vacant; slot = next_slot(slot)) {
    const StateId id = slots_[slot];
    if (states_[id].hash == hash && machine.is_in(image_of(id))) {
      images_.resize(start);
      return id;
    }
  }
  if ((states_.size() + 1) * sizeof(State) + Image(images_).size_bytes() > most_bytes_) {
    images_.resize(start);
    return std::nullopt;
  }
  slots_[slot] = states_.size();
  states_.push_back({.reads = machine.reads(),
                     .hash = hash,
                     .image_start = static_cast<std::uint32_t>(start),
                     .image_size = static_cast<std::uint32_t>(size)});
  return slots_[slot];
}

void Automaton::grow_slots() {
  slots_.assign(std::max<std::size_t>(8, 2 * slots_.size()), vacant);
  for (StateId id = 0; id < states_.size(); ++id) {
    std::size_t slot = first_slot(states_[id].hash);
    while (slots_[slot] != vacant) {
      slot = next_slot(slot);
    }
    slots_[slot] = id;
  }
}

}  // namespace esodiff::turn::optimized
