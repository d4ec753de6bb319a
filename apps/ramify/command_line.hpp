// The grammar of the command line.
#pragma once

namespace ramify {

/// Parses the arguments and runs the subcommand that they name. Throws InputError for bad usage.
/// Returns false if the command compared images, and they differ.
bool run_command_line(int argc, const char* const* argv);

}  // namespace ramify
