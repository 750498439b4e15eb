// Chooses the commands, which an Assembler spells, and then lays the text out.
#include "fuzz/ccwpl/assembler.hpp"
#include "fuzz/ccwpl/parts.hpp"
#include "fuzz/ccwpl/rule_cases.hpp"
#include "fuzz/sketch.hpp"
#include "interpreters/ccwpl/language.hpp"

namespace esodiff::ccwpl {
namespace {

class CcwplGenerator final : public DraftingGenerator {
 public:
  CcwplGenerator() : DraftingGenerator(language()) {}

 private:
  static constexpr int invalid_share = 3;

  enum class Form : std::uint8_t {
    noise,     // Digits at random.
    commands,  // Drawn from a Mix.
    circuits,
    long_run,  // Counts to where a narrow number would wrap.
  };

  void plan(Random& random, Audience audience, DraftGoal& goal) override {
    audience_ = audience;
    if (audience == Audience::rules) {
      return;
    }
    const int roll = random.below(100);
    if (roll < 8) {
      form_ = Form::noise;
      goal.to_print = false;
    } else if (roll < (is_external() ? 92 : 98)) {
      form_ = roll < 65 ? Form::commands : Form::circuits;
    } else {
      form_ = Form::long_run;
    }
    stray_roll_ = random.below(100);
    goal.to_print &= stray_roll_ >= invalid_share;
    goal_ = goal;
  }

  Forecast draft(Random& random, bool is_last, Case& test_case) override {
    if (audience_ == Audience::rules) {
      assembler_.begin(random, {.audience = audience_, .lap_share = random.one_in(8) ? 20 : 0},
                       test_case);
      write_rule_case(random, assembler_);
      return assembler_.forecast();
    }
    const bool is_daring = !is_last && (!goal_.to_end || (is_external() && random.one_in(2)));
    assembler_.begin(random,
                     {.audience = audience_,
                      .may_fail = !is_last && random.one_in(5),
                      .may_loop = is_daring,
                      .lap_share = form_ != Form::long_run && random.one_in(8) ? 20 : 0},
                     test_case);
    if (is_daring && !is_external() && test_case.readings.is(EndOfProgram::wrap) &&
        random.one_in(3)) {
      return write_endless_loop(random, test_case);
    }
    switch (form_) {
      case Form::noise:
        write_noise(random, test_case);
        return {.steps = 2 * test_case.program.size(), .ends = true};
      case Form::commands:
        write_commands(random);
        break;
      case Form::circuits:
        for (int left = random.between(1, is_external() ? 4 : 2); left > 0; --left) {
          assembler_.add(random_circuit(random));
        }
        break;
      case Form::long_run:
        write_long_run(random);
        break;
    }
    write_ending(random, is_daring, test_case);
    return assembler_.forecast();
  }

  static void write_noise(Random& random, Case& test_case) {
    const int one_share = random.between(10, 70);
    for (int left = random.below(random.one_in(3) ? 6 : 48); left > 0; --left) {
      test_case.program += random.percent(one_share) ? '1' : '0';
    }
    for (int left = random.below(6); left > 0; --left) {
      test_case.input += random.pick("00001111 x");
    }
  }

  void write_commands(Random& random) {
    mix_.reset(random, "122333444555666778899");
    for (int left = random.between(1, is_external() ? 24 : 12); left > 0; --left) {
      const Opcode opcode = opcode_of(mix_.draw(random));
      assembler_.repeat(opcode, random.one_in(8) ? random.between(2, 5) : 1);
      if (is_external() && random.one_in(3)) {
        assembler_.add(Opcode::write);
      }
    }
  }

  // Goes round many times, so that an engine gets to reuse what it has learnt.
  Forecast write_endless_loop(Random& random, Case& test_case) {
    write_commands(random);
    assembler_.add(Opcode::write);
    assembler_.turn_to(first_opcode(test_case.readings));
    const std::string_view digits = random.one_in(4) ? "0101 \n" : "01";
    for (int left = random.between(20, 120); left > 0; --left) {
      test_case.input += random.pick(digits);
    }
    return {.steps = static_cast<std::uint64_t>(random.between(200, 3000)), .prints = true};
  }

  void write_long_run(Random& random) {
    const int bound = random.one_in(is_external() ? 12 : 200)
                          ? 65'536
                          : random.pick_from(std::array{32, 64, 128, 256, 256, 256, 256});
    const int count = bound + random.pick_from(std::array{-1, 0, 0, 0, 1});
    assembler_.add(random.one_in(4) ? "6" : "2");
    switch (random.below(5)) {
      case 0:
        assembler_.turn_wheel(count / wheel_size + 1);
        break;
      case 1:
        assembler_.repeat(opcode_of(random.pick("334567")), count);
        break;
      default: {
        const bool goes_left = random.one_in(6);
        assembler_.repeat(goes_left ? Opcode::left : Opcode::right, count);
        assembler_.add(random.one_in(2) ? "7" : "727");
        assembler_.repeat(goes_left ? Opcode::right : Opcode::left, count - random.below(2));
      }
    }
  }

  void write_ending(Random& random, bool is_daring, Case& test_case) {
    if (is_external()) {
      assembler_.reveal_state();
    } else if (goal_.to_print) {
      assembler_.add(Opcode::write);
    }
    if (test_case.readings.is(EndOfProgram::wrap) ? !is_daring : random.one_in(3)) {
      assembler_.add(random.one_in(3) ? "07" : "0");
    } else if (random.one_in(4)) {
      // A jump that has nothing to skip, or only the last character.
      assembler_.add(Opcode::jump);
      test_case.program.resize(test_case.program.size() -
                               random.below(test_case.program.empty() ? 1 : 2));
    } else if (random.one_in(4)) {
      test_case.program.append(random.below(12), '0');
    }
    if (random.one_in(6)) {
      test_case.input += random.pick("01\n");
    }
  }

  void finish(Random& random, Case& test_case) override {
    static constexpr auto spaces = std::to_array<std::string_view>(
        {" ", " ", " ", "\n", "\n", "\n", "\r\n", "\r", "\t", "\v", "\f", " \n\n"});
    // U+0130 and U+0131 have a digit as their low byte. The last two are not for other
    // interpreters.
    static constexpr auto strays = std::to_array<std::string_view>(
        {"2", "/", "x", "#", "O", "\x1c", "\u0085", "\u00a0", "\u0130", "\u0131", "\uff11",
         "\U0001F422", std::string_view("\0", 1), "\xff"});
    if (audience_ == Audience::rules) {
      return;
    }
    std::string& program = test_case.program;
    if (random.one_in(4)) {
      for (int left = random.between(1, 6); left > 0; --left) {
        const int at = random.below(program.size() + 1);
        program.insert(at, random.pick_from(spaces));
      }
    }
    if (stray_roll_ < (test_case.readings.is(OtherChars::ignored) ? 25 : invalid_share)) {
      const int at = random.below(program.size() + 1);
      program.insert(at, strays[random.below(strays.size() - (is_external() ? 2 : 0))]);
    }
    if (random.one_in(3)) {
      program += '\n';
    }
  }

  [[nodiscard]] bool is_external() const { return audience_ == Audience::external; }

  Assembler assembler_;
  Mix mix_;
  Audience audience_ = Audience::engines;
  DraftGoal goal_;
  int stray_roll_ = 0;  // A low one puts a stray character into the text.
  Form form_ = Form::commands;
};

}  // namespace

std::unique_ptr<Generator> make_generator() { return std::make_unique<CcwplGenerator>(); }

}  // namespace esodiff::ccwpl
