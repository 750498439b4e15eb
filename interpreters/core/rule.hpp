// What a description says, one statement at a time. A language lists its Rules once, in rules.def,
// and its reference tells the Observer of each application.
#pragma once

#include <cstdint>
#include <functional>
#include <optional>
#include <string_view>

#include "interpreters/core/outcome.hpp"

namespace esodiff {

struct Rule {
  std::string_view id;
  std::string_view command;  // Empty for a rule of movement, loading, input or output.
  std::string_view sentence;
  // What happens when its condition holds and when not, each to follow "should": "turn right".
  std::string_view does;
  std::string_view otherwise;
  std::string_view value_name;  // What Situation::value is: "accumulator".
};

// How things stand just before a rule applies. A rule gives the parts that an interpreter's code
// for it might depend on.
struct Situation {
  std::optional<Heading> heading;
  std::optional<std::int64_t> value;
  std::string_view detail;  // One of a few literals, such as "with another PC on the cell".
};

// Something that a faulty interpreter might do along with a rule, or in its place.
struct Slip {
  std::string_view deed;  // Worded like Rule::does.
  std::function<void()> commit;
  // It only steers a PC, and is committed from Observer::on_rule(). Any other is committed after
  // the step, unless that ended in an error.
  bool is_steering = false;
};

}  // namespace esodiff
