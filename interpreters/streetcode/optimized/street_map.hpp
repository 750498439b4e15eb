// A Streetcode program as one byte a cell inside a border of walls, and the car's moves on it.
// The car's cell and the one on its left are always open, so no move looks past the border.
#pragma once

#include <array>
#include <cstdint>
#include <optional>
#include <vector>

#include "interpreters/core/engine.hpp"

namespace esodiff::streetcode::optimized {

// What a cell does under the readings in force. Only `wall` has the high bit.
enum class Cell : std::uint8_t {
  blank,
  u_turn,
  increment,
  decrement,
  next,
  previous,
  read,
  write,
  halt,
  unknown,
  wall = 0x80
};

class Car {
 public:
  Car() = default;
  Car(std::uint32_t place, unsigned heading, bool owes_turn = false)
      : bits_(place << 3 | (owes_turn ? 4 : 0) | (heading & 3)) {}

  [[nodiscard]] std::uint32_t place() const { return bits_ >> 3; }
  // As in Heading: adding 1 turns right.
  [[nodiscard]] unsigned heading() const { return bits_ & 3; }
  [[nodiscard]] bool owes_turn() const { return (bits_ & 4) != 0; }
  // Distinct for each Car, and never 0.
  [[nodiscard]] std::uint32_t number() const { return bits_; }

  bool operator==(const Car&) const = default;

 private:
  std::uint32_t bits_ = 0;
};

class StreetMap {
 public:
  // Returns why the program is invalid, if it is. Throws LimitExceeded past limits::padded_area.
  [[nodiscard]] std::optional<Fault> assign(const Grid& grid, const Readings& readings);

  [[nodiscard]] Car start() const { return start_; }
  [[nodiscard]] Cell under(Car car) const { return cells_[car.place()]; }
  [[nodiscard]] Position position_of(std::uint32_t place) const;

  // The move after the car's cell, when a junction there would see zero or would not.
  [[nodiscard]] Car move(Car car, bool sees_zero) const;

 private:
  static constexpr int border = 2;

  void draw(const Grid& grid, const Readings& readings);
  [[nodiscard]] std::optional<Fault> place_car(const Grid& grid);
  [[nodiscard]] bool has_open_square() const;
  [[nodiscard]] std::optional<std::uint32_t> first_joined_square();

  [[nodiscard]] bool is_open(std::uint32_t place) const { return cells_[place] != Cell::wall; }
  [[nodiscard]] bool are_open(std::uint32_t one, std::uint32_t other) const {
    return is_open(one) && is_open(other);
  }
  [[nodiscard]] std::uint32_t toward(unsigned heading) const { return strides_[heading & 3]; }

  // Neighbouring rows share the border between them.
  std::vector<Cell> cells_;
  std::uint32_t pitch_ = 0;
  std::array<std::uint32_t, 4> strides_{};  // By heading, modulo 2^32.
  bool prefers_left_ = true;
  Car start_;

  std::vector<std::uint8_t> reached_;
  std::vector<std::uint32_t> frontier_;
};

}  // namespace esodiff::streetcode::optimized
