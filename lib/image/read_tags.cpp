#include "image/read_tags.hpp"

#include <algorithm>
#include <array>
#include <fstream>

#include "core/text.hpp"
#include "image/png_chunks.hpp"

namespace ramify {
namespace {

/// Every format but EXR has its tags within this distance of its start or its end.
constexpr std::streamoff searched_bytes = 64 << 10;

std::string read_some(std::istream& file, std::streamoff count) {
  std::string bytes(count, '\0');
  file.read(bytes.data(), count);
  bytes.resize(file.gcount());
  return bytes;
}

std::string last_bytes(std::istream& file, std::streamoff count) {
  file.clear();
  const std::streamoff size = file.seekg(0, std::ios::end).tellg();
  file.seekg(std::max<std::streamoff>(size - count, 0));
  return read_some(file, count);
}

Tags png_tags(std::istream& file) {
  const std::string start = read_some(file, searched_bytes);
  const std::string end_chunk = png_chunk("IEND", "");
  const bool is_whole = is_png(start) && last_bytes(file, std::ssize(end_chunk)) == end_chunk;
  return is_whole ? read_png_tags(start) : Tags();
}

/// After a magic number and a version, each attribute is its name, its type, a little-endian size
/// and a value. An empty name ends the header.
Tags exr_tags(std::istream& file) {
  if (!read_some(file, 8).starts_with("v/1\x01")) return {};
  Tags tags;
  std::array<char, 256> name{};
  std::array<char, 256> type{};
  while (file.getline(name.data(), name.size(), '\0') && name[0] != '\0' &&
         file.getline(type.data(), type.size(), '\0')) {
    std::streamoff size = 0;
    for (int shift = 0; const char byte : read_some(file, 4)) {
      size |= std::streamoff{static_cast<unsigned char>(byte)} << shift;
      shift += 8;
    }
    if (std::string_view(name.data()).starts_with(tag::prefix) && size <= searched_bytes) {
      tags.emplace(name.data(), read_some(file, size));
    } else {
      file.seekg(size, std::ios::cur);
    }
  }
  return tags;
}

/// Finds what tags_as_comment wrote. Each format follows it with a byte that no tag holds.
Tags comment_tags(std::string_view bytes) {
  constexpr std::string_view tag_letters = "abcdefghijklmnopqrstuvwxyz0123456789 :=.,+-/";
  bytes.remove_prefix(std::min(bytes.find(tag::prefix), bytes.size()));
  Tags tags;
  for (const std::string_view pair :
       split(bytes.substr(0, bytes.find_first_not_of(tag_letters)), ' ')) {
    const std::size_t equals = pair.find('=');
    if (equals != std::string_view::npos)
      tags.emplace(pair.substr(0, equals), pair.substr(equals + 1));
  }
  return tags;
}

}  // namespace

Tags read_tags(const std::filesystem::path& file, FileType type) {
  std::ifstream stream(file, std::ios::binary);
  if (type == FileType::png) return png_tags(stream);
  if (type == FileType::exr) return exr_tags(stream);
  Tags tags = comment_tags(read_some(stream, searched_bytes));
  return tags.empty() ? comment_tags(last_bytes(stream, searched_bytes)) : tags;
}

}  // namespace ramify
