// Where the running program and its other parts are.
#pragma once

#include <filesystem>

namespace ramify {

/// The program's own file, with every link resolved. Throws MachineError if it cannot be found.
std::filesystem::path running_program();

/// A file in lib/ramify, under the folder above the program's own: where the build and an
/// installation both put it.
inline std::filesystem::path private_file(const char* name) {
  return running_program().parent_path().parent_path() / "lib" / "ramify" / name;
}

}  // namespace ramify
