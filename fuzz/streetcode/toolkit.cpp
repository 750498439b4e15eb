#include "fuzz/toolkit.hpp"

#include "fuzz/grid_mutations.hpp"
#include "interpreters/streetcode/language.hpp"

namespace esodiff::streetcode {
namespace {

class StreetGenerator final : public Generator {
  void generate(Random& random, Audience /*audience*/, Case& subject) override {
    const int length = random.between(2, 12);
    subject.program.clear();
    for (int left = 2 * length; left > 0; --left) {
      subject.program += random.pick(" ^^^~=_IOOO");
    }
    subject.program[0] = ';';
    subject.program[length] = 'C';
    subject.program.insert(length, "\n");
    subject.input.assign(random.below(4), 'a');
    subject.max_steps = 300;
  }
};

}  // namespace

const Toolkit& toolkit() {
  static const Toolkit tools{
      .language = &language(),
      .make_generator = [] { return std::unique_ptr<Generator>(new StreetGenerator); },
      .mutate =
          [](Random& random, Case& subject) {
            Canvas canvas(subject.program);
            mutate_grid(random, U" +;O^~=_IUC", canvas);
            subject.program = canvas.text();
          },
      .crossover =
          [](Random& random, const Case& donor, Case& subject) {
            Canvas canvas(subject.program);
            splice_grids(random, Canvas(donor.program), canvas);
            subject.program = canvas.text();
          },
      .alphabet = U" +-|;O^~=_IU><#C",
      .input_alphabet = "A",
  };
  return tools;
}

}  // namespace esodiff::streetcode
