#include "interpreters/brainfuck/idioms.hpp"

#include <algorithm>
#include <cstdlib>
#include <map>

namespace esodiff::brainfuck {
namespace {
namespace idiom {

// For a body of `+`, `-`, `>` and `<` alone.
std::string_view of_arithmetic_loop(std::string_view body) {
  std::map<int, int> added;
  int offset = 0;
  for (const char command : body) {
    if (command == '>' || command == '<') {
      offset += command == '>' ? 1 : -1;
    } else {
      added[offset] += command == '+' ? 1 : -1;
    }
  }
  if (offset != 0) {
    if (!added.empty()) {
      return "in a loop that changes cells as it travels";
    }
    if (std::abs(offset) > 1) {
      return "in a scan by two or more cells";
    }
    return offset > 0 ? "in a scan to the right" : "in a scan to the left";
  }
  const int step = added[0];
  added.erase(0);
  if (step == 0) {
    return "in a loop that leaves its counter alone";
  }
  if (std::abs(step) > 1) {
    return "in a loop that steps by two or more";
  }
  if (step > 0) {
    return "in a loop that counts upward";
  }
  if (added.empty()) {
    return "in a clear loop";
  }
  if (std::ranges::any_of(added, [](const auto& cell) { return cell.second < 0; })) {
    return "in a loop that subtracts its counter";
  }
  if (std::ranges::any_of(added, [](const auto& cell) { return cell.second > 1; })) {
    return "in a multiply loop";
  }
  return added.size() == 1 ? "in a move loop" : "in a copy loop";
}

// `levels` counts the loops nested inside.
std::string_view of_loop(std::string_view body, int levels) {
  if (levels == 0 && body.find_first_of(".,") == std::string_view::npos) {
    return of_arithmetic_loop(body);
  }
  if (levels >= 8) {
    return "in a nest of 9 or more loops";
  }
  if (body.size() >= 256) {
    return "in a loop of 256 or more commands";
  }
  if (levels > 0) {
    return "in a loop around another loop";
  }
  return body.find(',') != std::string_view::npos ? "in a loop that reads"
                                                  : "in a loop that writes";
}

// A pair of brackets takes the name of its loop, and so do the reads, or else the writes, of an
// innermost loop. Its arithmetic does not: a loop that is folded wrongly would put each rule under
// suspicion.
void name_loops(std::string_view commands, std::vector<std::string_view>& idioms) {
  struct Open {
    std::size_t at;
    int levels;
  };
  std::vector<Open> open;
  for (std::size_t at = 0; at < commands.size(); ++at) {
    if (commands[at] == '[') {
      open.push_back({at, 0});
    } else if (commands[at] == ']' && !open.empty()) {
      const auto [start, levels] = open.back();
      open.pop_back();
      const std::string_view body = commands.substr(start + 1, at - start - 1);
      idioms[at] = idioms[start] = of_loop(body, levels);
      const char named = levels == 0 && body.find(',') != std::string_view::npos ? ',' : '.';
      for (std::size_t inner = start; levels == 0 && inner < at; ++inner) {
        if (commands[inner] == named) {
          idioms[inner] = idioms[at];
        }
      }
      if (!open.empty()) {
        open.back().levels = std::max(open.back().levels, levels + 1);
      }
    }
  }
}

std::string_view of_run(std::string_view run, std::string_view of_its_loop) {
  if (run.size() >= 128) {
    return run.size() >= 256 ? "in a run of 256 or more" : "in a run of 128 to 255";
  }
  if (!of_its_loop.empty() || run.size() == 1) {
    return of_its_loop;
  }
  if (run.find_first_not_of(run.front()) != std::string_view::npos) {
    return "in a run with its opposite";
  }
  return run.size() >= 16 ? "in a run of 16 to 127" : "in a run of 2 to 15";
}

// A run is a stretch of `+` and `-`, of `>` and `<`, of `.` or of `,`.
void name_runs(std::string_view commands, std::vector<std::string_view>& idioms) {
  for (const std::string_view kind : {"+-", "><", ".", ","}) {
    for (std::size_t at = commands.find_first_of(kind); at != std::string_view::npos;) {
      const std::string_view run = commands.substr(at, commands.find_first_not_of(kind, at) - at);
      std::fill_n(&idioms[at], run.size(), of_run(run, idioms[at]));
      at = commands.find_first_of(kind, at + run.size());
    }
  }
}

}  // namespace idiom
}  // namespace

std::vector<std::string_view> idioms_of(std::string_view commands) {
  std::vector<std::string_view> idioms(commands.size());
  idiom::name_loops(commands, idioms);
  idiom::name_runs(commands, idioms);
  return idioms;
}

}  // namespace esodiff::brainfuck
