// Getting the text of a scene, a genome or a file of L-systems, however it was saved.
#pragma once

#include <cstddef>
#include <filesystem>
#include <string>
#include <string_view>

namespace ramify {

/// The most that a parser accepts. Reading stops soon after it, so an endless input ends.
inline constexpr std::size_t max_text_bytes = std::size_t{4} << 20U;

/// In UTF-8, without a byte-order mark. UTF-16 is known by its mark or by the zero bytes of its
/// first letters, and what is neither that nor UTF-8 is taken for Windows-1252. Binary data keeps
/// its zero bytes, by which a parser can tell.
std::string decoded_text(std::string_view bytes);

/// Decoded. Throws InputError if the file is missing, forbidden or a folder; MachineError if a read
/// fails.
std::string read_text_file(const std::filesystem::path& path);

std::string read_standard_input();

}  // namespace ramify
