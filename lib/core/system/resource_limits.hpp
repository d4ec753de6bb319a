// Finds how many processors and how much memory this process may use, in order to size the thread
// pool. A machine in a render farm may have 128 processors and allocate only four to a job.
#pragma once

#include <cstddef>
#include <filesystem>
#include <optional>

namespace ramify {

/// Returns the number of processors in the affinity mask, capped by the control group's quota and
/// by the environment variables SLURM_CPUS_PER_TASK, SLURM_CPUS_ON_NODE and CUE_THREADS.
int allocated_processors();

/// True if the limits on memory, such as `ulimit -v`, would let the process map `bytes` more bytes.
/// Safe to call from a signal handler.
bool has_room_for(std::size_t bytes);

/// Returns `wanted`, reduced (but not below 1) until the process has `bytes_per_thread`
/// (resource_limits.cpp) of address space for each thread, half of which is left for the scene.
int threads_within_memory(int wanted);

/// Returns the tightest CPU quota of this process's Linux control groups (version 1 or 2) and their
/// ancestors, rounded up to whole processors, or nullopt if there is no quota. `root` is the folder
/// that holds proc/ and sys/; tests pass a fake one.
std::optional<int> control_group_quota(const std::filesystem::path& root = "/");

}  // namespace ramify
