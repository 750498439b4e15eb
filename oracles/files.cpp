#include "oracles/files.hpp"

#include <fcntl.h>
#include <fmt/core.h>
#include <sys/stat.h>
#include <unistd.h>

#include <algorithm>
#include <cerrno>
#include <cstdlib>
#include <cstring>

#include "interpreters/core/error.hpp"
#include "oracles/descriptor.hpp"

namespace esodiff {
namespace {

[[noreturn]] void fail_on_file(std::string_view action, const fs::path& path, int cause = errno) {
  throw Error(fmt::format("cannot {} {}: {}", action, path.string(), std::strerror(cause)));
}

}  // namespace

std::string read_file(const fs::path& path, const Limit& limit) {
  const Descriptor file(::open(path.c_str(), O_RDONLY | O_CLOEXEC));
  struct stat status{};
  if (!file || ::fstat(file.get(), &status) != 0) {
    fail_on_file("read", path);
  }
  const auto refuse_past_limit = [&](std::uint64_t size) {
    if (size > limit.most) {
      throw LimitExceeded(
          fmt::format("{}: past a limit: more than {} {}", path.string(), limit.most, limit.what));
    }
  };
  refuse_past_limit(status.st_size);
  // A pipe has no size, and a file may grow.
  std::string content(std::max<std::size_t>(status.st_size + 1, 4096), '\0');
  for (std::size_t filled = 0;;) {
    const ssize_t count = ::read(file.get(), &content[filled], content.size() - filled);
    if (count < 0) {
      fail_on_file("read", path);
    }
    if (count == 0) {
      content.resize(filled);
      return content;
    }
    filled += count;
    refuse_past_limit(filled);
    if (filled == content.size()) {
      content.resize(2 * filled);
    }
  }
}

void write_file_atomically(const fs::path& path, std::string_view content) {
  std::error_code error;
  if (path.has_parent_path() && !fs::create_directories(path.parent_path(), error) && error) {
    fail_on_file("write", path, error.value());
  }
  // Renaming onto /dev/stdout or a pipe would replace it.
  const bool in_place = fs::is_other(path, error) || fs::is_symlink(path, error);
  const fs::path draft =
      in_place ? path
               : path.parent_path() / fmt::format(".{}.{}.tmp", path.filename().string(), gettid());
  const Descriptor file(::open(draft.c_str(), O_WRONLY | O_CREAT | O_TRUNC | O_CLOEXEC, 0666));
  if (file && file.write_all(content) &&
      (in_place || (::fsync(file.get()) == 0 && ::rename(draft.c_str(), path.c_str()) == 0))) {
    return;
  }
  const int cause = errno;
  if (!in_place) {
    ::unlink(draft.c_str());
  }
  fail_on_file("write", path, cause);
}

TemporaryFolder::TemporaryFolder() {
  const char* base = std::getenv("TMPDIR");
  const fs::path parent = fs::absolute(base != nullptr && *base != '\0' ? base : "/tmp");
  std::string pattern = parent / "esodiff-XXXXXX";
  if (::mkdtemp(pattern.data()) == nullptr) {
    fail_on_file("make a temporary folder in", parent);
  }
  path_ = pattern;
}

TemporaryFolder::~TemporaryFolder() {
  std::error_code ignored;
  fs::remove_all(path_, ignored);
}

fs::path running_program() { return fs::read_symlink("/proc/self/exe"); }

fs::path data_folder() {
  if (const char* chosen = std::getenv("ESODIFF_DATA")) {
    return chosen;
  }
  const fs::path folder = running_program().parent_path();
  const fs::path beside = folder / "share/esodiff";
  return fs::is_directory(beside) ? beside : folder.parent_path() / "share/esodiff";
}

}  // namespace esodiff
