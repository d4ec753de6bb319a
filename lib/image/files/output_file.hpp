// Writing a file so that it is either complete or untouched. The name "-" is standard output.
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

/// As a message calls it.
std::string output_name(const std::filesystem::path& file);

/// Sees through links and spellings, whether or not the file exists yet.
bool is_same_file(const std::filesystem::path& a, const std::filesystem::path& b);

/// Throws InputError if the output is the input, which is `role`, such as "the scene".
void protect_input(const std::filesystem::path& input, std::string_view role,
                   const std::filesystem::path& output);

/// Throws what write_file would for the name, as far as that can be told without making anything.
void check_output(const std::filesystem::path& file);

/// Creates the file's folder if it is missing, and throws what write_file would if the file cannot
/// be made there. Call it before long work whose result would otherwise be lost.
void prepare_output(const std::filesystem::path& file);

/// Writes beside the file, then renames, creating a missing folder. On failure an earlier file of
/// that name is whole and no other is left. A device or a pipe is written in place, and a symbolic
/// link is followed. Throws InputError if the name is at fault (a folder, no permission) and
/// MachineError if the machine is (a full disk).
void write_file(const std::filesystem::path& file, std::span<const std::byte> bytes);
void write_file(const std::filesystem::path& file, std::string_view text);

/// The same for a file that comes in parts. The first 32 MB are held back, so that a process that
/// is killed outright leaves a hidden draft behind only if its file is very large.
class OutputFile {
 public:
  explicit OutputFile(std::filesystem::path file);
  OutputFile(const OutputFile&) = delete;
  OutputFile& operator=(const OutputFile&) = delete;
  ~OutputFile();

  void append(std::span<const std::byte> bytes);
  /// Gives the file its name, and returns its size.
  std::size_t finish(std::span<const std::byte> last_bytes = {});

 private:
  class Destination;

  /// What is held, and then these.
  void write(std::span<const std::byte> bytes);

  std::filesystem::path file_;
  LargeString held_;
  std::size_t size_ = 0;
  std::unique_ptr<Destination> destination_;
};

}  // namespace ramify
