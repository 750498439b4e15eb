#include "fuzz/toolkit.hpp"

#include "fuzz/grid_mutations.hpp"
#include "interpreters/ccwpl/language.hpp"

namespace esodiff::ccwpl {
namespace {

class CommandGenerator final : public Generator {
  void generate(Random& random, Audience /*audience*/, Case& subject) override {
    subject.program.clear();
    int wheel = 1;
    for (int left = random.between(1, 12); left > 0; --left) {
      const int command = random.pick("2334456777889") - '0';
      subject.program.append((wheel - command + 10) % 10, '0') += '1';
      wheel = command;
    }
    subject.input.clear();
    for (int left = random.below(6); left > 0; --left) {
      subject.input += random.pick("01");
    }
    subject.max_steps = 300;
  }
};

}  // namespace

const Toolkit& toolkit() {
  static const Toolkit tools{
      .language = &language(),
      .make_generator = [] { return std::unique_ptr<Generator>(new CommandGenerator); },
      .mutate =
          [](Random& random, Case& subject) {
            Canvas canvas(subject.program);
            mutate_grid(random, U"0001", canvas);
            subject.program = canvas.text();
          },
      .crossover = [](Random&, const Case& donor,
                      Case& subject) { subject.program += donor.program; },
      .alphabet = U" 01x",
      .input_alphabet = "01 x",
  };
  return tools;
}

}  // namespace esodiff::ccwpl
