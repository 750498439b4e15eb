// Streetcode's workloads: filters on a ring road, and two small drawings in which hardly a cell is
// blank. All end with their input.
#include <algorithm>

#include "benchmarks/workload.hpp"
#include "fuzz/random.hpp"
#include "interpreters/streetcode/language.hpp"

namespace esodiff::streetcode {
namespace {

// The car runs `before`, and if the cell is not zero, `body` in a side street. If that ends on a
// zero it runs `back` and tries the side street again; otherwise it drives on.
struct SideStreet {
  std::string before;
  std::string body;
  std::string back;
};

// Rows 1 and 2 lead back west; rows 4 and 5 are the main street; side streets hang below.
std::string ring_road(const std::vector<SideStreet>& streets) {
  std::size_t width = 8;
  std::size_t depth = 0;
  for (const SideStreet& street : streets) {
    width += street.before.size() + street.back.size() + 4;
    depth = std::max(depth, street.body.size() / 2 + 1);
  }
  std::vector<std::string> rows(7 + depth, std::string(width, '+'));
  for (const int y : {1, 2, 4, 5}) {
    rows[y].replace(1, width - 2, width - 2, ' ');
  }
  rows[3].replace(1, 2, "  ").replace(width - 3, 2, "  ");
  rows[5][2] = 'C';
  std::size_t x = 3;
  for (const auto& [before, body, back] : streets) {
    rows[5].replace(x, before.size(), before);
    x += before.size();
    rows[4].replace(x, back.size() + 1, "U" + std::string(back.rbegin(), back.rend()));
    x += back.size() + 1;
    const std::size_t length = body.size() / 2 + 1;
    const std::string lanes = body + "  ";
    for (std::size_t y = 0; y < length; ++y) {
      rows[6 + y].replace(x, 2, {lanes[y], lanes[2 * length - 1 - y]});
    }
    x += 3;
  }
  std::string program;
  for (const std::string& row : rows) {
    program += row + '\n';
  }
  return program;
}

std::string random_text(int count, const std::vector<std::string_view>& pieces) {
  Random random(count);
  std::string text;
  for (int made = 0; made < count; ++made) {
    text += random.pick_from(pieces);
  }
  return text;
}

Workload filter(std::string name, std::string program, std::string input) {
  return {std::move(name),
          Case(language(), std::move(program), std::move(input), limits::budget.most), true};
}

constexpr const char* tight_echo = R"(+---+
|OIO|
|C I|
+---+
)";

// The input is the bytes 0 and 1, so it picks the way at each junction.
constexpr const char* crossroads = R"(+----------+
|IO^IIIO^OI|
|O^IOIIO^IO|
|I^++I^++OI|
|CI++OI++IO|
|IO^OII^O^I|
|O^IOIIO^IO|
+----------+
)";

}  // namespace

std::vector<Workload> workloads() {
  // A space is 32, and the digit 0 is 48.
  const std::string up(32, '^');
  const std::string down(32, '~');
  const std::string read_digit = "I" + std::string(48, '~');
  const std::vector<std::string_view> words{"a ",      "car ",  "drives ", "down ",     "the ",
                                            "Straße ", "past ", "every ",  "junction ", "→ "};
  const std::vector<std::string_view> digits{"0", "1", "2", "3", "4", "5", "6", "7", "8", "9"};
  return {
      filter("drop-spaces", ring_road({{"I" + down, up + "O", ""}}), random_text(20'000, words)),
      // Letters stand in the even cells.
      filter("reverse-words",
             ring_road({{"==I" + down, "==I" + down + "=", "_"}, {"__", up + "O_", "_"}}),
             random_text(20'000, words)),
      filter("digit-bars", ring_road({{read_digit, "~=^" + up + "O~" + down, "_"}}),
             random_text(20'000, digits)),
      // Adds each character to one cell once and to another twice, by counting it down.
      filter("checksum", ring_road({{"I", "~=^=^^=", "___"}}), random_text(600, words)),
      filter("crossroads", crossroads, random_text(2'000'000, {{"\0", 1}, "\1"})),
      filter("tight-echo", tight_echo, random_text(500'000, words)),
  };
}

}  // namespace esodiff::streetcode
