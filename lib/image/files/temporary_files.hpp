// The files that are being written under hidden names, so that a signal can take them away.
#pragma once

#include <filesystem>
#include <functional>

namespace ramify {

/// Calls `create`, and remembers the file if it returns true.
void register_temporary_file(const std::filesystem::path& file,
                             const std::function<bool()>& create);
/// Once it has been renamed or removed.
void unregister_temporary_file(const std::filesystem::path& file);

/// Removes every draft, and lets no other be made. The process must then end.
void remove_temporary_files_at_exit();

/// From now on SIGTERM, SIGINT and SIGHUP, unless they are ignored, remove every draft and then end
/// the process as they would have. Call it before any thread is started.
void remove_temporary_files_on_signals();

}  // namespace ramify
