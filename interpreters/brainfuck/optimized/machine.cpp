#include "interpreters/brainfuck/optimized/machine.hpp"

#include <algorithm>
#include <array>

namespace esodiff::brainfuck::optimized {
namespace {

constexpr std::size_t first_tape_size = 32;

// 1 for each byte that is a command.
constexpr auto command_bytes = [] {
  std::array<std::uint8_t, 256> table{};
  for (const char command : std::string_view("+-><.,[]")) {
    table[static_cast<unsigned char>(command)] = 1;
  }
  return table;
}();

}  // namespace

void Machine::load(const Job& job) {
  grid_ = job.grid;
  input_ = job.input;
  output_ = job.output;
  spare_bits = job.readings.is(CellWidth::bits8) ? 24 : job.readings.is(CellWidth::bits16) ? 16 : 0;
  clamps_ = job.readings.is(LeftEdge::clamp);
  kept_at_end_ = job.readings.is(Eof::unchanged) ? ~Cell{0} : 0;
  set_at_end_ = job.readings.is(Eof::minus_one) ? ~Cell{0} << spare_bits : 0;

  commands.clear();
  for (int y = 0; y < grid_->height(); ++y) {
    const std::string_view row = grid_->row(y);
    const std::size_t before = commands.size();
    commands.resize(before + row.size());
    char* end = commands.data() + before;
    for (const char character : row) {
      *end = character;
      end += command_bytes[static_cast<unsigned char>(character)];
    }
    commands.resize(end - commands.data());
  }

  tape.assign(first_tape_size, 0);
  pointer = 0;
  steps = 0;
  written_ = 0;
  status = Status::limit;
  fault = {};
  go_to(0);
  pair_brackets();
}

void Machine::pair_brackets() {
  partners.resize(std::max(partners.size(), commands.size()));
  open_brackets_.clear();
  for (std::uint32_t at = 0; at < commands.size(); ++at) {
    if (commands[at] == '[') {
      open_brackets_.push_back(at);
    } else if (commands[at] == ']') {
      if (open_brackets_.empty()) {
        fail(Status::invalid, at, cause::unopened);
        return;
      }
      partners[at] = open_brackets_.back();
      partners[open_brackets_.back()] = at;
      open_brackets_.pop_back();
    }
  }
  if (!open_brackets_.empty()) {
    fail(Status::invalid, open_brackets_.front(), cause::unclosed);
  }
}

void Machine::run(std::uint64_t budget) {
  const Cell one = Cell{1} << spare_bits;
  while (can_step(budget)) {
    ++steps;
    Cell& cell = tape[pointer];
    switch (commands[next]) {
      case '+':
        cell += one;
        break;
      case '-':
        cell -= one;
        break;
      case '>':
        if (++pointer == tape.size()) {
          limits::memory.check(pointer + 1);
          extend_to(pointer);
        }
        break;
      case '<':
        if (pointer != 0) {
          --pointer;
        } else if (!clamps_) {
          fail(Status::error, next, cause::left_of_tape);
          return;
        }
        break;
      case '.':
        write(cell);
        break;
      case ',':
        read(cell);
        break;
      case '[':
        next = cell == 0 ? partners[next] : next;
        break;
      default:
        next = cell != 0 ? partners[next] : next;
    }
    go_to(next + 1);
  }
}

void Machine::extend_to(std::size_t cell) {
  if (cell >= tape.size()) {
    tape.resize(std::min<std::size_t>(std::max(cell + 1, 2 * tape.size()), limits::memory.most));
  }
}

void Machine::fail(Status how, std::size_t command, std::string_view why) {
  status = how;
  fault = {place_of(command), why};
}

Position Machine::place_of(std::size_t command) const {
  std::size_t seen = 0;
  for (int y = 0;; ++y) {
    const std::string_view row = grid_->row(y);
    for (int x = 0; x < std::ssize(row); ++x) {
      seen += command_bytes[static_cast<unsigned char>(row[x])];
      if (seen > command) {
        return {x, y};
      }
    }
  }
}

void Machine::snapshot(Snapshot& state) const {
  if (status == Status::invalid) {
    return;
  }
  if (status == Status::limit) {
    const Position place = place_of(next);
    state.pcs.push_back({place.y, place.x});
  }
  state.registers.push_back(static_cast<std::int64_t>(pointer));
  for (std::int64_t address = 0; address < std::ssize(tape); ++address) {
    if (tape[address] != 0) {
      state.memory.push_back({address, tape[address] >> spare_bits});
    }
  }
}

}  // namespace esodiff::brainfuck::optimized
