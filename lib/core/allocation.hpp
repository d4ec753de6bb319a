// How many processors this process was given. A farm's node may have 128, and lend it four.
#pragma once

#include <filesystem>
#include <optional>

namespace ramify {

/// The affinity mask's processors, capped by the control group's quota, SLURM_CPUS_PER_TASK and
/// CUE_THREADS.
int allocated_processors();

/// The tightest quota of this process's control groups and their ancestors, in version 1 or 2,
/// rounded up. `root` is the folder that holds proc/ and sys/.
std::optional<int> control_group_quota(const std::filesystem::path& root = "/");

}  // namespace ramify
