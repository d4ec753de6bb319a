#include "image/files/read_tags.hpp"

#include <algorithm>
#include <array>
#include <fstream>

#include "core/text/strings.hpp"
#include "image/codecs/png_chunks.hpp"

namespace ramify {
namespace {

/// Every format except EXR has its tags within this many bytes of its start or its end.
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

bool ends_with(std::istream& file, std::string_view trailer) {
  return last_bytes(file, std::ssize(trailer)) == trailer;
}

/// Reads an integer of `size` bytes. `size` must be at most 7, so that the result is never
/// negative.
std::streamoff read_little_endian(std::istream& file, int size) {
  std::streamoff number = 0;
  for (int shift = 0; const char byte : read_some(file, size)) {
    number |= std::streamoff{static_cast<unsigned char>(byte)} << shift;
    shift += 8;
  }
  return number;
}

Tags png_tags(std::istream& file) {
  const std::string start = read_some(file, searched_bytes);
  return is_png(start) && ends_with(file, png_chunk("IEND", "")) ? read_png_tags(start) : Tags();
}

/// True if the file ends exactly where its last block does. An EXR's header is followed by the
/// 8-byte offset of each block, and then by the blocks, each of which starts with its row and its
/// size. `file` must be positioned at the end of the header.
bool ends_with_last_exr_block(std::istream& file) {
  constexpr int offset_size = 8;
  const std::streamoff first_block = read_little_endian(file, offset_size - 1);
  const std::streamoff last_block =
      read_little_endian(file.seekg(first_block - offset_size), offset_size - 1);
  const std::streamoff size = read_little_endian(file.seekg(last_block + 4), 4);
  return file && file.seekg(0, std::ios::end).tellg() == last_block + 8 + size;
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
    const std::streamoff size = read_little_endian(file, 4);
    if (std::string_view(name.data()).starts_with(tag::prefix) && size <= searched_bytes) {
      tags.emplace(name.data(), read_some(file, size));
    } else {
      file.seekg(size, std::ios::cur);
    }
  }
  return ends_with_last_exr_block(file) ? tags : Tags();
}

/// A WebP's second four bytes give the size of the rest.
bool is_complete_webp(std::istream& file) {
  file.clear();
  const std::streamoff size = read_little_endian(file.seekg(4), 4);
  return file.seekg(0, std::ios::end).tellg() == 8 + size;
}

/// A TIFF's directory follows its pixels, and is followed only by the values that are too long for
/// its 12-byte entries. The file is complete if all of those lie within it.
bool is_complete_tiff(std::istream& file) {
  constexpr std::array<int, 13> bytes_of_type{0, 1, 1, 2, 4, 8, 1, 1, 2, 4, 8, 4, 8};
  file.clear();
  const std::streamoff file_size = file.seekg(0, std::ios::end).tellg();
  file.seekg(read_little_endian(file.seekg(4), 4));
  for (std::streamoff entries = read_little_endian(file, 2); entries > 0; --entries) {
    const std::streamoff type = read_little_endian(file.seekg(2, std::ios::cur), 2);
    if (type >= std::ssize(bytes_of_type)) return false;
    const std::streamoff size = read_little_endian(file, 4) * bytes_of_type.at(type);
    const std::streamoff offset = read_little_endian(file, 4);
    if (size > 4 && offset + size > file_size) return false;
  }
  return file.good();
}

/// Finds and parses the text that tags_as_comment wrote. In every format, that text is followed by
/// a byte that no tag contains.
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
  if (type == FileType::jpeg && !ends_with(stream, "\xff\xd9")) return {};
  if (type == FileType::gif && !ends_with(stream, {"\0;", 2})) return {};
  if (type == FileType::webp && !is_complete_webp(stream)) return {};
  if (type == FileType::tiff && !is_complete_tiff(stream)) return {};
  return tags.empty() ? comment_tags(last_bytes(stream, searched_bytes)) : tags;
}

}  // namespace ramify
