// Getting a file's bytes.
#pragma once

#include <cstddef>
#include <filesystem>
#include <string>
#include <string_view>

namespace ramify {

/// "-" is standard input. Reading stops just past `enough` bytes, so an endless input ends. Throws
/// InputError if the file is missing, forbidden or a folder, and MachineError if a read fails;
/// their messages call it `name`.
std::string read_file(const std::filesystem::path& path, std::string_view name, std::size_t enough);

/// Whether these are the first bytes of the few lines that Git LFS leaves in place of a file that
/// it has not fetched.
inline bool is_git_lfs_pointer(std::string_view start) {
  return start.starts_with("version https://git-lfs.github.com/spec/");
}
inline constexpr std::string_view git_lfs_advice =
    "this is a Git LFS pointer, not the file itself; run `git lfs pull`";

}  // namespace ramify
