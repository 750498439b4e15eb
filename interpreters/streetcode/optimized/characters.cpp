#include "interpreters/streetcode/optimized/characters.hpp"

namespace esodiff::streetcode::optimized {

std::optional<std::int64_t> take_sequence(int lead, Input& input) {
  if (lead < 0xC2 || lead > 0xF4) {
    return std::nullopt;
  }
  const int followers = lead < 0xE0 ? 1 : (lead < 0xF0 ? 2 : 3);
  // The second byte rules out overlong forms, surrogates and values past U+10FFFF.
  int least = lead == 0xE0 ? 0xA0 : (lead == 0xF0 ? 0x90 : 0x80);
  int most = lead == 0xED ? 0x9F : (lead == 0xF4 ? 0x8F : 0xBF);
  std::int64_t value = lead & (0x3F >> followers);
  for (int taken = 0; taken < followers; ++taken) {
    const int byte = input.take();
    if (byte < least || byte > most) {
      return std::nullopt;
    }
    value = value << 6 | (byte & 0x3F);
    least = 0x80;
    most = 0xBF;
  }
  return value;
}

bool put_sequence(std::int64_t value, Output& output) {
  if (value < 0 || value > 0x10FFFF || (value >= 0xD800 && value <= 0xDFFF)) {
    return false;
  }
  const int followers = value < 0x800 ? 1 : (value < 0x10000 ? 2 : 3);
  output.put(static_cast<char>(0xFF80 >> followers | value >> (6 * followers)));
  for (int shift = 6 * (followers - 1); shift >= 0; shift -= 6) {
    output.put(static_cast<char>(0x80 | ((value >> shift) & 0x3F)));
  }
  return true;
}

}  // namespace esodiff::streetcode::optimized
