// A PlusOrMinus 2 interpreter with planted bugs. See subject.hpp.
#include <array>

#include "subject.hpp"

namespace {

using Rows = std::vector<std::u32string>;

// East, south, west, north.
constexpr std::u32string_view arrows = U">V<^";
constexpr std::array step_x{1, 0, -1, 0};
constexpr std::array step_y{0, 1, 0, -1};

Rows formatted(const subject::Invocation& call) {
  const auto length_of = [&](const std::u32string& line) {
    return line.find_last_not_of(call.has_bug("tab-is-text") ? U" \v\f" : U" \t\v\f") + 1;
  };
  Rows rows = call.rows();
  std::size_t width = rows.empty() ? 0 : rows[0].size();
  for (const std::u32string& row : rows) {
    width = std::min(width, length_of(row));
  }
  std::size_t height = width == 0 ? 0 : rows.size();
  for (std::size_t x = 0; x < width && !call.has_bug("columns-uncut"); ++x) {
    std::u32string column;
    for (const std::u32string& row : rows) {
      column += row[x];
    }
    height = std::min(height, length_of(column));
  }
  rows.resize(height);
  for (std::u32string& row : rows) {
    row.resize(width);
  }
  return rows;
}

void print(const subject::Invocation& call, int code) {
  if (code < (call.has_bug("128-in-one-byte") ? 0x81 : 0x80)) {
    std::putchar(code);
  } else {
    std::putchar(0xC0 | code >> 6);
    std::putchar(0x80 | (code & 0x3F));
  }
}

int run(const subject::Invocation& call) {
  const Rows rows = formatted(call);
  int accumulator = 0;
  std::size_t heading = 0;
  for (int x = 0, y = 0; y >= 0 && y < std::ssize(rows) && x >= 0 && x < std::ssize(rows[y]);
       x += step_x[heading], y += step_y[heading]) {
    const char32_t cell = rows[y][x];
    if (cell == U'+') {
      accumulator = call.has_bug("counter-saturates") ? std::min(accumulator + 1, 255)
                                                      : (accumulator + 1) % 256;
    } else if (cell == U'-') {
      print(call, accumulator);
      accumulator =
          call.has_bug("underflow-sign") ? std::abs(accumulator - 1) : (accumulator + 255) % 256;
    } else if (cell == U'|') {
      const bool is_ignored = heading == 3 && call.has_bug("no-test-upwards");
      heading = accumulator == 0 && !is_ignored ? 1 : heading;
    } else if (cell == U'v' && call.has_bug("lower-case-v")) {
      heading = 1;
    } else {
      heading = arrows.find(cell);
      if (heading == std::u32string_view::npos) {
        return subject::failed;
      }
    }
  }
  return subject::halted;
}

}  // namespace

int main(int count, char** arguments) {
  return run(
      subject::Invocation(count, arguments,
                          {"counter-saturates", "underflow-sign", "no-test-upwards",
                           "128-in-one-byte", "columns-uncut", "tab-is-text", "lower-case-v"}));
}
