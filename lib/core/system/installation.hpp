// Locates the running program and the files installed with it, such as the OpenImageIO module and
// the editor's executable. They are found from the program's own location, so an installation can
// be moved.
#pragma once

#include <filesystem>

namespace ramify {

/// Returns the executable's path, with every symbolic link resolved. Throws MachineError if it
/// cannot be found.
std::filesystem::path running_program();

/// Returns PREFIX/lib/ramify/`name` for a program in PREFIX/bin. The build folder and an
/// installation both have this layout.
inline std::filesystem::path installed_file(const char* name) {
  return running_program().parent_path().parent_path() / "lib" / "ramify" / name;
}

}  // namespace ramify
