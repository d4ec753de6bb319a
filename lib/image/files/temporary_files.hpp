// A process-wide list of the temporary files that OutputFile (output_file.hpp) is writing, so that
// they can be removed when a signal or a fatal error ends the process.
#pragma once

#include <filesystem>
#include <functional>

namespace ramify {

/// Calls `create`, which should create `file`, and adds the file to the list if `create` returns
/// true. Both happen under one lock, so that a signal cannot come between them.
void register_temporary_file(const std::filesystem::path& file,
                             const std::function<bool()>& create);
/// Takes a file off the list. Call it once the file has been renamed or removed.
void unregister_temporary_file(const std::filesystem::path& file);

/// Removes every listed file, and blocks any thread that tries to create another. The caller must
/// then end the process.
void remove_temporary_files_at_exit();

/// Makes SIGTERM, SIGINT and SIGHUP, unless they are ignored, remove every listed file and then end
/// the process as usual. Call it before any thread is started.
void remove_temporary_files_on_signals();

}  // namespace ramify
