#include <new>

#include "cli/command.hpp"
#include "cli/render/terminal.hpp"

int main(int count, char** words) {
  using namespace esodiff::cli;
  try {
    return run_command_line({words + 1, words + count});
  } catch (const std::bad_alloc&) {
    warn("out of memory");
  } catch (const std::exception& error) {
    warn(error.what());
  }
  return esodiff::exit_status::could_not;
}
