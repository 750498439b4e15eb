#include "tests/support/paths.hpp"

#include <cstdlib>

namespace esodiff::test {

fs::path source_folder() { return ESODIFF_SOURCE; }

fs::path build_folder() { return running_program().parent_path(); }

std::optional<fs::path> examples_folder() {
  const char* folder = std::getenv("ESODIFF_EXAMPLES");
  if (folder == nullptr || *folder == '\0') {
    return std::nullopt;
  }
  return folder;
}

}  // namespace esodiff::test
