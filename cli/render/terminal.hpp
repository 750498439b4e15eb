// Results go to standard output; progress, warnings and errors go to standard error.
#pragma once

#include <cstdint>
#include <string>
#include <string_view>

namespace esodiff::cli {

// Unbuffered. Throws an Error when standard output cannot be written.
void print(std::string_view text);
// To standard error, as it is.
void say(std::string_view text);
// "esodiff: LINE" on standard error.
void warn(std::string_view line);

// True when standard input and standard error are a terminal.
[[nodiscard]] bool can_ask();
// Anything but y or yes is a no, and so is Ctrl-C.
[[nodiscard]] bool says_yes(std::string_view question);

// True when standard output is a terminal and NO_COLOR is not set.
[[nodiscard]] bool use_colour();

enum class Colour : std::uint8_t { bold = 1, faint = 2, red = 31, green = 32, yellow = 33 };
// The text as it is, unless use_colour().
[[nodiscard]] std::string paint(Colour colour, std::string_view text);

// "1,234,567".
[[nodiscard]] std::string with_commas(std::uint64_t number);
// "1 case", "2 cases".
[[nodiscard]] std::string counted(std::uint64_t number, std::string_view noun);
// Quoted where a shell needs it, for a command that the user may paste.
[[nodiscard]] std::string shell_word(std::string_view word);

// One line on standard error that keeps up with a long job. A terminal sees it rewritten in place,
// and a log gets a new line every ten seconds. Safe on any thread.
void show_progress(std::string_view line);
void clear_progress();

}  // namespace esodiff::cli
