#include "image/codecs/png_chunks.hpp"

#include <isa-l/crc.h>

#include <cstdint>
#include <string>

namespace ramify {
namespace {

constexpr std::string_view png_signature = "\x89PNG\r\n\x1a\n";
/// Besides its data, a chunk has a length, a type and a CRC, of four bytes each.
constexpr std::size_t chunk_overhead = 12;
/// The sizes of the data of the IHDR and caNv chunks.
constexpr std::size_t header_data_size = 13;
constexpr std::size_t canvas_data_size = 16;

/// Reads a 32-bit big-endian integer.
std::uint32_t number_at(std::string_view bytes, std::size_t offset) {
  std::uint32_t number = 0;
  for (const char byte : bytes.substr(offset, 4)) {
    number = number << 8U | static_cast<unsigned char>(byte);
  }
  return number;
}

std::uint32_t checksum_of(std::string_view bytes) {
  return crc32_gzip_refl(0, reinterpret_cast<const unsigned char*>(bytes.data()), bytes.size());
}

struct PngChunk {
  std::string_view type;
  std::string_view data;
};

/// Removes a chunk from the start of `rest`. Returns nullopt if it is truncated or its CRC is
/// wrong.
std::optional<PngChunk> take_chunk(std::string_view& rest) {
  const std::size_t size = number_at(rest, 0);
  if (rest.size() < size + chunk_overhead) return std::nullopt;
  if (checksum_of(rest.substr(4, 4 + size)) != number_at(rest, 8 + size)) return std::nullopt;
  const PngChunk chunk{rest.substr(4, 4), rest.substr(8, size)};
  rest.remove_prefix(size + chunk_overhead);
  return chunk;
}

void add_if_tag(const PngChunk& chunk, Tags& tags) {
  const std::size_t name_end = chunk.data.find('\0');
  if (chunk.type == "tEXt" && chunk.data.starts_with(tag::prefix) &&
      name_end != std::string_view::npos) {
    tags.emplace(chunk.data.substr(0, name_end), chunk.data.substr(name_end + 1));
  }
}

std::string metadata_chunks(const ImageWindow& window, const Tags& tags) {
  std::string chunks;
  if (!window.is_whole()) {
    constexpr char in_pixels = 0;
    const std::string corner = big_endian({window.area.left, window.area.top});
    chunks += png_chunk("oFFs", corner + in_pixels);
    chunks += png_chunk("caNv", big_endian({window.whole_width, window.whole_height}) + corner);
  }
  for (const auto& [name, value] : tags) {
    chunks += png_chunk("tEXt", std::string(name).append(1, '\0').append(value));
  }
  return chunks;
}

}  // namespace

std::string big_endian(std::initializer_list<std::int64_t> numbers) {
  std::string bytes;
  for (const std::int64_t number : numbers) {
    for (const int shift : {24, 16, 8, 0}) bytes += static_cast<char>(number >> shift);
  }
  return bytes;
}

std::string png_chunk(std::string_view type, std::string_view data) {
  std::string chunk = big_endian({std::ssize(data)});
  chunk.reserve(data.size() + chunk_overhead);
  chunk.append(type).append(data);
  chunk.append(big_endian({checksum_of(std::string_view(chunk).substr(4))}));
  return chunk;
}

bool is_png(std::string_view file) { return file.starts_with(png_signature); }

std::string png_start(const ImageWindow& window, SampleType type, bool has_alpha,
                      const Tags& tags) {
  constexpr char rgb = 2;
  constexpr char rgba = 6;
  constexpr char perceptual_intent = 0;
  const char bits = type == SampleType::uint16 ? 16 : 8;
  const std::string header = big_endian({window.area.width(), window.area.height()}) +
                             std::string{bits, has_alpha ? rgba : rgb, 0, 0, 0};
  return std::string(png_signature) + png_chunk("IHDR", header) +
         png_chunk("sRGB", {&perceptual_intent, 1}) + metadata_chunks(window, tags);
}

Tags read_png_tags(std::string_view file_start) {
  Tags tags;
  std::string_view rest = file_start.substr(png_signature.size());
  while (const std::optional<PngChunk> chunk = take_chunk(rest)) {
    if (chunk->type == "IDAT") break;
    add_if_tag(*chunk, tags);
  }
  return tags;
}

std::optional<PngMetadata> read_png_metadata(std::string_view file) {
  std::string_view header;
  std::string_view canvas;
  Tags tags;
  std::string_view rest = file.substr(png_signature.size());
  for (std::string_view type; type != "IEND";) {
    const std::optional<PngChunk> chunk = take_chunk(rest);
    if (!chunk) return std::nullopt;
    type = chunk->type;
    if (type == "IHDR") header = chunk->data;
    if (type == "caNv" && chunk->data.size() == canvas_data_size) canvas = chunk->data;
    add_if_tag(*chunk, tags);
  }
  if (header.size() != header_data_size) return std::nullopt;

  const std::uint32_t width = number_at(header, 0);
  const std::uint32_t height = number_at(header, 4);
  std::optional<ImageWindow> window;
  if (!canvas.empty()) {
    window = window_within(number_at(canvas, 0), number_at(canvas, 4), number_at(canvas, 8),
                           number_at(canvas, 12), width, height);
  }
  if (!window) window = window_within(width, height, 0, 0, width, height);
  if (!window) return std::nullopt;
  return PngMetadata{*window, std::move(tags)};
}

}  // namespace ramify
