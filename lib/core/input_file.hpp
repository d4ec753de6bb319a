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

}  // namespace ramify
