#include "harness/exhaust/smallest.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <utility>

#include "fuzz/source_variety.hpp"
#include "harness/catalogue/catalogue.hpp"
#include "harness/exhaust/enumerator.hpp"
#include "interpreters/core/text.hpp"
#include "oracles/interrupt.hpp"

namespace esodiff {
namespace {

// Every text with that many rows, whose longest row is that wide.
std::vector<std::string> ragged_frames(Extent size) {
  std::vector<std::string> frames{""};
  for (int y = 0; y < size.height; ++y) {
    for (const std::string& above : std::exchange(frames, {})) {
      for (int length = size.width; length >= 0; --length) {
        frames.push_back(above + std::string(length, Space::free_cell) + '\n');
      }
    }
  }
  const std::string full_row(size.width, Space::free_cell);
  std::erase_if(frames, [&](const auto& text) { return text.find(full_row) == std::string::npos; });
  for (std::size_t at = 0, count = frames.size(); at < count; ++at) {
    if (!frames[at].ends_with("\n\n")) {
      frames.push_back(frames[at].substr(0, frames[at].size() - 1));
    }
  }
  return frames;
}

Space space_around(const Case& witness, Choice choice) {
  constexpr std::uint64_t least_budget = 200;
  Space space = space_of(*witness.language, witness.readings);
  std::string extra = space.structural + witness.program;
  Readings other = witness.readings;
  for (std::size_t value = 0; value < witness.language->questions[choice.question].values.size();
       ++value) {
    other[choice.question] = value;
    extra += space_of(*witness.language, other).alphabet();
  }
  for (const char cell : extra) {
    if (cell != '\n' && cell != '\r' && space.alphabet().find(cell) == std::string::npos) {
      space.at_load += cell;
    }
  }
  if (std::ranges::count(space.inputs, witness.input) == 0) {
    space.inputs.push_back(witness.input);
  }
  space.budget = std::max(space.budget, least_budget);
  space.frames = ragged_frames;
  return space;
}

class WitnessSeeker {
 public:
  WitnessSeeker(const Case& witness, Choice choice, std::uint64_t most_cases)
      : witness_(&witness),
        choice_(choice),
        most_cases_(most_cases),
        space_(space_around(witness, choice)),
        has_rows_(!space_of(*witness.language, {}).frames({2, 2}).empty()),
        results_(witness.language->questions[choice.question].values.size()) {}

  WitnessSearch seek() {
    // Past this, merely listing the frames would cost more than any search is given.
    const std::uint64_t most_cells = has_rows_ ? 18 : 40;
    const std::uint64_t enough = std::min(Grid(witness_->program).padded_area(), most_cells);
    search_.scope = fmt::format("programs that end, of {}: {}", has_rows_ ? "any rows" : "one row",
                                describe(space_));
    while (search_.cells < enough && clears_area(static_cast<int>(search_.cells))) {
      ++search_.cells;
    }
    return search_;
  }

 private:
  bool clears_area(int cells) {
    for (int height = 1; height <= (has_rows_ ? std::max(cells, 1) : 1); ++height) {
      if (cells % height == 0 && !clears({cells / height, height})) {
        return false;
      }
    }
    return true;
  }

  bool clears(Extent size) {
    Enumerator classes(*witness_, space_, size, Enumeration::lazy);
    classes.enter({});
    do {
      throw_if_interrupted();
      if (search_.cases == most_cases_) {
        return false;
      }
      ++search_.cases;
      if (shows_choice(classes)) {
        Random fillers(0);
        search_.smaller = classes.pick(fillers);
        return false;
      }
    } while (classes.advance());
    return true;
  }

  bool shows_choice(Enumerator& classes) {
    Readings readings = witness_->readings;
    for (std::size_t value = 0; value < results_.size(); ++value) {
      readings[choice_.question] = value;
      classes.run(readings, outcome_);
      if (outcome_.status == Status::limit) {
        return false;
      }
      results_[value] = visible_result(outcome_);
    }
    return singles_out(results_, choice_.value);
  }

  const Case* witness_;
  Choice choice_;
  std::uint64_t most_cases_;
  Space space_;
  bool has_rows_;
  std::vector<VisibleResult> results_;
  Outcome outcome_;
  WitnessSearch search_;
};

// The enumerator fills in a grid, and these readings would make another one from its text.
bool rereads_source(const Case& witness, Choice choice) {
  const std::vector<Question>& questions = witness.language->questions;
  for (std::size_t at = 0; at < questions.size(); ++at) {
    if ((at == choice.question || witness.readings[at] != 0) &&
        is_about_source_text(questions[at])) {
      return true;
    }
  }
  return false;
}

}  // namespace

std::optional<WitnessSearch> seek_smaller_witness(const Case& witness, Choice choice,
                                                  std::uint64_t most_cases) {
  if (!is_ascii(witness.program) || witness.program.find(Space::free_cell) != std::string::npos ||
      rereads_source(witness, choice)) {
    return std::nullopt;
  }
  return WitnessSeeker(witness, choice, most_cases).seek();
}

}  // namespace esodiff
