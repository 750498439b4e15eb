#include "interpreters/turn/optimized/byte_tables.hpp"

namespace esodiff::turn::optimized {

void ByteTables::reset(const Settings& settings) {
  used_ = 0;
  most_ = settings[setting::byte_tables];
  most_bits_ = edge_bits_of(settings);
  earned_after_ = settings[setting::table_after];
}

StateId ByteTables::follow(Automaton& automaton, StateId from, Progress& progress,
                           std::uint64_t budget) {
  ByteTable* table = table_of(automaton, from);
  if (table == nullptr) {
    return from;
  }
  const std::string_view bytes = progress.reader.bytes().buffered();
  std::size_t taken = 0;
  std::uint64_t steps_left = budget - progress.steps;
  progress.writer.put_all([&](auto put) {
    for (; taken < bytes.size(); ++taken) {
      Edge<ByteTable*>& edge = table->edges[static_cast<unsigned char>(bytes[taken])];
      if (!edge.fits(steps_left)) [[unlikely]] {
        edge = join(automaton, table->state, progress.reader.in_order(bytes[taken]));
        if (!edge.fits(steps_left)) {
          break;
        }
      }
      steps_left -= edge.steps;
      table = edge.next;
      put(edge.written);
    }
  });
  progress.reader.bytes().skip(taken);
  progress.steps = budget - steps_left;
  return table->state;
}

ByteTable* ByteTables::table_of(Automaton& automaton, StateId id) {
  State& state = automaton[id];
  if (state.table == nullptr && used_ < most_ && state.bytes_started++ >= earned_after_) {
    if (used_ == tables_.size()) {
      tables_.push_back(std::make_unique<ByteTable>());
    } else {
      tables_[used_]->edges = {};
    }
    state.table = tables_[used_++].get();
    state.table->state = id;
  }
  return state.table;
}

Edge<ByteTable*> ByteTables::join(Automaton& automaton, StateId from, unsigned bits) {
  Edge<ByteTable*> whole;
  StateId at = from;
  // An edge into a state that does not read has written something, so the loop ends.
  for (unsigned unread = 8; unread != 0 || !automaton[at].reads;) {
    Symbol symbol = Symbol::zero;
    if (automaton[at].reads) {
      symbol = static_cast<Symbol>(bits >> (8 - unread--) & 1);
    }
    const Edge<StateId>& part = automaton[at].on(symbol);
    if (part.steps == 0 || whole.written.count() + part.written.count() > most_bits_) {
      return {};
    }
    whole.written.append(part.written);
    whole.steps += part.steps;
    at = part.next;
  }
  whole.next = table_of(automaton, at);
  return whole.next != nullptr ? whole : Edge<ByteTable*>();
}

}  // namespace esodiff::turn::optimized
