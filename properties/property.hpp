// A statement that must hold for every generated Trial, with the fault that shows it can fail.
#pragma once

#include <functional>
#include <map>
#include <string>
#include <vector>

#include "fuzz/random.hpp"
#include "interpreters/core/runner.hpp"

namespace esodiff::properties {

using EngineMaker = std::function<std::unique_ptr<Engine>()>;

// What RapidCheck generates and shrinks.
struct Trial {
  Case test_case;
  std::vector<unsigned> numbers;  // Whatever else a property leaves to chance.

  [[nodiscard]] unsigned number(std::size_t at) const {
    return at < numbers.size() ? numbers[at] : 0;
  }
};

// What is under test.
struct Rig {
  EngineMaker make_engine;
  std::function<Case(const Case&)> save_and_load;
  std::function<Case(const Case&, const std::function<bool(const Case&)>&)> reduce;
};

// A Rig at work. Its engines live through all the trials, as they do in a campaign.
struct Bench {
  explicit Bench(Rig parts)
      : rig(std::move(parts)), first(rig.make_engine()), second(rig.make_engine()) {}

  Rig rig;
  Runner first;
  Runner second;
};

struct Verdict {
  enum class Kind : std::uint8_t { inapplicable, trivial, telling, broken };

  Kind kind = Kind::inapplicable;
  std::string complaint;

  [[nodiscard]] static Verdict holds(bool is_telling) {
    return {is_telling ? Kind::telling : Kind::trivial};
  }
  [[nodiscard]] static Verdict fails(std::string why) { return {Kind::broken, std::move(why)}; }
};

using Sabotage = std::function<void(Rig&)>;

struct Property {
  const Language* language = nullptr;
  std::string name;
  std::string_view statement;
  std::function<Verdict(const Trial&, Bench&)> check;
  Sabotage sabotage;
  int least_telling = 30;  // Percent of the trials to which it applies.
  int cost = 1;            // The number of trials is divided by it.
  int numbers = 1;         // The most that a Trial needs.
  bool needs_program = true;
};

// What the Property of a Relation needs besides the Relation.
struct Demands {
  Sabotage sabotage;
  int least_telling = 30;
  int cost = 1;
};

// Each language defines `NAME_properties()` in properties/NAME/.
struct LanguageProperties {
  std::map<std::string_view, Demands> relations;  // By name.
  std::vector<Property> own;
};

#define ESODIFF_LANGUAGE(name) LanguageProperties name##_properties();
#include "interpreters/languages.def"
#undef ESODIFF_LANGUAGE

void add_language_properties(const Language& language, LanguageProperties properties,
                             std::vector<Property>& all);
void add_common_properties(std::vector<Property>& all);

}  // namespace esodiff::properties
