// Errors and refusals name their line, column and cause.
#include "tests/interpreters/both_engines.hpp"

namespace esodiff::test {
namespace {

struct FaultRow {
  std::string_view language;
  std::string program;
  Status status;
  std::string_view message;
  std::string input;
  std::string_view reading;
};

TEST(Faults, NameTheLineTheColumnAndTheCause) {
  constexpr Status error = Status::error;
  constexpr Status invalid = Status::invalid;
  const std::vector<FaultRow> rows{
      {"clockwise", "\n", invalid, "line 1, column 1: the program has no cell to start on"},
      {"clockwise", "é R\r\n\r\n  +", error, "line 3, column 3: the PC leaves the grid"},
      {"clockwise", " R\n .", error, "line 2, column 2: '.' reads from an empty input queue"},
      {"clockwise", "+x", error, "line 1, column 2: the cell holds no command", "",
       "unknown-char=error"},
      {"plusorminus2", "+V\r+v", error, "line 2, column 2: the cell holds no command"},
      {"ccwpl", "01\n 1é0x", invalid,
       "line 2, column 3: the character is not '0', '1' or white space"},
      {"ccwpl", "00000\n 1", error, "line 2, column 2: the input is not '0' or '1'", " 2"},
      {"ccwpl", "00000 11", error, "line 1, column 8: the input has ended", "1\n"},
      {"ccwpl", "00\n\n1", error,
       "line 3, column 1: the pointer moves below the first memory cell"},
      {"ccwpl", "00000001", error, "line 1, column 8: NOR has fewer than two cached values", "",
       "short-cache=error"},
      {"streetcode", "  \n  ", invalid, "line 1, column 1: the program has no 'C'"},
      {"streetcode", " C\n😀 C", invalid, "line 2, column 3: the program has a second 'C'"},
      {"streetcode", "--\n C", invalid,
       "line 2, column 2: 'C' is not in the right-hand lane of a street"},
      {"streetcode", "-\n\n\nC   ", invalid,
       "line 1, column 2: the street is wider than two cells"},
      {"streetcode", "\nCI", error, "line 2, column 2: 'I' reads past the end of the input", "",
       "eof=error"},
      {"streetcode", "\nCII", error, "line 2, column 3: 'I' reads malformed UTF-8", "é\xC3("},
      {"streetcode", " O\nC~", error, "line 1, column 2: 'O' writes a value that is no character"},
      {"streetcode", "\nC=__", error, "line 2, column 4: the pointer moves below cell 0"},
      {"streetcode", "\nC<x", error, "line 2, column 3: the cell holds no command", "",
       "unknown-char=error"},
  };
  for (const FaultRow& row : rows) {
    Case test_case(find_language(row.language), row.program, row.input);
    if (!row.reading.empty()) {
      const Choice choice = test_case.language->parse_choice(row.reading);
      test_case.readings[choice.question] = choice.value;
    }
    const Outcome outcome = run_on_both(test_case);
    EXPECT_EQ(outcome.status, row.status) << test_case;
    EXPECT_EQ(describe(outcome.fault), row.message) << test_case;
  }
}

}  // namespace
}  // namespace esodiff::test
