// A turn interpreter with planted bugs. See subject.hpp.
#include <array>
#include <map>
#include <set>
#include <utility>

#include "subject.hpp"

namespace {

// Headings run east, south, west, north; bends run straight, right, u-turn, left.
constexpr std::array step_x{1, 0, -1, 0};
constexpr std::array step_y{0, 1, 0, -1};
constexpr int right = 1;
constexpr int u_turn = 2;
constexpr int left = 3;

struct Pc {
  int x;
  int y;
  int heading;
  int bend;

  auto operator<=>(const Pc&) const = default;
};

class Machine {
 public:
  explicit Machine(const subject::Invocation& call)
      : call_(&call), rows_(call.rows()), width_(subject::pad(rows_)) {
    for (int y = 0; y < std::ssize(rows_); ++y) {
      for (int x = 0; x < width_; ++x) {
        const std::size_t heading = std::u32string_view(U">v<^").find(rows_[y][x]);
        if (heading != std::u32string_view::npos) {
          pcs_.insert({x, y, static_cast<int>(heading), 0});
        }
      }
    }
  }

  void run() {
    while (!pcs_.empty()) {
      cycle();
    }
  }

 private:
  using Place = std::pair<int, int>;

  void cycle() {
    next_.clear();
    writes_.clear();
    cell_writes_.clear();
    cell_reads_.clear();
    input_bend_ = 0;
    for (const Pc& pc : pcs_) {
      execute(pc);
    }
    if (writes_.size() == 1 || (!writes_.empty() && call_->has_bug("conflict-writes-one"))) {
      write_bit(writes_.contains(right));
    }
    for (const Place& place : cell_reads_) {
      stored_.erase(place);
    }
    for (const auto& [place, bends] : cell_writes_) {
      if (bends.size() == 1) {
        stored_[place] = *bends.begin();
      }
    }
    pcs_.swap(next_);
  }

  void execute(Pc pc) {
    const char32_t cell = rows_[pc.y][pc.x];
    const bool is_horizontal = pc.heading % 2 == 0;
    const bool has_bit = pc.bend % 2 == 1;
    const Place place{pc.x, pc.y};
    if (cell == U'/' || cell == U'\\') {
      const bool is_flipped = cell == U'\\' && pc.heading == 3 && call_->has_bug("mirror-sign");
      pc.bend += ((cell == U'/') == is_horizontal) != is_flipped ? left : right;
    } else if (cell == (is_horizontal ? U'|' : U'-')) {
      pc.bend += u_turn;
    } else if (cell == (is_horizontal ? U'Z' : U'N')) {
      if (input_bend_ == 0 || call_->has_bug("bit-for-each-reader")) {
        input_bend_ = read_bend();
      }
      pc.bend += input_bend_;
    } else if ((cell == U'Z' || cell == U'N') && has_bit) {
      writes_.insert(pc.bend);
    } else if (cell == U'O' && stored_.contains(place)) {
      pc.bend += stored_[place];
      cell_reads_.insert(place);
    } else if (cell == U'O' && has_bit) {
      cell_writes_[place].insert(pc.bend);
    } else if (cell == U'+' && (pc.bend != u_turn || !call_->has_bug("no-fork-backwards"))) {
      move({pc.x, pc.y, (pc.heading + pc.bend) % 4, 0});
    }
    pc.bend %= 4;
    move(pc);
  }

  void move(Pc pc) {
    const int most_turns = call_->has_bug("gives-up-turning") ? 1 : 3;
    for (int turns = 0; pc.bend != 0 && faces_wall(pc); ++turns) {
      if (turns == most_turns) {
        return;
      }
      pc.heading = (pc.heading + pc.bend) % 4;
    }
    pc.x += step_x[pc.heading];
    pc.y += step_y[pc.heading];
    if (pc.x == 64 && call_->has_bug("lost-at-column-64")) {
      return;
    }
    const auto is_alike = [&](const Pc& other) {
      return other.x == pc.x && other.y == pc.y && other.heading == pc.heading;
    };
    if (is_on_grid(pc.x, pc.y) &&
        !(call_->has_bug("merge-ignores-bend") && std::ranges::any_of(next_, is_alike))) {
      next_.insert(pc);
    }
  }

  [[nodiscard]] bool is_on_grid(int x, int y) const {
    return x >= 0 && x < width_ && y >= 0 && y < std::ssize(rows_);
  }

  [[nodiscard]] bool faces_wall(const Pc& pc) const {
    const int x = pc.x + step_x[pc.heading];
    const int y = pc.y + step_y[pc.heading];
    return is_on_grid(x, y) &&
           std::u32string_view(U" ./\\-|ZN+O>v<^").find(rows_[y][x]) == std::u32string_view::npos;
  }

  int read_bend() {
    if (unread_ == 0) {
      input_ = std::getchar();
      if (input_ == EOF || (input_ == 0xFF && call_->has_bug("byte-255-is-eof"))) {
        return u_turn;
      }
      unread_ = 8;
    }
    --unread_;
    return (input_ >> unread_ & 1) == 1 ? right : left;
  }

  void write_bit(bool bit) {
    output_ = 2 * output_ + (bit ? 1 : 0);
    if (output_ >= 256) {
      std::putchar(output_ - 256);
      output_ = 1;
    }
  }

  const subject::Invocation* call_;
  std::vector<std::u32string> rows_;
  int width_;
  std::set<Pc> pcs_;
  std::map<Place, int> stored_;  // How each full `O` bends a reader.
  int input_ = 0;
  int unread_ = 0;
  int output_ = 1;  // The bits so far, behind a leading one.

  // Of the cycle under way.
  std::set<Pc> next_;
  std::set<int> writes_;
  std::map<Place, std::set<int>> cell_writes_;
  std::set<Place> cell_reads_;
  int input_bend_ = 0;
};

}  // namespace

int main(int count, char** arguments) {
  const subject::Invocation call(
      count, arguments,
      {"mirror-sign", "conflict-writes-one", "bit-for-each-reader", "merge-ignores-bend",
       "no-fork-backwards", "gives-up-turning", "byte-255-is-eof", "lost-at-column-64"});
  Machine(call).run();
  return subject::halted;
}
