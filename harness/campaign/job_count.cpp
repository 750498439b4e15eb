#include "harness/campaign/job_count.hpp"

#include <fmt/format.h>
#include <sched.h>

#include <algorithm>
#include <fstream>
#include <sstream>
#include <string>
#include <thread>

#include "interpreters/core/error.hpp"

namespace esodiff {
namespace {

enum class CgroupVersion { v1, v2 };

bool lists_cpu_controller(const std::string& names) {
  return ("," + names + ",").find(",cpu,") != std::string::npos;
}

// The lines of /proc/self/cgroup are "ID:CONTROLLERS:GROUP", with no controllers for v2.
std::optional<fs::path> own_cgroup(const fs::path& root, CgroupVersion version) {
  std::ifstream lines(root / "proc/self/cgroup");
  std::string id, controllers, group;
  while (std::getline(lines, id, ':') && std::getline(lines, controllers, ':') &&
         std::getline(lines, group)) {
    if (version == CgroupVersion::v2 ? controllers.empty() : lists_cpu_controller(controllers)) {
      return group;
    }
  }
  return std::nullopt;
}

// mountinfo writes white space and backslashes as three octal digits, like \040.
fs::path unescaped_mount_path(std::string text) {
  for (std::size_t at = 0; at + 3 < text.size(); ++at) {
    if (text[at] == '\\') {
      const int code = (text[at + 1] - '0') * 64 + (text[at + 2] - '0') * 8 + (text[at + 3] - '0');
      text.replace(at, 4, 1, static_cast<char>(code));
    }
  }
  return text;
}

// A group without a quota says "max" or -1, or lacks the files.
std::optional<std::uint64_t> quota_of_cgroup(const fs::path& folder, CgroupVersion version) {
  std::int64_t quota = 0;
  std::int64_t period = 0;
  if (version == CgroupVersion::v2) {
    std::ifstream(folder / "cpu.max") >> quota >> period;
  } else {
    std::ifstream(folder / "cpu.cfs_quota_us") >> quota;
    std::ifstream(folder / "cpu.cfs_period_us") >> period;
  }
  if (quota <= 0 || period <= 0) {
    return std::nullopt;
  }
  return (quota - 1) / period + 1;
}

std::uint64_t usable_cores() {
  cpu_set_t cores;
  if (::sched_getaffinity(0, sizeof cores, &cores) == 0) {
    return CPU_COUNT(&cores);
  }
  // The machine has more cores than a cpu_set_t holds.
  return std::max(1U, std::thread::hardware_concurrency());
}

}  // namespace

std::optional<std::uint64_t> cpu_quota(const fs::path& root) {
  std::optional<std::uint64_t> tightest;
  std::ifstream mounts(root / "proc/self/mountinfo");
  for (std::string line; std::getline(mounts, line);) {
    // "ID PARENT DEVICE TOP MOUNT-POINT OPTIONS... - TYPE SOURCE CONTROLLERS"
    std::string ignored, top, mount_point, type, controllers;
    std::istringstream(line) >> ignored >> ignored >> ignored >> top >> mount_point;
    std::istringstream(line.substr(std::min(line.find(" - "), line.size()))) >> ignored >> type;
    controllers = line.substr(line.rfind(' ') + 1);
    if (type != "cgroup2" && !(type == "cgroup" && lists_cpu_controller(controllers))) {
      continue;
    }
    const CgroupVersion version = type == "cgroup2" ? CgroupVersion::v2 : CgroupVersion::v1;
    // A container mounts only the groups from its own downward.
    const fs::path way_down =
        own_cgroup(root, version).value_or("").lexically_relative(unescaped_mount_path(top));
    if (way_down.empty() || *way_down.begin() == "..") {
      continue;
    }
    fs::path folder = root / unescaped_mount_path(mount_point).relative_path();
    for (const fs::path& name : "." / way_down) {
      folder /= name;
      if (const auto quota = quota_of_cgroup(folder, version)) {
        tightest = std::min(*quota, tightest.value_or(*quota));
      }
    }
  }
  return tightest;
}

unsigned job_count(std::optional<std::uint64_t> chosen, const fs::path& root) {
  // Each job holds several descriptors, and more than this is likelier a slip than a machine.
  constexpr std::uint64_t most_jobs = 1024;
  if (chosen && (*chosen == 0 || *chosen > most_jobs)) {
    throw Error(fmt::format("--jobs is from 1 to {}, not {}", most_jobs, *chosen));
  }
  return chosen ? *chosen
                : std::min({usable_cores(), cpu_quota(root).value_or(most_jobs), most_jobs});
}

}  // namespace esodiff
