#include "image/files/read.hpp"

#include <fmt/format.h>

#include <cstring>
#include <limits>
#include <memory>

#include "core/error.hpp"
#include "core/system/input_file.hpp"
#include "core/system/resource_limits.hpp"
#include "image/codecs/oiio_module.hpp"
#include "image/codecs/png_chunks.hpp"

#define STBI_ONLY_PNG
#define STBI_NO_LINEAR
#define STBI_NO_STDIO
#define STBI_NO_FAILURE_STRINGS
#define STB_IMAGE_STATIC
#define STB_IMAGE_IMPLEMENTATION
#include <stb_image.h>

namespace ramify {
namespace {

/// stb counts bytes in an int.
constexpr std::size_t max_png_bytes = std::numeric_limits<int>::max();

/// An upper bound. stb holds three copies, of up to 8 bytes per pixel each: the inflated stream,
/// the file's pixels and their conversion to RGBA.
constexpr std::size_t decoding_bytes_per_pixel = 3 * 8;

Image decode_png(std::string_view file, std::string_view name) {
  if (!is_png(file)) {
    throw InputError(fmt::format("{}: {}", name, file.empty() ? "it is empty" : "not a PNG file"));
  }
  std::optional<PngMetadata> metadata = read_png_metadata(file);
  if (!metadata) throw InputError(fmt::format("{}: this PNG is damaged or cut short", name));

  const auto* bytes = reinterpret_cast<const stbi_uc*>(file.data());
  const auto size = static_cast<int>(std::min(file.size(), max_png_bytes));
  const bool is_16_bit = stbi_is_16_bit_from_memory(bytes, size) != 0;
  int width = 0;
  int height = 0;
  int file_channels = 0;
  // Only decoding reveals whether a file has a transparent colour, so alpha is always requested.
  void* decoded = nullptr;
  if (is_16_bit) {
    decoded =
        stbi_load_16_from_memory(bytes, size, &width, &height, &file_channels, STBI_rgb_alpha);
  } else {
    decoded = stbi_load_from_memory(bytes, size, &width, &height, &file_channels, STBI_rgb_alpha);
  }
  const std::unique_ptr<void, decltype(&stbi_image_free)> owner(decoded, stbi_image_free);
  const PixelRect& area = metadata->window.area;
  if (decoded == nullptr && !has_room_for(area.pixel_count() * decoding_bytes_per_pixel)) {
    throw std::bad_alloc();
  }
  if (decoded == nullptr || width != area.width() || height != area.height()) {
    throw InputError(fmt::format("{}: this PNG is damaged, or too large to decode", name));
  }

  const bool has_alpha = file_channels == STBI_grey_alpha || file_channels == STBI_rgb_alpha;
  Image image(metadata->window, is_16_bit ? SampleType::uint16 : SampleType::uint8, has_alpha);
  image.tags = std::move(metadata->tags);
  const std::size_t pixel_bytes = image.pixel_bytes();
  const std::size_t decoded_pixel_bytes = pixel_bytes / image.channels() * STBI_rgb_alpha;
  const auto* source = static_cast<const std::byte*>(decoded);
  for (std::size_t offset = 0; offset < image.bytes().size(); offset += pixel_bytes) {
    std::memcpy(&image.bytes()[offset], source, pixel_bytes);
    source += decoded_pixel_bytes;
  }
  return image;
}

}  // namespace

Image read_image(const std::filesystem::path& file) {
  const std::string name = file == "-" ? "<stdin>" : file.string();
  // A pipe can be read only once, so its type cannot be probed first; it must hold a PNG.
  std::error_code unknown;
  if (file != "-" && std::filesystem::is_regular_file(file, unknown)) {
    const std::string start = read_file(file, name, 0);
    if (is_git_lfs_pointer(start)) throw InputError(fmt::format("{}: {}", name, git_lfs_advice));
    const std::optional<FileType> type = is_png(start) ? FileType::png : file_type_named_by(file);
    if (!type) throw InputError(name + ": not an image of a kind that ramify reads");
    if (type != FileType::png) return OiioModule().decode(file, *type);
  }
  return decode_png(read_file(file, name, max_png_bytes), name);
}

}  // namespace ramify
