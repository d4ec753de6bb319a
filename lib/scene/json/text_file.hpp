// Reads the text of a scene, a genome (one tree's parameters) or an L-system file, and converts it
// to UTF-8 from whichever common encoding it was saved in.
#pragma once

#include <cstddef>
#include <filesystem>
#include <string>
#include <string_view>

namespace ramify {

/// The size of the largest text that a parser accepts (4 MiB). Reading stops once the text is sure
/// to be over this limit, so an endless input cannot hang the program.
inline constexpr std::size_t max_text_bytes = std::size_t{4} << 20U;

/// Returns `bytes` as UTF-8 without a byte-order mark. UTF-16 is recognised by its byte-order mark
/// or by the zero bytes in its first two characters. Anything that is neither UTF-16 nor UTF-8 is
/// decoded as Windows-1252. Binary data keeps its zero bytes, so a parser can recognise it.
std::string decoded_text(std::string_view bytes);

/// Returns a file's text, decoded by decoded_text. Throws InputError if the file is missing, may
/// not be read or is a folder, and MachineError if reading fails.
std::string read_text_file(const std::filesystem::path& path);

/// Returns the text of standard input, decoded by decoded_text.
std::string read_standard_input();

}  // namespace ramify
