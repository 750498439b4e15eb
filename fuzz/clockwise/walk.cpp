#include "fuzz/clockwise/walk.hpp"

#include <algorithm>
#include <cstdlib>

#include "fuzz/clockwise/parts.hpp"
#include "interpreters/clockwise/language.hpp"

namespace esodiff::clockwise {
namespace {

constexpr Position home{0, 0};

}  // namespace

Forecast Walk::run(Random& random, const Steering& steering, const Case& test_case) {
  random_ = &random;
  test_case_ = &test_case;
  steering_ = steering;
  commands_.reset(random, steering.may_read ? "++++----...S  ??" : "++++----S  ??");
  at_ = home;
  heading_ = Heading::east;
  accumulator_ = 0;
  bits_read_ = 0;
  bits_written_ = 0;
  Forecast forecast;
  while (forecast.steps < steering.most_steps) {
    ++forecast.steps;
    if ((*sketch_)[at_] == Sketch::undecided && !stamp_loop()) {
      (*sketch_)[at_] = choose();
    }
    execute((*sketch_)[at_]);
    at_ = moved(at_, heading_);
    if (!sketch_->contains(at_)) {
      if (!test_case.readings.is(Edge::wrap)) {
        forecast.ends = steering.may_leave;
        break;
      }
      at_ = {(at_.x + sketch_->width()) % sketch_->width(),
             (at_.y + sketch_->height()) % sketch_->height()};
    }
    if (at_ == home) {
      forecast.ends = true;
      break;
    }
  }
  forecast.prints = bits_written_ >= bits_in_character;
  return forecast;
}

Position Walk::beside(int ahead, int right) const {
  return moved(moved(at_, heading_, ahead), turned(heading_, 1), right);
}

bool Walk::is_free(int length, int depth) const {
  // One more cell ahead is for the PC that leaves the loop, and the first column is its way home.
  const Position far = beside(length, depth);
  if (!sketch_->contains(far) || far.x == 0 || at_.x == 0) {
    return false;
  }
  for (int right = 0; right <= depth; ++right) {
    for (int ahead = 0; ahead < length; ++ahead) {
      if ((*sketch_)[beside(ahead, right)] != Sketch::undecided) {
        return false;
      }
    }
  }
  return true;
}

// Whether that way lies home, or a cell where the PC may turn.
bool Walk::has_way(Heading heading) const {
  for (Position cell = moved(at_, heading); sketch_->contains(cell); cell = moved(cell, heading)) {
    const char command = (*sketch_)[cell];
    if (command == Sketch::undecided || cell == home || turns_of(command) != 0) {
      return true;
    }
  }
  return false;
}

std::int64_t Walk::turns_of(char cell) const {
  if (cell == '?' && test_case_->readings.is(QuestionTurns::accumulator)) {
    return accumulator_ & 3;
  }
  return cell == 'R' || cell == (accumulator_ == 0 ? '!' : '?') ? 1 : 0;
}

char Walk::choose() {
  if (!has_way(heading_)) {
    const bool leaves =
        steering_.may_leave && random_->percent(bits_written_ < bits_in_character ? 10 : 60);
    return leaves ? choose_straight() : choose_corner();
  }
  if (at_.x != 0 && steering_.turn_share != 0 && random_->percent(steering_.turn_share) &&
      has_way(turned(heading_, 1))) {
    return choose_corner();
  }
  return choose_straight();
}

char Walk::choose_corner() {
  const char test = accumulator_ == 0 ? '!' : '?';
  // Under the quirk `?` may turn any way, and some cases should follow it.
  return random_->percent(turns_of(test) == 1 ? 50 : 10) ? test : 'R';
}

char Walk::choose_straight() {
  Random& random = *random_;
  const char passed_test = accumulator_ == 0 ? '?' : '!';
  if (steering_.charge != 0) {
    if (accumulator_ != steering_.charge) {
      return steering_.charge > accumulator_ ? '+' : '-';
    }
    steering_.charge = 0;
    return passed_test;
  }
  if (steering_.read_share != 0 && random.percent(steering_.read_share)) {
    return '.';
  }
  const bool is_nearly_home =
      heading_ >= Heading::west && at_.x + at_.y <= bits_in_character + 1 - bits_written_;
  if (random.percent(steering_.write_share) || (is_nearly_home && steering_.write_share != 0)) {
    return ';';
  }
  if (steering_.unknown_share != 0 && random.percent(steering_.unknown_share)) {
    return unknown;
  }
  const char command = commands_.draw(random);
  return command == '?' ? passed_test : command;
}

// A PC can only enter a loop through a test that later goes the other way, so each begins `S?`.
bool Walk::stamp_loop() {
  Random& random = *random_;
  if (steering_.loop_share == 0 || !random.percent(steering_.loop_share)) {
    return false;
  }
  const bool reads = steering_.may_read && random.one_in(2);
  const bool counts = !reads || random.one_in(3);
  const int stride = random.pick_from(std::array{1, 1, -1, -1, 2, -2});
  const int room = is_horizontal(heading_) ? sketch_->width() : sketch_->height();
  const int count = random.between(1, std::max(2, room / 2 / std::abs(stride) - 2));
  const int inner = counts ? (count + 1) * std::abs(stride) + 3 : random.between(0, 4);
  const int length = inner + (reads ? 5 : 1);
  const int depth = reads && counts ? 2 : 1;
  if (!is_free(length, depth)) {
    return false;
  }
  (*sketch_)[at_] = 'S';
  if (reads) {
    // Goes round while the input gives ones.
    stamp_ring(1, length - 1, depth);
    (*sketch_)[beside(2, 0)] = 'S';
    (*sketch_)[beside(length - 2, 0)] = '.';
    for (int ahead = 3; ahead < length - 2; ++ahead) {
      (*sketch_)[beside(ahead, 0)] = random.pick(";;;.");
    }
  }
  if (counts) {
    stamp_counted_loop(reads ? 3 : 1, count, stride);
  }
  return true;
}

void Walk::stamp_ring(int first, int last, int depth) {
  for (int ahead = first; ahead <= last; ++ahead) {
    const bool is_corner = ahead == first || ahead == last;
    (*sketch_)[beside(ahead, 0)] = is_corner ? '?' : ';';
    for (int right = 1; right < depth && is_corner; ++right) {
      (*sketch_)[beside(ahead, right)] = ';';
    }
    (*sketch_)[beside(ahead, depth)] = is_corner ? 'R' : random_->pick(";; ");
  }
}

// The way out adds `count` strides and the way back takes one more away, so that the far corner
// sees zero on the last lap.
void Walk::stamp_counted_loop(int first, int count, int stride) {
  const int size = std::abs(stride);
  stamp_ring(first, first + (count + 1) * size + 2, 1);
  for (int cell = 1; cell <= (count + 1) * size; ++cell) {
    if (cell <= count * size) {
      (*sketch_)[beside(first + cell, 0)] = stride > 0 ? '+' : '-';
    }
    (*sketch_)[beside(first + cell, 1)] = stride > 0 ? '-' : '+';
  }
}

void Walk::execute(char cell) {
  switch (cell) {
    case '+':
      ++accumulator_;
      break;
    case '-':
      --accumulator_;
      break;
    case 'S':
      accumulator_ = 0;
      break;
    case ';':
      ++bits_written_;
      break;
    case '.':
      accumulator_ = accumulator_ < 0 && test_case_->readings.is(NegativeLsb::magnitude)
                         ? -((-accumulator_ & ~1) | next_bit())
                         : (accumulator_ & ~1) | next_bit();
      break;
    default:
      heading_ = turned(heading_, turns_of(cell));
  }
}

int Walk::next_bit() {
  const std::string& input = test_case_->input;
  if (input.empty()) {
    return 0;
  }
  const std::size_t width = test_case_->readings.is(InputBits::eight) ? 8 : bits_in_character;
  const std::size_t bit = bits_read_++;
  return static_cast<unsigned char>(input[bit / width % input.size()]) >>
             (width - 1 - bit % width) &
         1;
}

}  // namespace esodiff::clockwise
