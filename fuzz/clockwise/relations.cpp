#include "fuzz/random.hpp"
#include "fuzz/relation.hpp"
#include "fuzz/twin.hpp"
#include "interpreters/clockwise/language.hpp"
#include "interpreters/core/runner.hpp"
#include "interpreters/core/text.hpp"

namespace esodiff::clockwise {
namespace {
namespace twins {

// Puts back on `changed` each cell of `original` that the reference looks at.
class Restorer final : public Observer {
 public:
  Restorer(const Canvas& original, Canvas& changed) : original_(&original), changed_(&changed) {}

  void on_cell(Position cell) override {
    if (original_->has(cell)) {
      changed_->rows[cell.y][cell.x] = original_->at(cell);
    }
  }

 private:
  const Canvas* original_;
  Canvas* changed_;
};

std::optional<Case> change_unvisited(const Case& test_case, std::uint64_t variant) {
  constexpr std::string_view commands = "R;+-.?!S";
  const std::optional<Canvas> canvas = editable_canvas(test_case);
  if (!canvas) {
    return std::nullopt;
  }
  Canvas changed = *canvas;
  Random random(variant);
  for (std::u32string& row : changed.rows) {
    for (char32_t& cell : row) {
      cell = variant < commands.size() ? commands[variant] : random.pick(commands);
    }
  }
  Restorer restorer(*canvas, changed);
  const Status status = run_reference(test_case, &restorer).status;
  // An interpreter that counts no steps would go on past the budget, to cells not yet visited.
  if (status == Status::limit || status == Status::invalid || changed.rows == canvas->rows) {
    return std::nullopt;
  }
  return twin_with(test_case, changed.text());
}

std::optional<Case> repeat_input(const Case& test_case, std::uint64_t variant) {
  if (test_case.input.empty() || test_case.program.find('.') == std::string::npos ||
      (test_case.readings.is(InputUnit::code_point) && !is_utf8(test_case.input))) {
    return std::nullopt;
  }
  Case twin = test_case;
  for (std::uint64_t copy = 0; copy <= variant % 3; ++copy) {
    twin.input += test_case.input;
  }
  return twin;
}

std::optional<Case> insert_blank_line(const Case& test_case, std::uint64_t variant) {
  std::optional<Canvas> canvas = editable_canvas(test_case);
  if (!canvas || canvas->width() == 0) {
    return std::nullopt;
  }
  const int width = canvas->width();
  if (variant % 2 == 0) {
    canvas->insert_column(1 + static_cast<int>(variant / 2 % width), U' ');
  } else {
    const int y = 1 + static_cast<int>(variant / 2 % canvas->height());
    canvas->rows.insert(canvas->rows.begin() + y, std::u32string(width, U' '));
  }
  return twin_with(test_case, canvas->text(), {.factor = 2});
}

}  // namespace twins
}  // namespace

std::vector<Relation> relations() {
  return {
      {.name = "unvisited-cells",
       .statement = "Cells that are never visited do not matter. The reference, under the case's "
                    "readings, says which they are, and must halt or fail within the budget.",
       .twin = twins::change_unvisited},
      {.name = "repeated-input",
       .statement = "Repeating a non-empty input changes nothing. The program must have a `.`, and "
                    "under `input-unit=code-point` "
                    "the input must be UTF-8.",
       .twin = twins::repeat_input},
      {.name = "blank-line",
       .statement = "A blank column after the first, or a blank row after the first, changes only "
                    "the step count. The program must have a cell.",
       .twin = twins::insert_blank_line,
       .keeps_steps = false},
  };
}

}  // namespace esodiff::clockwise
