#include "tests/support/program.hpp"

#include <cstdlib>

namespace esodiff::test {

// So that no test writes in the user's record of named commands, also when ctest does not run it.
[[maybe_unused]] static const int state_is_set =
    ::setenv("XDG_STATE_HOME", (build_folder() / "tests/state").c_str(), 1);

nlohmann::json Result::json() const { return nlohmann::json::parse(out); }

std::ostream& operator<<(std::ostream& stream, const Result& result) {
  constexpr std::size_t most_shown = 6000;
  return stream << "exit status " << result.status << "\nstandard output:\n"
                << result.out.substr(0, most_shown) << "\nstandard error:\n"
                << result.err.substr(0, most_shown);
}

std::string built(const std::string& name) { return build_folder() / name; }

Result ProgramTest::esodiff(std::vector<std::string> words, const std::string& input) {
  return finish(*start(std::move(words), input));
}

std::unique_ptr<Process> ProgramTest::start(std::vector<std::string> words,
                                            const std::string& input) {
  const fs::path streams = streams_.path() / std::to_string(streams_by_process_.size());
  write_file_atomically(streams / "in", input);
  words.insert(words.begin(), built("esodiff"));
  auto process =
      std::make_unique<Process>(Launch{std::move(words), environment_variables, folder_.path()},
                                Redirection{streams / "in", streams / "out", streams / "err"});
  streams_by_process_[process->id()] = streams;
  return process;
}

Result ProgramTest::finish(Process& process) {
  const fs::path streams = streams_by_process_.at(process.id());
  const std::optional<Exit> exit = process.wait(std::chrono::minutes(4));
  return {exit ? exit->code : process.kill().code, read_file(streams / "out"),
          read_file(streams / "err")};
}

std::string ProgramTest::write(const std::string& name, std::string_view content) const {
  write_file_atomically(path(name), content);
  return name;
}

}  // namespace esodiff::test
