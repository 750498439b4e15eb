#include "interpreters/streetcode/optimized/street_map.hpp"

#include <algorithm>
#include <cstring>

#include "interpreters/streetcode/language.hpp"

namespace esodiff::streetcode::optimized {
namespace {

std::array<Cell, 256> legend_for(const Readings& readings) {
  std::array<Cell, 256> legend{};
  legend.fill(readings.is(UnknownChar::nop) ? Cell::blank : Cell::unknown);
  legend['+'] = legend['-'] = legend['|'] = Cell::wall;
  legend[' '] = legend['C'] = Cell::blank;
  legend['U'] = Cell::u_turn;
  legend['^'] = Cell::increment;
  legend['~'] = Cell::decrement;
  legend['='] = Cell::next;
  legend['_'] = Cell::previous;
  legend['I'] = Cell::read;
  legend['O'] = Cell::write;
  legend[';'] = Cell::halt;
  const bool brackets_move = readings.is(AngleBrackets::pointer);
  legend['>'] = brackets_move ? Cell::next : Cell::blank;
  legend['<'] = brackets_move ? Cell::previous : Cell::blank;
  return legend;
}

}  // namespace

std::optional<Fault> StreetMap::assign(const Grid& grid, const Readings& readings) {
  limits::padded_area.check(grid.padded_area());
  prefers_left_ = readings.is(Leftmost::driver);
  draw(grid, readings);
  if (const auto refusal = place_car(grid)) {
    return refusal;
  }
  if (const auto square = has_open_square() ? first_joined_square() : std::nullopt) {
    return Fault{position_of(*square), cause::wide_street};
  }
  return std::nullopt;
}

void StreetMap::draw(const Grid& grid, const Readings& readings) {
  pitch_ = grid.width() + border;
  strides_ = {1, pitch_, 0U - 1, 0U - pitch_};
  // has_open_square() reads whole words.
  cells_.assign(pitch_ * (grid.height() + 2 * border) + 2 * sizeof(std::uint64_t), Cell::wall);
  const std::array<Cell, 256> legend = legend_for(readings);
  for (int y = 0; y < grid.height(); ++y) {
    Cell* const first = &cells_[(y + border) * pitch_];
    Cell* cell = first;
    for (const char byte : grid.row(y)) {
      *cell++ = legend[static_cast<unsigned char>(byte)];
    }
    std::fill(cell, first + grid.width(), Cell::blank);
  }
}

std::optional<Fault> StreetMap::place_car(const Grid& grid) {
  std::optional<Position> found;
  for (int y = 0; y < grid.height(); ++y) {
    const std::string_view row = grid.row(y);
    for (auto x = row.find('C'); x != std::string_view::npos; x = row.find('C', x + 1)) {
      const Position here{static_cast<int>(x), y};
      if (found) {
        return Fault{here, cause::second_car};
      }
      found = here;
    }
  }
  if (!found) {
    return Fault{{}, cause::no_car};
  }
  const std::uint32_t place = (found->y + border) * pitch_ + found->x;
  for (unsigned heading = 0; heading < 4; ++heading) {
    const std::uint32_t ahead = place + toward(heading);
    const std::uint32_t left = toward(heading + 3);
    if (!is_open(place - left) && is_open(place + left) && are_open(ahead, ahead + left)) {
      start_ = Car(place, heading);
      return std::nullopt;
    }
  }
  return Fault{*found, cause::no_heading};
}

// Looks at eight top-left corners at once. Most programs have no such square, even outside their
// streets, and are spared the flood fill.
bool StreetMap::has_open_square() const {
  constexpr std::uint64_t wall_bits = 0x8080808080808080U;
  const std::size_t end = cells_.size() - border * pitch_ - 2 * sizeof(std::uint64_t);
  for (std::size_t corner = border * pitch_; corner < end; corner += sizeof(std::uint64_t)) {
    std::uint64_t walls = 0;
    for (std::size_t y = 0; y < 3; ++y) {
      for (std::size_t x = 0; x < 3; ++x) {
        std::uint64_t eight = 0;
        std::memcpy(&eight, &cells_[corner + y * pitch_ + x], sizeof eight);
        walls |= eight;
      }
    }
    if ((walls & wall_bits) != wall_bits) {
      return true;
    }
  }
  return false;
}

std::optional<std::uint32_t> StreetMap::first_joined_square() {
  const auto starts_open_row = [this](std::uint32_t place) {
    return is_open(place) && are_open(place + 1, place + 2);
  };
  std::optional<std::uint32_t> first;
  reached_.assign(cells_.size(), 0);
  reached_[start_.place()] = 1;
  frontier_.assign(1, start_.place());
  while (!frontier_.empty()) {
    const std::uint32_t place = frontier_.back();
    frontier_.pop_back();
    if (starts_open_row(place) && starts_open_row(place + pitch_) &&
        starts_open_row(place + 2 * pitch_)) {
      first = std::min(place, first.value_or(place));
    }
    for (const std::uint32_t stride : strides_) {
      const std::uint32_t beside = place + stride;
      if (is_open(beside) && reached_[beside] == 0) {
        reached_[beside] = 1;
        frontier_.push_back(beside);
      }
    }
  }
  return first;
}

Position StreetMap::position_of(std::uint32_t place) const {
  return {static_cast<int>(place % pitch_), static_cast<int>(place / pitch_) - border};
}

Car StreetMap::move(Car car, bool sees_zero) const {
  const std::uint32_t place = car.place();
  unsigned heading = car.heading();
  const std::uint32_t beside = place + toward(heading + 3);
  if (under(car) == Cell::u_turn) {
    return {beside, heading + 2};
  }
  if (car.owes_turn()) {
    return {beside, heading + 3};
  }
  if (!are_open(place + toward(heading), beside + toward(heading))) {
    return {beside, heading + 2};
  }
  // Four right turns on the spot would need an open 3x3 square, which assign() refuses.
  for (;; ++heading) {
    const std::uint32_t forward = toward(heading);
    const std::uint32_t left = toward(heading + 3);
    const std::uint32_t ahead = place + forward;
    const bool left_road = are_open(place + 2 * left, ahead + 2 * left);
    const bool far_road = are_open(ahead + forward, ahead + forward + left);
    const bool right_road = are_open(place - left, ahead - left);
    const bool first_road = prefers_left_ ? left_road : right_road;
    const bool last_road = prefers_left_ ? right_road : left_road;
    const bool takes_first = first_road && (sees_zero || !(far_road || last_road));
    const bool takes_last = !takes_first && last_road && (!far_road || !(first_road || sees_zero));
    if (!(prefers_left_ ? takes_last : takes_first)) {
      return {ahead, heading, takes_first || takes_last};
    }
  }
}

}  // namespace esodiff::streetcode::optimized
