// Files, read whole and written whole. Every failure is an Error that names the path and the cause.
#pragma once

#include <filesystem>
#include <string>
#include <string_view>

#include "interpreters/core/limits.hpp"

namespace esodiff {

namespace fs = std::filesystem;

// Stops reading, and throws LimitExceeded, as soon as the file proves larger than `limit`.
[[nodiscard]] std::string read_file(const fs::path& path, const Limit& limit = limits::source);

// A reader sees the old content or the new, also after a kill or a full disk. Makes the folder.
void write_file_atomically(const fs::path& path, std::string_view content);

// A new folder under $TMPDIR, removed with all that it holds.
class TemporaryFolder {
 public:
  TemporaryFolder();
  TemporaryFolder(const TemporaryFolder&) = delete;
  TemporaryFolder& operator=(const TemporaryFolder&) = delete;
  ~TemporaryFolder();

  [[nodiscard]] const fs::path& path() const { return path_; }

 private:
  fs::path path_;
};

// The folder with workers/, manifests/ and corpus/: $ESODIFF_DATA, or else share/esodiff beside or
// above the running program, which fits both a build tree and an installation.
[[nodiscard]] fs::path data_folder();

[[nodiscard]] fs::path running_program();

}  // namespace esodiff
