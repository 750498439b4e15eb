// A sample Clockwise interpreter with ONE PLANTED BUG, marked below, for `esodiff check` to find.
// scripts/start.sh checks it. Usage: clockwise_with_a_planted_bug FILE
#include <algorithm>
#include <fstream>
#include <iostream>
#include <string>
#include <utility>
#include <vector>

int main(int count, char** arguments) {
  std::vector<std::string> rows;
  long width = 0;
  std::ifstream file(count == 2 ? arguments[1] : "");
  for (std::string row; std::getline(file, row); rows.push_back(row)) {
    width = std::max<long>(width, std::ssize(row));
  }
  std::vector<int> bits;
  for (char byte = 0; std::cin.get(byte);) {
    for (int shift = 6; shift >= 0; --shift) {
      bits.push_back(byte >> shift & 1);
    }
  }

  long accumulator = 0;
  std::size_t reads = 0;
  int character = 1;  // The bits written so far, behind a leading 1.
  for (long x = 0, y = 0, dx = 1, dy = 0; x >= 0 && x < width && y >= 0 && y < std::ssize(rows);) {
    const char command = x < std::ssize(rows[y]) ? rows[y][x] : ' ';
    // THE PLANTED BUG: `?` should turn on any accumulator but 0, and so on a negative one too.
    if (command == 'R' || (command == '?' && accumulator > 0) ||
        (command == '!' && accumulator == 0)) {
      dy = std::exchange(dx, -dy);
    } else if (command == '+' || command == '-') {
      accumulator += command == '+' ? 1 : -1;
    } else if (command == 'S') {
      accumulator = 0;
    } else if (command == '.') {
      accumulator = (accumulator & ~1L) | (bits.empty() ? 0 : bits[reads++ % bits.size()]);
    } else if (command == ';') {
      character = 2 * character + static_cast<int>(accumulator & 1);
      if (character >= 128) {
        std::cout.put(static_cast<char>(std::exchange(character, 1) - 128)).flush();
      }
    }
    x += dx;
    y += dy;
    if (x == 0 && y == 0) {
      return 0;
    }
  }
  std::cerr << "the program left its grid\n";
  return 1;
}
