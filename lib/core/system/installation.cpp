#include "core/system/installation.hpp"

#include <dlfcn.h>
#include <unistd.h>

#include <cstdlib>

#include "core/error.hpp"
#include "core/text/strings.hpp"

namespace ramify {
namespace {

namespace fs = std::filesystem;

/// Returns the dynamic loader's name for the program, or an empty path on failure. On macOS and the
/// BSDs that name is a path. With glibc it is the command as it was typed, which may have to be
/// looked up in PATH.
fs::path program_known_to_loader() {
  Dl_info module{};
  if (dladdr(reinterpret_cast<const void*>(&running_program), &module) == 0) return {};
  fs::path name = module.dli_fname;
  const char* search_path = std::getenv("PATH");
  if (name.has_parent_path() || search_path == nullptr) return name;
  for (const std::string_view folder : split(search_path, ':')) {
    std::error_code unknown;
    fs::path candidate = folder / name;
    if (fs::is_regular_file(candidate, unknown) && access(candidate.c_str(), X_OK) == 0) {
      return candidate;
    }
  }
  return {};
}

}  // namespace

fs::path running_program() {
  // Only Linux has this link, and a chroot there may lack it.
  std::error_code error;
  fs::path program = fs::read_symlink("/proc/self/exe", error);
  if (error) program = fs::canonical(program_known_to_loader(), error);
  if (error) throw MachineError("cannot find the running program: " + error.message());
  return program;
}

}  // namespace ramify
