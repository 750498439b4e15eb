// PlusOrMinus 2's reference engine.
#include <algorithm>

#include "interpreters/core/reference_engine.hpp"
#include "interpreters/plusorminus2/language.hpp"

namespace esodiff::plusorminus2 {
namespace {

class Reference final : public reference::ReferenceEngine {
  void step() override {
    switch (look(at_)) {
      case U'+':
        ++accumulator_;
        break;
      case U'-':
        write_accumulator();
        --accumulator_;
        break;
      case U'^':
        heading_ = Heading::north;
        break;
      case U'>':
        heading_ = Heading::east;
        break;
      case U'V':
        heading_ = Heading::south;
        break;
      case U'<':
        heading_ = Heading::west;
        break;
      case U'|':
        heading_ = accumulator_ == 0 ? Heading::south : heading_;
        break;
      default:
        fail(at_, cause::unknown_command);
        return;
    }
    at_ = reference::ahead(at_, heading_);
    if (at_.x < 0 || at_.x >= width_ || at_.y < 0 || at_.y >= height_) {
      halt();
    }
  }

  void write_accumulator() {
    if (accumulator_ < 0x80 || consult(OutputUnit::byte, at_)) {
      output().put(static_cast<char>(accumulator_));
    } else {
      output().put(static_cast<char>(0xC0 | accumulator_ >> 6));
      output().put(static_cast<char>(0x80 | (accumulator_ & 0x3F)));
    }
  }

  void start() override {
    read_source(question_of(CellUnit{}));
    at_ = {0, 0};
    heading_ = Heading::east;
    accumulator_ = 0;
    width_ = shortest_row();
    height_ = width_ == 0 ? 0 : shortest_column();
    if (height_ == 0 || (grid().has_final_line_ending() &&
                         consult(FinalNewline::opens_row, end_of_row(grid().height() - 1)))) {
      halt();
    }
  }

  [[nodiscard]] Position end_of_row(int y) const {
    return {static_cast<int>(grid().row(y).size()), y};
  }

  [[nodiscard]] int shortest_row() const {
    int shortest = grid().width();
    for (int y = 0; y < grid().height(); ++y) {
      int length = end_of_row(y).x;
      while (length > 0 && is_blank({length - 1, y})) {
        --length;
      }
      shortest = std::min(shortest, length);
    }
    return shortest;
  }

  // Goes row by row from the bottom, so that missing cells cost nothing.
  int shortest_column() {
    column_lengths_.assign(grid().width(), 0);
    for (int y = grid().height() - 1; y >= 0; --y) {
      for (int x = 0; x < end_of_row(y).x; ++x) {
        if (column_lengths_[x] == 0 && !is_blank({x, y})) {
          column_lengths_[x] = y + 1;
        }
      }
    }
    const auto first = column_lengths_.begin();
    const int of_kept = *std::min_element(first, first + width_);
    const auto of_all = std::min_element(first, column_lengths_.end());
    const Position first_cut{static_cast<int>(of_all - first), *of_all};
    return *of_all != of_kept && consult(ColumnsMeasured::all, first_cut) ? *of_all : of_kept;
  }

  [[nodiscard]] bool is_blank(Position cell) const {
    constexpr std::u32string_view unicode_only =
        U"\x1C\x1D\x1E\x1F\x85\u00A0\u1680\u2000\u2001\u2002\u2003\u2004\u2005\u2006\u2007\u2008"
        U"\u2009\u200A\u2028\u2029\u202F\u205F\u3000";
    const char32_t character = grid().at(cell);
    if (character > U' ' && character <= U'~') {
      return false;
    }
    return reference::is_white_space(character) ||
           (unicode_only.find(character) != std::u32string_view::npos &&
            consult(WhiteSpace::unicode, cell));
  }

  void describe_machine(Snapshot& state) const override {
    if (is_running()) {
      state.pcs.push_back({at_.y, at_.x, heading_});
    }
    state.registers.push_back(accumulator_);
  }

  int width_ = 0;
  int height_ = 0;
  std::vector<int> column_lengths_;
  Position at_;
  Heading heading_ = Heading::east;
  std::uint8_t accumulator_ = 0;
};

}  // namespace

std::unique_ptr<Engine> make_reference() { return std::make_unique<Reference>(); }

}  // namespace esodiff::plusorminus2
