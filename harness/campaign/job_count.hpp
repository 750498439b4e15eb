// How many jobs run at once.
#pragma once

#include <cstdint>
#include <optional>

#include "oracles/files.hpp"

namespace esodiff {

// The tightest CPU quota of this process's control groups and of those above them, in cores,
// rounded up. Reads cgroup v1 and v2, through the /proc and the mounts under `root`.
[[nodiscard]] std::optional<std::uint64_t> cpu_quota(const fs::path& root = "/");

// `chosen`, checked; or else the cores that this process may use, within its CPU quota.
[[nodiscard]] unsigned job_count(std::optional<std::uint64_t> chosen, const fs::path& root = "/");

}  // namespace esodiff
