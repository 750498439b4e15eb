// A probe has one PC, which runs along bands east and west in turn. It uses neither `+` nor `O`,
// and faces a wall while straight only after the end of the input.
#include <algorithm>
#include <array>

#include "fuzz/turn/parts.hpp"
#include "interpreters/core/limits.hpp"
#include "interpreters/turn/language.hpp"

namespace esodiff::turn {
namespace {

constexpr int usual_probe_width = 72;     // Within the 80 columns of the smallest usual grid.
constexpr int usual_probe_area = 65'536;  // A tall probe is narrower, to keep its file small.

// Forgets the bit that a PC has read. A 1 takes the upper way, a 0 the lower, and the end of the
// input the one through the wall. All come out right.
constexpr std::array<std::string_view, 5> funnel{
    "#.....",   //
    "-..##.",   //
    "|#-\\-.",  //
    "-....#",   //
    "#.#...",
};

class Pen {
 public:
  // In quarter turns to the right. `unknown` is left or right, by the last bit read.
  enum Bend : std::uint8_t { straight, right, u_turn, left, unknown };

  Pen(int width, bool reads) : width_(width), pitch_(reads ? 5 : 2), reach_(reads ? 2 : 0) {}

  void start_eastwards() {
    at_ = {0, reach_};
    lay('>');
  }

  // The PC is to come up `column` as a left one. Bands keep to the west of it.
  void start_westwards(int column) {
    at_ = {column, std::max(reach_, 1)};
    set({column, at_.y - 1}, '#');
    east_end_ = column - 1;
    step_ = -1;
    bend_ = left;
    lay('.');
  }

  void write(bool bit) {
    make_room(bend_ == unknown ? funnel_width + 2 : 2);
    bend_to(bit ? right : left);
    lay('N');
  }

  void copy_bit() {
    make_room(funnel_width + 3);
    bend_to(straight);
    lay('Z');
    lay('N');
    bend_ = unknown;
  }

  void go_back_up(int column) {
    if (step_ < 0) {
      fold();
    }
    bend_to(left);
    set({column + 1, at_.y}, '#');
  }

  void set(Position cell, char character) {
    rows_.resize(std::max<std::size_t>(rows_.size(), cell.y + 1));
    std::string& row = rows_[cell.y];
    row.resize(std::max<std::size_t>(row.size(), cell.x + 1), '.');
    row[cell.x] = character;
  }

  [[nodiscard]] int height() const { return static_cast<int>(rows_.size()); }

  [[nodiscard]] std::string text() const {
    const std::size_t width = std::ranges::max(rows_, {}, &std::string::size).size();
    std::string program;
    for (const std::string& row : rows_) {
      program.append(row).append(width - row.size(), '.') += '\n';
    }
    return program;
  }

 private:
  static constexpr int funnel_width = funnel[0].size();

  void lay(char character) {
    set(at_, character);
    at_.x += step_;
  }

  void lay_funnel() {
    for (int y = 0; y < std::ssize(funnel); ++y) {
      for (int x = 0; x < funnel_width; ++x) {
        set({at_.x + step_ * x, at_.y + step_ * (y - reach_)}, funnel.at(y)[x]);
      }
    }
    at_.x += step_ * funnel_width;
    bend_ = right;
  }

  void bend_to(Bend wanted) {
    if (bend_ == unknown) {
      lay_funnel();
    }
    if (wanted != bend_) {
      lay(".\\|/"[(wanted - bend_) & 3]);
    }
    bend_ = wanted;
  }

  void make_room(int cells) {
    // A mirror, the corner and its wall; a funnel too, where the probe reads.
    const int for_fold = 3 + (reach_ > 0 ? funnel_width : 0);
    if ((step_ > 0 ? east_end_ - at_.x : at_.x) < cells + for_fold) {
      fold();
    }
  }

  void fold() {
    bend_to(step_ > 0 ? right : left);
    at_.x = step_ > 0 ? east_end_ - 1 : 1;
    set({at_.x + step_, at_.y}, '#');
    at_.y += pitch_;
    set({at_.x, at_.y + 1}, '#');
    step_ = -step_;
    lay('.');
  }

  int width_;
  int pitch_;  // From one band to the next.
  int reach_;  // Of a funnel, to either side of its band.
  int east_end_ = width_ - 1;
  std::vector<std::string> rows_;
  Position at_;
  int step_ = 1;
  Bend bend_ = straight;
};

}  // namespace

std::optional<std::string> write_probe(const Script& script, const Readings& readings) {
  if (script.end == Script::End::fail) {
    return std::nullopt;
  }
  const bool reads = script.acts.find(Script::echo) != std::u32string::npos;
  const bool repeats = script.end == Script::End::repeat;
  const int narrowest = reads ? 24 : 10;
  const int width = std::max(script.width, std::clamp(usual_probe_area / std::max(script.height, 1),
                                                      narrowest, usual_probe_width));
  // A loop, or a probe of some size, starts in the far corner and goes up this column.
  const int column = width - (repeats ? 2 : 1);
  const bool starts_in_corner = repeats || script.width > 0 || script.height > 0;
  Pen pen(width, reads);
  if (starts_in_corner) {
    pen.start_westwards(column);
  } else {
    pen.start_eastwards();
  }
  for (const char32_t act : script.acts) {
    for (int bit = 0; bit < 8; ++bit) {
      if (act == Script::echo) {
        pen.copy_bit();
      } else {
        pen.write((act >> (readings.is(BitOrder::lsb) ? bit : 7 - bit) & 1) != 0);
      }
    }
  }
  if (repeats) {
    pen.go_back_up(column);
  }
  const int height = std::max(script.height, pen.height() + 2);
  if ((width + std::uint64_t{1}) * height > limits::source.most) {
    return std::nullopt;
  }
  if (starts_in_corner) {
    pen.set({column, height - 2}, '\\');
    pen.set({column, height - 1}, '^');
  }
  return pen.text();
}

}  // namespace esodiff::turn
