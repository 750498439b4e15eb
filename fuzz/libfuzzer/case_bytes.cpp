#include "fuzz/libfuzzer/case_bytes.hpp"

#include <algorithm>

namespace esodiff {
namespace {

// Stored corpora have this many. Questions with a second value in both engines come first.
constexpr std::size_t encoded_readings = 16;
constexpr std::uint64_t largest_encoded_budget = 1U << 20;
constexpr std::size_t longest_encoded_input = 0xFFFF;

void put_number(std::string& bytes, std::uint64_t number, int width) {
  for (int at = 0; at < width; ++at) {
    bytes += static_cast<char>(number >> (8 * at));
  }
}

std::string_view take_bytes(std::string_view& bytes, std::size_t count) {
  const std::string_view taken = bytes.substr(0, count);
  bytes.remove_prefix(taken.size());
  return taken;
}

std::uint64_t take_number(std::string_view& bytes, int width) {
  std::uint64_t number = 0;
  int shift = 0;
  for (const unsigned char byte : take_bytes(bytes, width)) {
    number |= std::uint64_t{byte} << std::exchange(shift, shift + 8);
  }
  return number;
}

}  // namespace

std::string case_to_bytes(const Case& test_case) {
  const Settings usual = test_case.language->usual_settings();
  const std::string_view input = std::string_view(test_case.input).substr(0, longest_encoded_input);
  std::string bytes;
  bytes.reserve(80 + input.size() + test_case.program.size());
  const Readings readings = test_case.language->without_quirks(test_case.readings);
  for (std::size_t at = 0; at < encoded_readings; ++at) {
    put_number(bytes, readings[at], 1);
  }
  for (std::size_t at = 0; at < usual.size(); ++at) {
    put_number(bytes, test_case.settings[at] ^ usual[at], 4);
  }
  put_number(bytes, std::min(test_case.max_steps, largest_encoded_budget), 4);
  put_number(bytes, input.size(), 2);
  return bytes.append(input).append(test_case.program);
}

void case_from_bytes(std::string_view bytes, Case& test_case) {
  const Language& language = *test_case.language;
  test_case.readings = {};
  for (std::size_t at = 0; at < encoded_readings; ++at) {
    const std::uint64_t value = take_number(bytes, 1);
    const bool is_open = at < language.questions.size();
    test_case.readings[at] = is_open ? value % language.questions[at].values_in_both_engines() : 0;
  }
  for (std::size_t at = 0; at < test_case.settings.size(); ++at) {
    const std::uint64_t change = take_number(bytes, 4);
    test_case.settings[at] = at < language.settings.size()
                                 ? std::min<std::uint64_t>(change ^ language.settings[at].usual,
                                                           language.settings[at].most)
                                 : 0;
  }
  test_case.max_steps = std::min(take_number(bytes, 4), largest_encoded_budget);
  test_case.input = take_bytes(bytes, take_number(bytes, 2));
  test_case.program = bytes;
}

}  // namespace esodiff
