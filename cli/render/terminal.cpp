#include "cli/render/terminal.hpp"

#include <fmt/core.h>
#include <poll.h>
#include <unistd.h>

#include <algorithm>
#include <chrono>
#include <cstdlib>
#include <cstring>
#include <mutex>

#include "interpreters/core/error.hpp"
#include "oracles/descriptor.hpp"
#include "oracles/interrupt.hpp"

namespace esodiff::cli {
namespace {

std::mutex error_stream_mutex;
bool is_progress_shown = false;

// Nothing is left to tell of a failure here.
void write_to_error_stream(std::string_view text, bool is_progress) {
  const std::scoped_lock lock(error_stream_mutex);
  const bool must_erase = std::exchange(is_progress_shown, is_progress);
  static_cast<void>(
      write_all(STDERR_FILENO, fmt::format("{}{}", must_erase ? "\r\33[K" : "", text)));
}

}  // namespace

void print(std::string_view text) {
  clear_progress();
  if (!write_all(STDOUT_FILENO, text)) {
    throw Error(fmt::format("cannot write to standard output: {}", std::strerror(errno)));
  }
}

void say(std::string_view text) { write_to_error_stream(text, false); }

void warn(std::string_view line) { say(fmt::format("esodiff: {}\n", line)); }

bool can_ask() { return ::isatty(STDIN_FILENO) == 1 && ::isatty(STDERR_FILENO) == 1; }

bool says_yes(std::string_view question) {
  say(std::string(question) + " [y/N] ");
  pollfd typed{STDIN_FILENO, POLLIN, 0};
  while (!is_interrupted() && ::poll(&typed, 1, 100) <= 0) {
  }
  std::string line(256, '\0');
  const ssize_t count = is_interrupted() ? 0 : ::read(STDIN_FILENO, line.data(), line.size());
  line.resize(count < 0 ? 0 : count);
  return line == "y\n" || line == "Y\n" || line == "yes\n";
}

bool use_colour() {
  static const bool wanted = ::isatty(STDOUT_FILENO) != 0 && std::getenv("NO_COLOR") == nullptr;
  return wanted;
}

std::string paint(Colour colour, std::string_view text) {
  return use_colour() ? fmt::format("\33[{}m{}\33[0m", static_cast<int>(colour), text)
                      : std::string(text);
}

std::string with_commas(std::uint64_t number) {
  std::string digits = std::to_string(number);
  for (std::ptrdiff_t at = std::ssize(digits) - 3; at > 0; at -= 3) {
    digits.insert(at, 1, ',');
  }
  return digits;
}

std::string counted(std::uint64_t number, std::string_view noun) {
  return fmt::format("{} {}{}", with_commas(number), noun, number == 1 ? "" : "s");
}

std::string shell_word(std::string_view word) {
  const auto is_plain = [](unsigned char byte) {
    return std::isalnum(byte) != 0 || std::string_view("_-+=./:@").find(byte) != std::string::npos;
  };
  if (!word.empty() && std::ranges::all_of(word, is_plain)) {
    return std::string(word);
  }
  std::string quoted = "'";
  for (const char byte : word) {
    quoted += byte == '\'' ? std::string("'\\''") : std::string(1, byte);
  }
  return quoted + "'";
}

void show_progress(std::string_view line) {
  using std::chrono::steady_clock;
  constexpr std::size_t narrowest_terminal = 79;
  if (::isatty(STDERR_FILENO) != 0) {
    write_to_error_stream(line.substr(0, narrowest_terminal), true);
    return;
  }
  static std::mutex mutex;
  static steady_clock::time_point due = steady_clock::now() + std::chrono::seconds(2);
  const std::scoped_lock lock(mutex);
  if (steady_clock::now() >= due) {
    due = steady_clock::now() + std::chrono::seconds(10);
    say(fmt::format("{}\n", line));
  }
}

void clear_progress() { say(""); }

}  // namespace esodiff::cli
