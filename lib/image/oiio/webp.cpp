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

/// The tags as the description of an XMP packet. None of them holds a character of markup.
std::string xmp_of(const Tags& tags) {
  return R"(<x:xmpmeta xmlns:x="adobe:ns:meta/">)"
         R"(<rdf:RDF xmlns:rdf="http://www.w3.org/1999/02/22-rdf-syntax-ns#">)"
         R"(<rdf:Description rdf:about="" xmlns:dc="http://purl.org/dc/elements/1.1/">)"
         R"(<dc:description><rdf:Alt><rdf:li xml:lang="x-default">)" +
         tags_as_comment(tags) +
         "</rdf:li></rdf:Alt></dc:description></rdf:Description></rdf:RDF></x:xmpmeta>";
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
  const std::string xmp = xmp_of(image.tags);
  const WebPData metadata{reinterpret_cast<const std::uint8_t*>(xmp.data()), xmp.size()};
  const std::unique_ptr<WebPMux, decltype(&WebPMuxDelete)> container(WebPMuxCreate(&plain, 0),
                                                                     WebPMuxDelete);
  WebPData file{};
  if (!container || WebPMuxSetChunk(container.get(), "XMP ", &metadata, 0) != WEBP_MUX_OK ||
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

  const Window window{{0, 0, features.width, features.height}, features.width, features.height};
  Image& image = job.make_image(window, SampleType::uint8, features.has_alpha != 0, {});
  if ((image.has_alpha() ? WebPDecodeRGBAInto : WebPDecodeRGBInto)(
          file.data(), file.size(), reinterpret_cast<std::uint8_t*>(image.bytes().data()),
          image.bytes().size(), image.width() * image.channels()) == nullptr) {
    throw std::runtime_error("it is damaged or cut short");
  }
}

}  // namespace ramify
