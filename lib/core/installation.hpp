// Where the running program's other parts are.
#pragma once

#include <filesystem>
#include <system_error>

#include "core/error.hpp"

namespace ramify {

/// In lib/ramify, under the folder above the program's own: where the build and an installation
/// both put it.
inline std::filesystem::path private_file(const char* name) {
  std::error_code unknown;
  const std::filesystem::path program = std::filesystem::read_symlink("/proc/self/exe", unknown);
  if (unknown) throw MachineError("cannot find the running program: " + unknown.message());
  return program.parent_path().parent_path() / "lib" / "ramify" / name;
}

}  // namespace ramify
