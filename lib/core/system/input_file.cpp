#include "core/system/input_file.hpp"

#include <fmt/format.h>

#include <array>
#include <cerrno>
#include <cstdio>
#include <memory>
#include <system_error>

#include "core/error.hpp"

namespace ramify {
namespace {

struct FileCloser {
  void operator()(std::FILE* file) const { static_cast<void>(std::fclose(file)); }
};

[[noreturn]] void throw_read_error(int code, std::string_view name) {
  if (code == EISDIR) throw InputError(fmt::format("{}: this is a folder, not a file", name));
  const std::string message =
      fmt::format("{}: cannot read: {}", name, std::generic_category().message(code));
  if (code == EIO || code == ENOMEM || code == EMFILE || code == ENFILE)
    throw MachineError(message);
  throw InputError(message);
}

std::string read_stream(std::FILE* stream, std::string_view name, std::size_t size_limit) {
  std::string bytes;
  std::array<char, BUFSIZ> block{};
  while (bytes.size() <= size_limit && std::feof(stream) == 0) {
    const std::size_t size = std::fread(block.data(), 1, block.size(), stream);
    if (std::ferror(stream) != 0) throw_read_error(errno, name);
    bytes.append(block.data(), size);
  }
  return bytes;
}

}  // namespace

std::string read_file(const std::filesystem::path& path, std::string_view name,
                      std::size_t size_limit) {
  if (path == "-") return read_stream(stdin, name, size_limit);
  const std::unique_ptr<std::FILE, FileCloser> file(std::fopen(path.c_str(), "rb"));
  if (!file) throw_read_error(errno, name);
  return read_stream(file.get(), name, size_limit);
}

}  // namespace ramify
