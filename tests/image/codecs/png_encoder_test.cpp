// Tests that the PNG encoder's output is valid according to zlib, and is deterministic.
#include "image/codecs/png_encoder.hpp"

#include <zlib.h>

#include "core/random.hpp"
#include "core/system/parallel.hpp"
#include "image/test_images.hpp"
#include "support/catch.hpp"

namespace ramify {
namespace {

/// Returns an image large enough that a strip of 128 rows is compressed in more than one piece.
Image noisy_picture() {
  return paint(900, 300, SampleType::uint8, true, [](int x, int y) {
    return from_srgb8(x * y % 251, (x * x + y) % 256, x / 4, 255 - y / 2);
  });
}

std::string text_of(std::span<const std::byte> bytes) {
  return {reinterpret_cast<const char*>(bytes.data()), bytes.size()};
}

std::uint32_t number_at(const std::string& file, std::size_t offset) {
  std::uint32_t number = 0;
  for (const char byte : file.substr(offset, 4)) number = number << 8U | static_cast<Bytef>(byte);
  return number;
}

TEST_CASE("zlib accepts a PNG's stream, its checksum, and the checksum of every chunk") {
  const Image image = noisy_picture();
  const std::string file = text_of(encode_png(image));
  std::string stream;
  std::string type;
  for (std::size_t offset = 8; offset < file.size(); offset += number_at(file, offset) + 12) {
    const std::uint32_t size = number_at(file, offset);
    type = file.substr(offset + 4, 4);
    REQUIRE(crc32(0, reinterpret_cast<const Bytef*>(&file[offset + 4]), size + 4) ==
            number_at(file, offset + 8 + size));
    if (type == "IDAT") stream += file.substr(offset + 8, size);
  }
  CHECK(type == "IEND");
  std::vector<Bytef> rows(2 * image.bytes().size());
  uLongf size = rows.size();
  CHECK(uncompress(rows.data(), &size, reinterpret_cast<const Bytef*>(stream.data()),
                   stream.size()) == Z_OK);
  CHECK(size == image.bytes().size() + image.height());
}

TEST_CASE("noise, which cannot be compressed, fits in the encoder's buffers") {
  const Image noise = paint(900, 128, SampleType::uint8, false, [](int x, int y) {
    const RandomKey key(y * 900 + x);
    return from_srgb8(key.child(0).index_below(256), key.child(1).index_below(256),
                      key.child(2).index_below(256), 255);
  });
  CHECK(encode_png(noise).size() > noise.bytes().size());
}

TEST_CASE("neither the order of the strips nor the number of threads changes a PNG's bytes") {
  const Image image = noisy_picture();
  std::string file;
  PngEncoder encoder(image.window(), image.type(), true, {},
                     [&file](std::span<const std::byte> bytes) { file += text_of(bytes); });
  const std::size_t row = image.width() * image.pixel_bytes();
  for (const int top : {256, 0, 128}) {
    encoder.add(top, image.bytes().subspan(top * row, std::min(128, 300 - top) * row));
  }
  for (const int threads : {1, 3}) {
    with_threads(threads, [&] { CHECK((text_of(encode_png(image)) == file)); });
  }
}

}  // namespace
}  // namespace ramify
