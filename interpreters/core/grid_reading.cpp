#include "interpreters/core/grid_reading.hpp"

#include <algorithm>
#include <vector>

#include "interpreters/core/text.hpp"

namespace esodiff::reference {
namespace {

// Positions here count from `cell-unit`.
#define ESODIFF_QUESTIONS "interpreters/core/grid_questions.def"
#include "interpreters/core/question_enums.def"

// Stands for a CR that is a cell: like it, white space and no command.
constexpr char32_t return_as_cell = U'\v';
constexpr char32_t part_of_character = U'\uFFFD';

bool is_blank_row(std::u32string_view row) {
  return row.find_first_not_of(U" \t\v\f") == std::u32string_view::npos;
}

class GridReader {
 public:
  GridReader(const Job& job, std::size_t first_question, TrailingTab trailing_tab)
      : job_(&job), first_(first_question), trailing_tab_(trailing_tab) {}

  std::u32string read() {
    const std::u32string text = job_->grid->text();
    for (std::size_t at = 0; at < text.size(); ++at) {
      if (text[at] >= U' ' && text[at] <= U'~') {
        rows_.back() += text[at];
      } else if (text[at] == U'\r') {
        read_return(at + 1 < text.size() && text[at + 1] == U'\n');
      } else if (text[at] == U'\t' && trailing_tab_ == TrailingTab::white_space &&
                 is_trailing(text, at)) {
        rows_.back() += U'\t';
      } else {
        read_character(text[at]);
      }
    }
    const bool has_final_line_ending = rows_.back().empty();
    if (has_final_line_ending) {
      rows_.pop_back();
    }
    read_blank_rows();
    std::u32string joined;
    for (const std::u32string& row : rows_) {
      joined += row + U'\n';
    }
    joined.resize(joined.size() - (has_final_line_ending || joined.empty() ? 0 : 1));
    return joined;
  }

 private:
  template <typename Value>
  [[nodiscard]] Value answer(std::optional<Position> cell = {}) const {
    const std::size_t position = first_ + question_of(Value{});
    if (job_->observer != nullptr) {
      const Position end{static_cast<int>(rows_.back().size()), static_cast<int>(rows_.size()) - 1};
      job_->observer->on_reading(position, cell.value_or(end));
    }
    return static_cast<Value>(job_->readings[position]);
  }

  // Looks over each stretch of white space once, however many tabs it has.
  bool is_trailing(std::u32string_view text, std::size_t at) {
    if (end_of_blanks_ <= at) {
      end_of_blanks_ = std::min(text.find_first_not_of(U" \t", at), text.size());
    }
    return end_of_blanks_ == text.size() || text[end_of_blanks_] == U'\n' ||
           text[end_of_blanks_] == U'\r';
  }

  void read_return(bool is_before_line_feed) {
    if (is_before_line_feed) {
      rows_.back().append(answer<Crlf>() == Crlf::cell ? 1 : 0, return_as_cell);
    } else if (const auto lone = answer<LoneCr>(); lone == LoneCr::ends_row) {
      rows_.emplace_back();
    } else if (lone == LoneCr::cell) {
      rows_.back() += return_as_cell;
    }
  }

  void read_character(char32_t character) {
    constexpr std::u32string_view separators = U"\v\f\x1C\x1D\x1E\x85\u2028\u2029";
    const bool is_separator = separators.find(character) != std::u32string_view::npos;
    if (character == U'\n' || (is_separator && answer<FormFeed>() == FormFeed::ends_row)) {
      rows_.emplace_back();
    } else if (character > 0x7F) {
      const std::size_t cells = cells_of(character);
      rows_.back().append(cells, cells == 1 ? character : part_of_character);
    } else if (!is_separator && (character < U' ' || character == 0x7F)) {
      rows_.back() += answer<ControlChar>() == ControlChar::space ? U' ' : character;
    } else {
      rows_.back() += character;
    }
  }

  [[nodiscard]] std::size_t cells_of(char32_t character) const {
    const auto unit = answer<CellUnit>();
    if (unit == CellUnit::byte) {
      return encode_utf8({&character, 1}).size();
    }
    return unit == CellUnit::utf16 && character > 0xFFFF ? 2 : 1;
  }

  void read_blank_rows() {
    const auto blank = std::ranges::find_if(rows_, is_blank_row);
    if (blank == rows_.end()) {
      return;
    }
    const auto reading = answer<BlankRows>(Position{0, static_cast<int>(blank - rows_.begin())});
    if (reading == BlankRows::dropped) {
      std::erase(rows_, U"");
    }
    while (reading == BlankRows::trimmed && !rows_.empty() && is_blank_row(rows_.back())) {
      rows_.pop_back();
    }
  }

  const Job* job_;
  std::size_t first_;
  TrailingTab trailing_tab_;
  std::size_t end_of_blanks_ = 0;
  std::vector<std::u32string> rows_{1};
};

bool raises_no_question(const Grid& grid) {
  for (int y = 0; y < grid.height(); ++y) {
    const std::string_view row = grid.row(y);
    if (row.find_first_not_of(' ') == std::string_view::npos ||
        std::ranges::any_of(row, [](unsigned char cell) { return cell < ' ' || cell > '~'; })) {
      return false;
    }
  }
  return !grid.has_carriage_return();
}

}  // namespace

std::optional<std::string> reread_source(const Job& job, std::size_t first_question,
                                         TrailingTab trailing_tab) {
  bool is_standard = true;
  for (std::size_t at = question::CellUnit; at <= question::BlankRows; ++at) {
    is_standard = is_standard && job.readings[first_question + at] == 0;
  }
  if ((is_standard && job.observer == nullptr) || raises_no_question(*job.grid)) {
    return std::nullopt;
  }
  const std::u32string text = GridReader(job, first_question, trailing_tab).read();
  return is_standard ? std::nullopt : std::optional(encode_utf8(text));
}

}  // namespace esodiff::reference
