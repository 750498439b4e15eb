#include "tests/support/printers.hpp"

#include "interpreters/core/text.hpp"

namespace esodiff {

std::ostream& operator<<(std::ostream& stream, Status status) { return stream << name_of(status); }

std::ostream& operator<<(std::ostream& stream, const Outcome& outcome) {
  stream << outcome.status << " after " << outcome.steps << " steps, output \""
         << printable(outcome.output) << "\" + bits \"" << outcome.state.leftover_bits << "\", "
         << outcome.input_consumed << " bytes read, registers";
  for (const std::int64_t value : outcome.state.registers) {
    stream << ' ' << value;
  }
  for (const MemoryCell& cell : outcome.state.memory) {
    stream << " [" << cell.address << "]=" << cell.value;
  }
  for (const Pc& pc : outcome.state.pcs) {
    stream << " (" << pc.x << ',' << pc.y << ' ' << name_of(pc.heading) << ' ' << +pc.mode << ')';
  }
  return outcome.fault.cause.empty() ? stream : stream << ", " << describe(outcome.fault);
}

std::ostream& operator<<(std::ostream& stream, const Case& test_case) {
  const Language& language = *test_case.language;
  stream << language.name << ", input " << to_hex(test_case.input) << ", budget "
         << test_case.max_steps;
  for (const std::string& reading : language.describe(test_case.readings)) {
    stream << ", " << reading;
  }
  for (std::size_t at = 0; at < language.settings.size(); ++at) {
    if (test_case.settings.at(at) != language.settings[at].usual) {
      stream << ", " << language.settings[at].id << '=' << test_case.settings.at(at);
    }
  }
  return stream << '\n' << test_case.program << '\n';
}

}  // namespace esodiff
