// Ending with a message and the status of a failed machine, and not with a crash, when memory or
// threads run out in a place where no exception can be caught: in another library's thread, in its
// static initialisers, or in its C code.
#pragma once

#include <exception>

namespace ramify {

inline constexpr const char* out_of_memory_message = "ramify: out of memory\n";
inline constexpr const char* out_of_threads_message =
    "ramify: out of threads; the limit on processes or on memory allows no more\n";

/// Whether an exception says that a thread could not be started.
bool is_out_of_threads(const std::exception& error);

/// From now on such a failure removes any draft of an output and exits with `status`. Any other
/// crash stays a crash. Call it before any thread is started.
void exit_when_starved(int status);

}  // namespace ramify
