#include "core/system/resource_limits.hpp"

#include <sched.h>
#include <sys/mman.h>

#include <algorithm>
#include <charconv>
#include <cstdint>
#include <cstdlib>
#include <fstream>
#include <string>
#include <string_view>
#include <thread>
#include <vector>

#include "core/text/strings.hpp"

namespace ramify {
namespace {

namespace fs = std::filesystem;

/// Lowers `limit` to `other`. An empty optional means no limit.
void lower_to(std::optional<int>& limit, std::optional<int> other) {
  if (other && (!limit || *other < *limit)) limit = other;
}

/// Returns one control group's quota in processors. A group with no quota holds "max" or -1.
std::optional<int> quota_in(const fs::path& group) {
  std::int64_t quota = 0;
  std::int64_t period = 0;
  if (!(std::ifstream(group / "cpu.max") >> quota >> period)) {
    std::ifstream(group / "cpu.cfs_quota_us") >> quota;
    std::ifstream(group / "cpu.cfs_period_us") >> period;
  }
  if (quota <= 0 || period <= 0) return std::nullopt;
  constexpr std::int64_t max_quota = 1 << 20;  // Keeps the result within an int.
  return static_cast<int>(std::min((quota - 1) / period + 1, max_quota));
}

/// Returns the positive integer that an environment variable starts with. OpenCue may set a value
/// such as "2.0".
std::optional<int> count_in_environment(const char* variable) {
  const char* value = std::getenv(variable);
  const std::string_view text = value == nullptr ? "" : value;
  int count = 0;
  std::from_chars(text.data(), text.data() + text.size(), count);
  return count > 0 ? std::optional(count) : std::nullopt;
}

int processors_in_affinity_mask() {
#ifdef __linux__
  // The kernel refuses a mask that is shorter than its own, so allow for its maximum.
  constexpr int max_kernel_processors = 8192;
  std::vector<cpu_set_t> mask(max_kernel_processors / CPU_SETSIZE);
  const std::size_t bytes = mask.size() * sizeof(cpu_set_t);
  if (sched_getaffinity(0, bytes, mask.data()) == 0) return CPU_COUNT_S(bytes, mask.data());
#endif
  return std::max(static_cast<int>(std::thread::hardware_concurrency()), 1);
}

/// Returns the folders in /sys/fs/cgroup where a hierarchy with these controllers may be mounted,
/// or none if it cannot set a CPU quota. A mount's name need not list the controllers in the
/// kernel's order.
std::vector<std::string> quota_mounts(const std::string& controllers) {
  if (controllers.empty()) return {"", "unified"};
  if (std::ranges::count(split(controllers, ','), "cpu") == 0) return {};
  return {controllers, "cpu,cpuacct", "cpuacct,cpu", "cpu"};
}

}  // namespace

std::optional<int> control_group_quota(const fs::path& root) {
  std::optional<int> tightest;
  std::ifstream memberships(root / "proc/self/cgroup");
  // Each line is NUMBER:CONTROLLERS:PATH, and version 2 names no controllers.
  for (std::string number, controllers, path; std::getline(memberships, number, ':') &&
                                              std::getline(memberships, controllers, ':') &&
                                              std::getline(memberships, path);) {
    for (const std::string& mount : quota_mounts(controllers)) {
      fs::path group = root / "sys/fs/cgroup" / mount;
      lower_to(tightest, quota_in(group));
      for (const fs::path& step : fs::path(path).relative_path()) {
        lower_to(tightest, quota_in(group /= step));
      }
    }
  }
  return tightest;
}

int allocated_processors() {
  std::optional<int> count = processors_in_affinity_mask();
  lower_to(count, control_group_quota());
  for (const char* variable : {"SLURM_CPUS_PER_TASK", "SLURM_CPUS_ON_NODE", "CUE_THREADS"}) {
    lower_to(count, count_in_environment(variable));
  }
  return *count;
}

bool has_room_for(std::size_t bytes) {
  void* trial = mmap(nullptr, bytes, PROT_READ | PROT_WRITE,
                     MAP_PRIVATE | MAP_ANONYMOUS | MAP_NORESERVE, -1, 0);
  return trial != MAP_FAILED && munmap(trial, bytes) == 0;
}

int threads_within_memory(int wanted) {
  // A thread takes about 96 MB of address space: its stack, the 64 MB arena that glibc's allocator
  // reserves for it, and a band's buffers. As much again is left for the scene.
  constexpr std::size_t bytes_per_thread = std::size_t{2} * 96 << 20U;
  int count = wanted;
  while (count > 1 && !has_room_for(count * bytes_per_thread)) --count;
  return count;
}

}  // namespace ramify
