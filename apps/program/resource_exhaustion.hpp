// Makes the program exit with a message and a status, rather than crash, when memory or threads run
// out where no exception can be caught: in another library's thread, in its static initialisers, or
// in its C code. run_program installs it.
#pragma once

#include <exception>

namespace ramify {

inline constexpr const char* out_of_memory_message = "ramify: out of memory\n";
inline constexpr const char* out_of_threads_message =
    "ramify: out of threads; the limit on processes or on memory allows no more\n";

/// True if the exception reports that a thread could not be started.
bool is_out_of_threads(const std::exception& error);

/// Installs handlers that, when memory or threads run out and nothing catches the failure, print a
/// message, remove any temporary output files and exit with `status`. Any other crash is still a
/// crash. Call it before any thread is started.
void exit_on_resource_exhaustion(int status);

}  // namespace ramify
