// How much of the machine this process was given. A farm's node may have 128, and lend it four.
#pragma once

#include <cstddef>
#include <filesystem>
#include <optional>

namespace ramify {

/// The affinity mask's processors, capped by the control group's quota, SLURM_CPUS_PER_TASK,
/// SLURM_CPUS_ON_NODE and CUE_THREADS.
int allocated_processors();

/// Whether the limits on memory, such as `ulimit -v`, would let the process have so many more
/// bytes. It may be called from a signal handler.
bool has_room_for(std::size_t bytes);

/// `wanted`, or fewer if so many threads would take the memory that the scene needs. At least 1.
int threads_within_memory(int wanted);

/// The tightest quota of this process's control groups and their ancestors, in version 1 or 2,
/// rounded up. `root` is the folder that holds proc/ and sys/.
std::optional<int> control_group_quota(const std::filesystem::path& root = "/");

}  // namespace ramify
