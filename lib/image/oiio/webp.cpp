#include "image/oiio/webp.hpp"

#include <webp/decode.h>
#include <webp/encode.h>
#include <webp/mux.h>

#include <fstream>
#include <iterator>
#include <memory>
#include <stdexcept>

namespace ramify {
namespace {

constexpr float webp_quality = 92;

using WebpMemory = std::unique_ptr<const std::uint8_t, void (*)(const std::uint8_t*)>;

WebpMemory owning(const std::uint8_t* bytes) {
  return {bytes, [](const std::uint8_t* owned) { WebPFree(const_cast<std::uint8_t*>(owned)); }};
}

/// Returns an Exif block, which is laid out as a little-endian TIFF, with the tags as its
/// ImageDescription. XMP would also work, but ImageMagick 6 warns about any WebP that has it.
std::string exif_of(const Tags& tags) {
  constexpr std::uint32_t image_description = 270;
  constexpr std::uint32_t ascii = 2;
  constexpr std::uint32_t directory_offset = 8;
  constexpr std::uint32_t text_offset = 26;
  const std::string text = tags_as_comment(tags) + '\0';

  std::string exif("II*\0", 4);
  const auto append = [&exif](std::size_t number, int bytes) {
    for (int byte = 0; byte < bytes; ++byte) exif += static_cast<char>(number >> (8 * byte));
  };
  append(directory_offset, 4);
  append(1, 2);  // The number of entries.
  append(image_description, 2);
  append(ascii, 2);
  append(text.size(), 4);
  append(text_offset, 4);
  append(0, 4);  // No directory follows.
  return exif + text;
}

}  // namespace

void encode_webp(OiioEncoding& job) {
  const Image& image = job.image;
  std::uint8_t* encoded = nullptr;
  const std::size_t size = (image.has_alpha() ? WebPEncodeRGBA : WebPEncodeRGB)(
      reinterpret_cast<const std::uint8_t*>(image.bytes().data()), image.width(), image.height(),
      image.width() * image.channels(), webp_quality, &encoded);
  const WebpMemory encoded_owner = owning(encoded);
  if (size == 0) throw std::runtime_error("libwebp failed; the picture may be too large for it");

  const WebPData plain{encoded, size};
  const std::string exif = exif_of(image.tags);
  const WebPData metadata{reinterpret_cast<const std::uint8_t*>(exif.data()), exif.size()};
  const std::unique_ptr<WebPMux, decltype(&WebPMuxDelete)> container(WebPMuxCreate(&plain, 0),
                                                                     WebPMuxDelete);
  WebPData file{};
  if (!container || WebPMuxSetChunk(container.get(), "EXIF", &metadata, 0) != WEBP_MUX_OK ||
      WebPMuxAssemble(container.get(), &file) != WEBP_MUX_OK) {
    throw std::bad_alloc();
  }
  const WebpMemory file_owner = owning(file.bytes);
  const std::span bytes = std::as_bytes(std::span(file.bytes, file.size));
  job.file.assign(bytes.begin(), bytes.end());
}

void decode_webp(OiioDecoding& job) {
  std::ifstream stream(job.path, std::ios::binary);
  const std::vector<std::uint8_t> file(std::istreambuf_iterator<char>(stream), {});
  WebPBitstreamFeatures features{};
  if (WebPGetFeatures(file.data(), file.size(), &features) != VP8_STATUS_OK) {
    throw std::runtime_error("it is not a WebP file");
  }
  if (features.has_animation != 0) throw std::runtime_error("it holds more than one image");

  const ImageWindow window{
      {0, 0, features.width, features.height}, features.width, features.height};
  Image& image = job.make_image(window, SampleType::uint8, features.has_alpha != 0, {});
  if ((image.has_alpha() ? WebPDecodeRGBAInto : WebPDecodeRGBInto)(
          file.data(), file.size(), reinterpret_cast<std::uint8_t*>(image.bytes().data()),
          image.bytes().size(), image.width() * image.channels()) == nullptr) {
    throw std::runtime_error("it is damaged or cut short");
  }
}

}  // namespace ramify
