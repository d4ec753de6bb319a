// The command line of the `ramify` program: its subcommands, their flags and their help. main()
// calls this, and this calls the functions of commands/commands.hpp.
#pragma once

namespace ramify {

/// Parses the arguments and runs the subcommand that they name. Throws InputError for bad usage.
/// Returns false only if the subcommand compared images and they differ.
bool run_command_line(int argc, const char* const* argv);

}  // namespace ramify
