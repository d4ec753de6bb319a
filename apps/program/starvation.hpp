// Ending with a message and the status of a failed machine, and not with a crash, when memory or
// threads run out in a place where no exception can be caught: in another library's thread, in its
// static initialisers, or in its C code.
#pragma once

namespace ramify {

inline constexpr const char* out_of_memory_message = "ramify: out of memory\n";

/// From now on such a failure removes any draft of an output and exits with `status`. Any other
/// crash stays a crash. Call it before any thread is started.
void exit_when_starved(int status);

}  // namespace ramify
