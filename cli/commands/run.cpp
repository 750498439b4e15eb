// esodiff run: be the interpreter.
#include <fmt/core.h>
#include <unistd.h>

#include <array>
#include <cstring>

#include "cli/huge_pages.hpp"
#include "cli/options/options.hpp"
#include "cli/render/terminal.hpp"
#include "interpreters/core/error.hpp"
#include "interpreters/core/text.hpp"

namespace esodiff::cli {
namespace {

constexpr std::size_t stream_buffer = 1U << 16;

// With --json the output goes out as the digits of `output_hex`, so that it streams too.
class StandardOutput final : public Output {
 public:
  explicit StandardOutput(bool as_hex) : Output(stream_buffer), as_hex_(as_hex) {}

  void drain() override {
    if (as_hex_) {
      print((std::exchange(has_begun_, true) ? "" : R"({"output_hex": ")") + to_hex(bytes()));
    } else {
      print(bytes());
    }
    bytes().clear();
  }

  [[nodiscard]] bool has_begun() const { return has_begun_; }

 private:
  bool as_hex_;
  bool has_begun_ = false;
};

class StandardInput final : public Input {
 public:
  explicit StandardInput(StandardOutput& output) : output_(&output) {}

 private:
  std::string_view more() override {
    output_->drain();
    const ssize_t count = ::read(STDIN_FILENO, buffer_.data(), buffer_.size());
    if (count < 0 && errno != EBADF) {
      throw Error(fmt::format("cannot read standard input: {}", std::strerror(errno)));
    }
    return {buffer_.data(), count < 0 ? 0 : static_cast<std::size_t>(count)};
  }

  StandardOutput* output_;
  std::array<char, stream_buffer> buffer_;
};

// Pauses now and then, so that output shows although the program goes on in silence. The pauses
// grow further apart, so that an engine that skips a cycle still reaches any budget at once.
Status run_streaming(Engine& engine, StandardOutput& output, std::uint64_t budget) {
  constexpr std::uint64_t first_pause = 1U << 12;
  for (std::uint64_t pause = first_pause;; pause += pause / 2) {
    const Status status = engine.run(std::min(pause, budget));
    output.drain();
    if (status != Status::limit || pause >= budget) {
      return status;
    }
  }
}

class RunCommand final : public Command {
  [[nodiscard]] Description describe() const override {
    return {"Run a program, from standard input to standard output",
            "Exit status: 0 halted, 1 error, 2 invalid or bad usage, 3 out of steps.",
            {"esodiff run hello.turn", "echo hi | esodiff run cat.cw --max-steps 1000",
             "esodiff run loop.street --engine reference --reading eof=zero"}};
  }

  void declare(Arguments& arguments) override {
    arguments.required("FILE", options_.file, "A program, or a saved case");
    arguments.option("--engine", engine_name_, "optimized|reference",
                     "Optimized, unless the readings have a quirk");
    options_.declare(arguments);
    arguments.flag("-b,--bits", bits_, "turn: write each bit as the character 0 or 1");
    arguments.flag("--json", json_, "Print the outcome as one JSON object");
  }

  [[nodiscard]] std::unique_ptr<Engine> make_engine(const Case& test_case) const {
    const Language& language = *test_case.language;
    const bool has_quirk = language.without_quirks(test_case.readings) != test_case.readings;
    if (engine_name_ == "reference" || (engine_name_.empty() && has_quirk)) {
      return language.make_reference();
    }
    if (engine_name_ == "optimized" || engine_name_.empty()) {
      return language.make_optimized();
    }
    throw Error(
        fmt::format("unknown engine '{}' (known: optimized, reference)", printable(engine_name_)));
  }

  int run() override {
    prefer_huge_pages();
    Case test_case = options_.load(limits::budget.most);
    if (bits_) {
      const Language& language = *test_case.language;
      if (std::ranges::count(language.settings, "bit-output", &Setting::id) == 0) {
        throw Error(fmt::format("--bits does not apply to {}", language.name));
      }
      language.set(test_case.settings, "bit-output", 1);
    }
    const std::unique_ptr<Engine> engine = make_engine(test_case);
    StandardOutput output(json_);
    StandardInput typed(output);
    Input given(test_case.input);
    Input& input = options_.is_saved_case() || !options_.input_file.empty() ? given : typed;
    try {
      const Grid grid(test_case.program);
      engine->load({&grid, test_case.readings, test_case.settings, &input, &output});
      return conclude(run_streaming(*engine, output, test_case.max_steps), *engine, input);
    } catch (const LimitExceeded& refusal) {
      if (output.has_begun() || !output.bytes().empty()) {
        output.drain();
        print(json_ ? "\", \"status\": \"refused\"}\n" : "");
      }
      throw Error(fmt::format("{}: {}", options_.file, refusal.what()));
    }
  }

  [[nodiscard]] int conclude(Status status, const Engine& engine, const Input& input) const {
    if (json_) {
      print(fmt::format(R"(", "status": "{}", "steps": {}, "input_consumed": {}}})"
                        "\n",
                        name_of(status), engine.steps(), input.consumed()));
    }
    if (status == Status::error || status == Status::invalid) {
      warn(fmt::format("{}: {}: {}", options_.file, name_of(status),
                       esodiff::describe(engine.fault())));
    } else if (status == Status::limit) {
      warn(fmt::format("{}: still running after {}", options_.file,
                       counted(engine.steps(), "step")));
    }
    return static_cast<int>(status);
  }

  CaseOptions options_;
  std::string engine_name_;
  bool bits_ = false;
  bool json_ = false;
};

}  // namespace

std::unique_ptr<Command> run_command() { return std::make_unique<RunCommand>(); }

}  // namespace esodiff::cli
