#include "harness/store/store.hpp"

#include <fcntl.h>
#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <cstring>
#include <ctime>
#include <random>

#include "fuzz/random.hpp"
#include "fuzz/reduce/reduction.hpp"

namespace esodiff {
namespace {

std::vector<fs::path> json_files_in(const fs::path& folder) {
  std::vector<fs::path> files;
  std::error_code missing;
  for (const fs::directory_entry& entry : fs::directory_iterator(folder, missing)) {
    if (entry.path().extension() == ".json") {
      files.push_back(entry.path());
    }
  }
  std::ranges::sort(files);
  return files;
}

Record load_record(const fs::path& path) {
  Record record = load_stored(path, parse_record);
  // The id becomes a path again, so it comes from the file's name and not from its content.
  record.id = path.stem();
  return record;
}

template <typename Item>
std::vector<Item> load_all(const fs::path& folder, Item (*load)(const fs::path&),
                           std::vector<std::string>& problems) {
  std::vector<Item> items;
  for (const fs::path& path : json_files_in(folder)) {
    try {
      items.push_back(load(path));
    } catch (const Error& error) {
      problems.emplace_back(error.what());
    }
  }
  return items;
}

std::optional<Finding> load_if_sound(const fs::path& path) try {
  return fs::exists(path) ? std::optional(load_finding(path)) : std::nullopt;
} catch (const Error&) {
  return std::nullopt;
}

std::string utc_now(const char* format) {
  const std::time_t now = std::time(nullptr);
  std::tm parts{};
  std::array<char, 32> text{};
  std::strftime(text.data(), text.size(), format, gmtime_r(&now, &parts));
  return text.data();
}

}  // namespace

fs::path Store::path_of(const Finding& finding) const {
  return folder_ / "findings" / (finding.id() + ".json");
}

fs::path Store::record_path(const std::string& id, const char* extension) const {
  return folder_ / "campaigns" / (id + extension);
}

StoreContents Store::load() const {
  if (!fs::is_directory(folder_ / "campaigns") && !fs::is_directory(folder_ / "findings")) {
    throw Error(
        fmt::format("{} holds no campaign: name the folder that --out named", folder_.string()));
  }
  StoreContents contents;
  contents.findings = load_all(folder_ / "findings", load_finding, contents.problems);
  contents.records = load_all(folder_ / "campaigns", load_record, contents.problems);
  std::map<std::string, std::uint64_t> counts;
  for (const Record& record : contents.records) {
    for (const auto& [id, count] : record.findings) {
      counts[id] += count;
    }
  }
  // A copy of a finding under another name, such as `reduce` makes, must not double its count.
  std::set<std::string> ids;
  std::erase_if(contents.findings,
                [&](const Finding& one) { return !ids.insert(one.id()).second; });
  for (Finding& finding : contents.findings) {
    if (const auto counted = counts.find(finding.id()); counted != counts.end()) {
      finding.count = counted->second;
    }
  }
  return contents;
}

Finding Store::save(const Finding& finding) const {
  const std::scoped_lock lock(*mutex_);
  auto& [written, earlier] = histories_[finding.id()];
  if (auto saved = load_if_sound(path_of(finding)); saved && saved->test_case != written) {
    earlier = std::move(saved);
  }
  if (earlier && !earlier->fingerprint.empty() && earlier->fingerprint != finding.fingerprint) {
    save_finding(
        folder_ / "superseded" /
            fmt::format("{}-{:016x}.json", finding.id(), stable_hash(earlier->fingerprint)),
        *earlier);
    earlier.reset();
  }
  Finding kept =
      earlier && size_of(earlier->test_case) < size_of(finding.test_case) ? *earlier : finding;
  kept.count = finding.count;
  save_finding(path_of(kept), kept);
  written = kept.test_case;
  return kept;
}

void Store::save(const Record& record) const {
  write_file_atomically(record_path(record.id, ".json"), format_record(record));
}

// A POSIX lock, because child processes do not inherit it, and it ends with its process.
bool Store::hold(const std::string& id) {
  const fs::path path = record_path(id, ".lock");
  std::error_code error;
  fs::create_directories(path.parent_path(), error);
  Descriptor file(::open(path.c_str(), O_RDWR | O_CREAT | O_CLOEXEC, 0666));
  if (!file) {
    throw Error(fmt::format("cannot write in {}: {}", folder_.string(), std::strerror(errno)));
  }
  if (::lockf(file.get(), F_TLOCK, 0) != 0) {
    return false;
  }
  lock_ = std::move(file);
  return true;
}

void Store::begin(Record& record) {
  record.started = utc_now("%Y-%m-%dT%H:%M:%SZ");
  record.id = fmt::format("{}-{:08x}", utc_now("%Y%m%d-%H%M%S"), std::random_device()());
  // Where locks do not work, no other run can take this record over either.
  static_cast<void>(hold(record.id));
  save(record);
}

std::optional<Record> Store::take_over(const Record& wanted, bool any_seed) {
  std::vector<std::string> not_ours;
  for (const Record& record : load_all(folder_ / "campaigns", load_record, not_ours)) {
    if (!record.is_finished && record.plan == wanted.plan &&
        (any_seed || record.seed == wanted.seed) && record.shard.index == wanted.shard.index &&
        record.shard.count == wanted.shard.count && hold(record.id)) {
      // Its run may have gone on, or finished, between the reading and the locking.
      if (Record latest = load_record(record_path(record.id, ".json")); !latest.is_finished) {
        return latest;
      }
    }
  }
  return std::nullopt;
}

}  // namespace esodiff
