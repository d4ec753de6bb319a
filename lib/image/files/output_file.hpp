// Atomic file output, for images and every other file that ramify writes: a file is either complete
// or untouched. Throughout this header, the name "-" means standard output.
#pragma once

#include <cstddef>
#include <filesystem>
#include <memory>
#include <span>
#include <string>
#include <string_view>

#include "core/buffer.hpp"

namespace ramify {

bool is_standard_output(const std::filesystem::path& file);

/// Returns the name by which messages refer to the file: its path, or "standard output".
std::string output_name(const std::filesystem::path& file);

/// True if both paths name one file, after resolving links and relative parts. The file need not
/// exist.
bool is_same_file(const std::filesystem::path& a, const std::filesystem::path& b);

/// Throws InputError if writing `output` would overwrite `input`. `role` describes the input in the
/// message, for example "the scene".
void protect_input(const std::filesystem::path& input, std::string_view role,
                   const std::filesystem::path& output);

/// Throws the error that write_file would throw for this name, as far as that can be determined
/// without creating anything.
void check_output(const std::filesystem::path& file);

/// Creates the file's folder if it is missing, and throws the error that write_file would throw if
/// the file cannot be created there. Call it before long work whose result would otherwise be lost.
void prepare_output(const std::filesystem::path& file);

/// Writes a hidden temporary file in the same folder, which is created if missing, and renames it
/// to `file`. On failure, any earlier file of that name is intact and the temporary file is
/// removed. A device or a pipe is written in place, and a symbolic link is followed. Throws
/// InputError if the name is the problem (a folder, no permission), and MachineError otherwise (a
/// full disk).
void write_file(const std::filesystem::path& file, std::span<const std::byte> bytes);
void write_file(const std::filesystem::path& file, std::string_view text);

/// Like write_file, for contents that arrive in parts. Destroying it before `finish` abandons the
/// output. The first 32 MiB (max_buffered_bytes in output_file.cpp) are buffered in memory, so a
/// process that is killed outright leaves a temporary file behind only if its output is larger than
/// that.
class OutputFile {
 public:
  explicit OutputFile(std::filesystem::path file);
  OutputFile(const OutputFile&) = delete;
  OutputFile& operator=(const OutputFile&) = delete;
  ~OutputFile();

  void append(std::span<const std::byte> bytes);
  /// Writes any remaining bytes, renames the file into place, and returns its size in bytes.
  std::size_t finish(std::span<const std::byte> last_bytes = {});

 private:
  /// The open temporary file, device, pipe or standard output.
  class Destination;

  /// Opens the destination if necessary, and writes the buffered bytes followed by `bytes`.
  void write(std::span<const std::byte> bytes);

  std::filesystem::path file_;
  /// Bytes that have been appended but not yet written.
  LargeString buffered_;
  /// The number of bytes written so far.
  std::size_t size_ = 0;
  /// It is nullptr until the first write.
  std::unique_ptr<Destination> destination_;
};

}  // namespace ramify
