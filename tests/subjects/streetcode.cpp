// A Streetcode interpreter with planted bugs. See subject.hpp.
#include <climits>
#include <clocale>
#include <complex>
#include <cstdint>
#include <cuchar>
#include <map>
#include <set>

#include "subject.hpp"

namespace {

// Columns are real and rows imaginary, so a product with `clockwise` turns right.
using Point = std::complex<double>;
constexpr Point clockwise{0, 1};

class Town {
 public:
  explicit Town(const subject::Invocation& call) : call_(&call), rows_(call.rows()) {
    width_ = subject::pad(rows_);
  }

  int run() {
    if (!find_car() || has_wide_street()) {
      return subject::failed;
    }
    for (; at(car_) != U';'; drive()) {
      if (at(car_) == U'I' && std::ungetc(std::getchar(), stdin) == EOF) {
        break;
      }
      if (!execute(at(car_), memory_[pointer_])) {
        return subject::failed;
      }
    }
    return subject::halted;
  }

 private:
  [[nodiscard]] char32_t at(Point cell) const {
    const int x = static_cast<int>(cell.real());
    const int y = static_cast<int>(cell.imag());
    return x >= 0 && x < width_ && y >= 0 && y < std::ssize(rows_) ? rows_[y][x] : U'+';
  }
  [[nodiscard]] bool is_open(Point cell) const {
    return at(cell) != U'+' && at(cell) != U'-' && at(cell) != U'|';
  }
  // The offset is as if the car drove east.
  [[nodiscard]] bool sees(Point offset) const { return is_open(car_ + heading_ * offset); }

  bool find_car() {
    int cars = 0;
    for (int y = 0; y < std::ssize(rows_); ++y) {
      if (const std::size_t x = rows_[y].find(U'C'); x != std::u32string::npos) {
        cars += static_cast<int>(std::ranges::count(rows_[y], U'C'));
        car_ = Point(static_cast<double>(x), y);
      }
    }
    for (int turns = 0; cars == 1 && turns < 4; ++turns, heading_ *= clockwise) {
      if (sees({0, -1}) && sees({1, -1}) && sees({1, 0}) && !sees({0, 1})) {
        return true;
      }
    }
    return false;
  }

  [[nodiscard]] bool has_wide_street() const {
    std::set<std::pair<double, double>> seen;
    for (std::vector<Point> waiting{car_}; !waiting.empty();) {
      const Point cell = waiting.back();
      waiting.pop_back();
      if (!is_open(cell) || !seen.emplace(cell.real(), cell.imag()).second) {
        continue;
      }
      bool is_surrounded = true;
      for (const Point side : {Point(1), Point(-1), clockwise, -clockwise}) {
        is_surrounded &= is_open(cell + side) && is_open(cell + side * Point(1, 1));
        waiting.push_back(cell + side);
      }
      if (is_surrounded) {
        return true;
      }
    }
    return false;
  }

  // False when the command fails.
  bool execute(char32_t command, std::int64_t& cell) {
    if (command == U'^' || command == U'~') {
      cell += command == U'^' ? 1 : -1;
      cell = cell == 256 && call_->has_bug("counter-wraps") ? 0 : cell;
    } else if (command == U'=') {
      pointer_ += pointer_ == 255 && call_->has_bug("memory-ends") ? 0 : 1;
    } else if (command == U'_') {
      return --pointer_ >= 0;
    } else if (command == U'I') {
      return read(cell);
    } else if (command == U'O') {
      return write(cell);
    }
    return true;
  }

  static bool read(std::int64_t& cell) {
    constexpr auto incomplete = static_cast<std::size_t>(-2);
    std::mbstate_t state{};
    char32_t character = 0;
    std::size_t result = incomplete;
    for (int byte = 0; result == incomplete && (byte = std::getchar()) != EOF;) {
      const char unit = static_cast<char>(byte);
      result = std::mbrtoc32(&character, &unit, 1, &state);
    }
    cell = character;
    return result <= 1 && character <= 0x10FFFF;
  }

  [[nodiscard]] bool write(std::int64_t value) const {
    if (value < 0 || value > 0x10FFFF || (value >= 0xD800 && value <= 0xDFFF)) {
      return false;
    }
    std::mbstate_t state{};
    std::string bytes(MB_LEN_MAX, '\0');
    const auto character =
        static_cast<char32_t>(call_->has_bug("writes-16-bits") ? value & 0xFFFF : value);
    const std::size_t length = std::c32rtomb(bytes.data(), character, &state);
    return length <= bytes.size() && std::fwrite(bytes.data(), 1, length, stdout) == length;
  }

  void drive() {
    const bool is_u_turn = at(car_) == U'U';
    if (owes_left_turn_ && (!is_u_turn || call_->has_bug("left-turn-outranks-u"))) {
      heading_ /= clockwise;
      car_ += heading_;
      owes_left_turn_ = false;
    } else if (is_u_turn || !sees({1, 0}) || !sees({1, -1})) {
      const bool skips = !is_u_turn && call_->has_bug("dead-end-skips-a-cell");
      car_ += heading_ * Point(skips ? -1 : 0, -1);
      heading_ = -heading_;
      owes_left_turn_ = false;
    } else {
      char road = choose_road();
      for (; road == 'R'; road = choose_road()) {
        heading_ *= clockwise;
      }
      car_ += heading_;
      owes_left_turn_ = road == 'L';
    }
  }

  char choose_road() {
    std::string roads;
    roads += sees({0, -2}) && sees({1, -2}) ? "L" : "";
    roads += sees({2, 0}) && sees({2, -1}) ? "S" : "";
    roads += sees({0, 1}) && sees({1, 1}) ? "R" : "";
    const std::int64_t value = memory_[call_->has_bug("junction-reads-cell-0") ? 0 : pointer_];
    if (roads.size() < 2 || value == 0 || (value < 0 && call_->has_bug("negative-is-zero"))) {
      return roads.empty() ? 'S' : roads[0];
    }
    return call_->has_bug("four-way-goes-right") ? roads.back() : roads[1];
  }

  const subject::Invocation* call_;
  std::vector<std::u32string> rows_;
  int width_ = 0;
  Point car_;
  Point heading_ = 1;
  bool owes_left_turn_ = false;
  std::map<int, std::int64_t> memory_;
  int pointer_ = 0;
};

}  // namespace

int main(int count, char** arguments) {
  const subject::Invocation call(
      count, arguments,
      {"counter-wraps", "negative-is-zero", "four-way-goes-right", "junction-reads-cell-0",
       "dead-end-skips-a-cell", "left-turn-outranks-u", "memory-ends", "writes-16-bits"});
  if (std::setlocale(LC_CTYPE, "C.UTF-8") == nullptr) {
    subject::refuse("the locale C.UTF-8 is missing");
  }
  return Town(call).run();
}
