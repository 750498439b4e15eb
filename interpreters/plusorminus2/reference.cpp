// PlusOrMinus 2's reference engine: its rules in the order of the language's page.
#include <algorithm>

#include "interpreters/core/reference_engine.hpp"
#include "interpreters/plusorminus2/language.hpp"

namespace esodiff::plusorminus2 {
namespace {

class Reference final : public reference::ReferenceEngine {
  void start() override {
    read_source(question_of(CellUnit{}), reference::TrailingTab::white_space);
    at_ = {0, 0};
    accumulator_ = 0;
    if (format()) {
      heading_ = applies(RuleId::start, at_) ? Heading::east : Heading::south;
    } else if (consult(NoCells::refused, at_)) {
      refuse(at_, cause::no_cells);
    } else {
      halt();
    }
  }

  // Formatting.

  // False if no cell is left.
  bool format() {
    row_lengths_.clear();
    for (int y = 0; y < grid().height(); ++y) {
      row_lengths_.push_back(row_length(y));
    }
    const int shortest_row = row_lengths_.empty() ? 0 : std::ranges::min(row_lengths_);
    const int shortest = shortest_row == 0 ? 0 : shortest_column(shortest_row);
    if (shortest == 0 || (grid().has_final_line_ending() &&
                          consult(FinalNewline::opens_row, end_of_row(grid().height() - 1)))) {
      return false;
    }
    cut_rows(shortest_row);
    cut_columns(shortest);
    measure_first(shortest_row);
    return true;
  }

  [[nodiscard]] int row_length(int y) const {
    const int whole = end_of_row(y).x;
    int length = whole;
    while (length > 0 && is_blank({length - 1, y})) {
      --length;
    }
    const auto situation = [&] {
      const bool has_tab = grid().row(y).find('\t', length) != std::string_view::npos;
      return Situation{{}, {}, has_tab ? "with a tab" : "without a tab"};
    };
    return length == whole || applies(RuleId::row_length, {length, y}, situation) ? length : whole;
  }

  void cut_rows(int shortest) {
    const auto longest = std::ranges::max_element(row_lengths_);
    const Position cut{shortest, static_cast<int>(longest - row_lengths_.begin())};
    width_ = *longest == shortest || applies(RuleId::cut_rows, cut) ? shortest : *longest;
  }

  void cut_columns(int shortest) {
    const int all = grid().height();
    height_ = shortest == all || applies(RuleId::cut_columns, {0, shortest}) ? shortest : all;
  }

  void measure_first(int shortest_row) {
    const auto first_cut = row_lengths_.begin() + height_;
    const int of_kept_rows = *std::min_element(row_lengths_.begin(), first_cut);
    if (of_kept_rows > shortest_row) {
      const auto y = std::find(first_cut, row_lengths_.end(), shortest_row) - row_lengths_.begin();
      if (!applies(RuleId::measure_first, {shortest_row, static_cast<int>(y)})) {
        width_ = of_kept_rows;
      }
    }
  }

  // A step.

  [[gnu::flatten]] void step() override {
    switch (const char32_t cell = look(at_)) {
      case U'+':
        increment();
        break;
      case U'-':
        write();
        decrement();
        break;
      case U'^':
        head(RuleId::north, Heading::north);
        break;
      case U'>':
        head(RuleId::east, Heading::east);
        break;
      case U'V':
        head(RuleId::south, Heading::south);
        break;
      case U'<':
        head(RuleId::west, Heading::west);
        break;
      case U'|':
        branch();
        break;
      default:
        if (fails_on(cell)) {
          return;
        }
    }
    move();
  }

  [[nodiscard]] auto state() const {
    return [this] { return Situation{heading_, accumulator_}; };
  }

  void increment() {
    if (applies(RuleId::increment, at_, state())) {
      ++accumulator_;
    }
  }

  void write() {
    if (!applies(RuleId::write, at_, state())) {
      return;
    }
    if (accumulator_ < 0x80 || consult(OutputUnit::byte, at_)) {
      output().put(static_cast<char>(accumulator_));
    } else if (consult(OutputUnit::ascii, at_)) {
      output().put('?');
    } else {
      output().put(static_cast<char>(0xC0 | accumulator_ >> 6));
      output().put(static_cast<char>(0x80 | (accumulator_ & 0x3F)));
    }
  }

  void decrement() {
    if (applies(RuleId::decrement, at_, state())) {
      --accumulator_;
    }
  }

  void head(RuleId arrow, Heading heading) {
    if (applies(arrow, at_, [this] { return Situation{heading_}; })) {
      heading_ = heading;
    }
  }

  void branch() {
    if (decide(RuleId::branch, at_, accumulator_ == 0, state())) {
      heading_ = Heading::south;
    }
  }

  bool fails_on(char32_t cell) {
    Situation situation{heading_, {}, "on another character"};
    if (cell == U' ' || cell == U'v') {
      situation.detail = cell == U' ' ? "on a space" : "on a lower-case `v`";
    }
    if (applies(RuleId::unknown, at_, situation)) {
      fail(at_, cause::unknown_command);
    }
    return !is_running();
  }

  void move() {
    const Position next = reference::ahead(at_, heading_);
    if (next.x < 0 || next.x >= width_ || next.y < 0 || next.y >= height_) {
      leave(next);
      return;
    }
    const auto situation = [&] { return Situation{heading_, next.x == at_.x ? next.y : next.x}; };
    if (!applies(RuleId::move, next, situation)) {
      halt();
    }
    at_ = next;
  }

  void leave(Position outside) {
    if (applies(RuleId::leave, at_, [this] { return Situation{heading_}; })) {
      halt();
    } else {
      at_ = {(outside.x + width_) % width_, (outside.y + height_) % height_};
    }
  }

  std::vector<Slip> slips() override {
    return {{"head north", [this] { heading_ = Heading::north; }, true},
            {"head east", [this] { heading_ = Heading::east; }, true},
            {"head south", [this] { heading_ = Heading::south; }, true},
            {"head west", [this] { heading_ = Heading::west; }, true},
            {"turn right", [this] { heading_ = reference::turned(heading_, 1); }, true},
            {"turn round", [this] { heading_ = reference::turned(heading_, 2); }, true},
            {"turn left", [this] { heading_ = reference::turned(heading_, -1); }, true},
            {"add 1", [this] { increment(); }},
            {"subtract 1", [this] { decrement(); }},
            {"make the accumulator 0", [this] { accumulator_ = 0; }},
            {"write the character", [this] { write(); }},
            {"pass over the next cell", [this] { move(); }},
            {"halt", [this] { halt(); }}};
  }

  // Measuring.

  [[nodiscard]] Position end_of_row(int y) const {
    return {static_cast<int>(grid().row(y).size()), y};
  }

  // Goes row by row from the bottom, so that missing cells cost nothing.
  int shortest_column(int kept_columns) {
    column_lengths_.assign(grid().width(), 0);
    for (int y = grid().height() - 1; y >= 0; --y) {
      for (int x = 0, end = end_of_row(y).x; x < end; ++x) {
        if (column_lengths_[x] == 0 && !is_blank({x, y})) {
          column_lengths_[x] = y + 1;
        }
      }
    }
    const auto first = column_lengths_.begin();
    const int of_kept = *std::min_element(first, first + kept_columns);
    const auto of_all = std::min_element(first + kept_columns, column_lengths_.end());
    if (of_all == column_lengths_.end() || *of_all >= of_kept) {
      return of_kept;
    }
    const Position first_cut{static_cast<int>(of_all - first), *of_all};
    if (consult(ColumnsMeasured::stripped, first_cut)) {
      return *std::min_element(first, first + std::ranges::max(row_lengths_));
    }
    return consult(ColumnsMeasured::all, first_cut) ? *of_all : of_kept;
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
  std::vector<int> row_lengths_;
  std::vector<int> column_lengths_;
  Position at_;
  Heading heading_ = Heading::east;
  std::uint8_t accumulator_ = 0;
};

}  // namespace

std::unique_ptr<Engine> make_reference() { return std::make_unique<Reference>(); }

}  // namespace esodiff::plusorminus2
