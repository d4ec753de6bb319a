// Reads input files, such as scenes and images, into memory, with errors worded for the user.
#pragma once

#include <cstddef>
#include <filesystem>
#include <string>
#include <string_view>

namespace ramify {

/// Returns the contents of a file; the path "-" is standard input. Reading stops soon after
/// `size_limit` bytes, even if the input is endless; a result longer than `size_limit` means that
/// the input was too long, and may be incomplete. Throws InputError if the file is missing,
/// forbidden or a folder, and MachineError if a read fails. The messages refer to the file as
/// `name`.
std::string read_file(const std::filesystem::path& path, std::string_view name,
                      std::size_t size_limit);

/// True if `start`, a file's first bytes, begins the short text that Git LFS leaves in place of a
/// file that it has not fetched.
inline bool is_git_lfs_pointer(std::string_view start) {
  return start.starts_with("version https://git-lfs.github.com/spec/");
}
/// The error message for a file that is a Git LFS pointer.
inline constexpr std::string_view git_lfs_advice =
    "this is a Git LFS pointer, not the file itself; run `git lfs pull`";

}  // namespace ramify
