#include "fuzz/source_variety.hpp"

#include <algorithm>
#include <array>
#include <utility>

#include "fuzz/canvas.hpp"
#include "interpreters/core/error.hpp"
#include "interpreters/core/grid_reading.hpp"
#include "interpreters/core/runner.hpp"
#include "interpreters/core/text.hpp"

namespace esodiff {
namespace {

// A cell's place in the text, or its end. Blank cells are the likelier: the program can spare them.
std::size_t some_cell(Random& random, const std::u32string& text) {
  const std::size_t from = random.below(text.size());
  const std::size_t blank = random.one_in(2) ? text.find(U' ', from) : std::u32string::npos;
  return blank != std::u32string::npos ? blank
                                       : std::min(text.find_first_not_of(U'\n', from), text.size());
}

void put_in_row(Random& random, char32_t cell, std::u32string& text) {
  const std::size_t at = some_cell(random, text);
  text.replace(at, random.one_in(4) ? 0 : 1, 1, cell);
}

// All of them, or some.
void replace_line_endings(Random& random, std::u32string_view ending, std::u32string& text) {
  const int share = random.one_in(2) ? 100 : 50;
  text += random.one_in(2) && !text.ends_with(U'\n') ? U"\n" : U"";
  for (const char32_t character : std::exchange(text, {})) {
    text +=
        character == U'\n' && random.percent(share) ? ending : std::u32string_view(&character, 1);
  }
}

// A CR that is a cell shows only where a row stops short of the program's way.
void add_returns(Random& random, std::u32string& text) {
  const std::size_t at = some_cell(random, text);
  const std::size_t row_end = std::min(text.find(U'\n', at), text.size());
  text.erase(at, random.one_in(2) ? row_end - at : 0);
  replace_line_endings(random, U"\r\n", text);
}

// As a cell, or in place of line endings.
void add_separator(Random& random, char32_t separator, std::u32string& text) {
  if (random.one_in(2)) {
    put_in_row(random, separator, text);
  } else {
    replace_line_endings(random, {&separator, 1}, text);
  }
}

void add_blank_row(Random& random, std::u32string& text) {
  if (random.one_in(2)) {
    // Past the last line ending this is the start of the text.
    text.insert(text.find(U'\n', random.below(text.size())) + 1, 1, U'\n');
    return;
  }
  // The blank row may take the last one's place, where that one was in the way.
  text.resize(text.size() - (text.ends_with(U'\n') ? 1 : 0));
  text.resize(random.one_in(3) ? std::min(text.rfind(U'\n'), text.size()) : text.size());
  const int width = random.one_in(3) ? random.below(2) : Grid(encode_utf8(text)).width();
  text += U'\n' + std::u32string(width, random.pick(" \t\t")) + U'\n';
}

struct SourceEdit {
  std::string_view shows;  // A value that it can tell from the standard one.
  void (*apply)(Random&, std::u32string&);
};

void add_wide_character(Random& random, std::u32string& text) {
  put_in_row(random, random.one_in(4) ? U'\u00e9' : U'\U0001F422', text);
}
void add_lone_return(Random& random, std::u32string& text) { add_separator(random, U'\r', text); }

constexpr auto source_edits = std::to_array<SourceEdit>({
    {"cell-unit=utf16", add_wide_character},
    {"cell-unit=byte", add_wide_character},
    {"crlf=cell", add_returns},
    {"lone-cr=cell", add_lone_return},
    {"lone-cr=dropped", add_lone_return},
    {"form-feed=ends-row",
     [](Random& random, std::u32string& text) { add_separator(random, U'\f', text); }},
    {"control-char=space",
     [](Random& random, std::u32string& text) { put_in_row(random, random.pick("\t\t\1"), text); }},
    {"blank-rows=trimmed", add_blank_row},
    {"blank-rows=dropped", add_blank_row},
});

class SourceVariety final : public Generator, private Observer {
 public:
  SourceVariety(const Language& language, std::unique_ptr<Generator> plain)
      : plain_(std::move(plain)), reference_(language.make_reference) {}

  void generate(Random& random, Audience audience, Case& test_case) override {
    plain_->generate(random, audience, test_case);
    if (audience == Audience::external && random.one_in(10)) {
      vary(random, test_case);
    }
  }

 private:
  // Few programs show some of these values, so it tries several, and several edits of each.
  void vary(Random& random, Case& test_case) {
    constexpr int programs = 10;
    constexpr int edits_a_program = 4;
    constexpr std::uint64_t longest_budget = 10'000;
    const SourceEdit edit = random.pick_from(source_edits);
    const Choice choice = test_case.language->parse_choice(edit.shows);
    Case plain = test_case;
    for (int program = 0; program < programs; ++program) {
      if (program != 0) {
        plain_->generate(random, Audience::external, plain);
      }
      for (int left = edits_a_program; left > 0 && plain.max_steps <= longest_budget; --left) {
        std::u32string text = decode_utf8(plain.program);
        edit.apply(random, text);
        Case edited = plain;
        edited.program = encode_utf8(text);
        const Outcome own = outcome_of(edited);
        if (own.status == Status::limit) {
          continue;
        }
        test_case = edited;
        edited.readings[choice.question] =
            edited.readings[choice.question] == choice.value ? 0 : choice.value;
        if (ends_otherwise(outcome_of(edited), own)) {
          return;
        }
      }
    }
  }

  // An edit can make PCs multiply. Such a program counts as endless.
  Outcome outcome_of(const Case& test_case) try {
    looks_ = 0;
    return reference_.run(test_case, this);
  } catch (const LimitExceeded&) {
    return {.status = Status::limit};
  }

  void on_cell(Position /*cell*/) override {
    constexpr Limit work{"looks at cells in an edited program", 200'000};
    work.check(++looks_);
  }

  static bool ends_otherwise(const Outcome& other, const Outcome& own) {
    return other.status != Status::limit &&
           (other.output != own.output ||
            (other.status == Status::halted) != (own.status == Status::halted));
  }

  std::unique_ptr<Generator> plain_;
  Runner reference_;
  std::uint64_t looks_ = 0;
};

}  // namespace

std::unique_ptr<Generator> vary_source_text(const Language& language,
                                            std::unique_ptr<Generator> plain) {
  return std::make_unique<SourceVariety>(language, std::move(plain));
}

bool is_about_source_text(const Question& question) {
  return std::ranges::any_of(source_edits, [&](const SourceEdit& edit) {
    return edit.shows.substr(0, edit.shows.find('=')) == question.id;
  });
}

bool has_standard_grid(const Case& test_case) {
  const std::vector<Question>& questions = test_case.language->questions;
  const auto first = std::ranges::find_if(questions, is_about_source_text);
  if (first == questions.end()) {
    return true;
  }
  const Grid grid(test_case.program);
  const std::optional<std::string> text = reference::reread_source(
      {&grid, test_case.readings}, first - questions.begin(), reference::TrailingTab::open);
  return !text || Canvas(*text).text() == Canvas(test_case.program).text();
}

}  // namespace esodiff
