#include "core/allocation.hpp"

#include <oneapi/tbb/info.h>

#include <algorithm>
#include <charconv>
#include <cstdint>
#include <cstdlib>
#include <fstream>
#include <string>
#include <string_view>

namespace ramify {
namespace {

namespace fs = std::filesystem;

void lower_to(std::optional<int>& limit, std::optional<int> other) {
  if (other && (!limit || *other < *limit)) limit = other;
}

/// A group with no quota says "max" or -1.
std::optional<int> quota_in(const fs::path& group) {
  std::int64_t quota = 0;
  std::int64_t period = 0;
  if (!(std::ifstream(group / "cpu.max") >> quota >> period)) {
    std::ifstream(group / "cpu.cfs_quota_us") >> quota;
    std::ifstream(group / "cpu.cfs_period_us") >> period;
  }
  if (quota <= 0 || period <= 0) return std::nullopt;
  return static_cast<int>(std::min<std::int64_t>((quota - 1) / period + 1, 1 << 20));
}

/// OpenCue may say "2.0", of which the whole part is taken.
std::optional<int> count_in_environment(const char* variable) {
  const char* value = std::getenv(variable);
  const std::string_view text = value == nullptr ? "" : value;
  int count = 0;
  std::from_chars(text.data(), text.data() + text.size(), count);
  return count > 0 ? std::optional(count) : std::nullopt;
}

}  // namespace

std::optional<int> control_group_quota(const fs::path& root) {
  std::optional<int> tightest;
  std::ifstream memberships(root / "proc/self/cgroup");
  // Each line is NUMBER:CONTROLLERS:PATH, and version 2 names no controllers.
  for (std::string number, controllers, path; std::getline(memberships, number, ':') &&
                                              std::getline(memberships, controllers, ':') &&
                                              std::getline(memberships, path);) {
    if (!controllers.empty() && ("," + controllers + ",").find(",cpu,") == std::string::npos)
      continue;
    fs::path group = root / "sys/fs/cgroup" / controllers;
    lower_to(tightest, quota_in(group));
    for (const fs::path& step : fs::path(path).relative_path()) {
      lower_to(tightest, quota_in(group /= step));
    }
  }
  return tightest;
}

int allocated_processors() {
  std::optional<int> count = tbb::info::default_concurrency();
  lower_to(count, control_group_quota());
  lower_to(count, count_in_environment("SLURM_CPUS_PER_TASK"));
  lower_to(count, count_in_environment("CUE_THREADS"));
  return *count;
}

}  // namespace ramify
