#include "image/files/write.hpp"

#include <fmt/format.h>
#include <unistd.h>

#include <stdexcept>

#include "core/error.hpp"
#include "image/codecs/gif_encoder.hpp"
#include "image/codecs/oiio_module.hpp"
#include "image/codecs/png_encoder.hpp"
#include "image/codecs/stb_encoder.hpp"

namespace ramify {

void check_image_output(ImageFormat format, int width, int height) {
  check_image_size(format, width, height);
  if (needs_oiio(format)) const OiioModule loaded;
}

void prepare_image_output(const std::filesystem::path& file, ImageFormat format, int width,
                          int height) {
  if (is_standard_output(file) && isatty(STDOUT_FILENO) != 0) {
    throw InputError("standard output is a terminal; name a file for the image, or redirect it");
  }
  check_image_output(format, width, height);
  prepare_output(file);
}

Buffer<std::byte> encode(const Image& image, FileType type) {
  const ImageFormat format{type, image.type()};
  if (!is_valid(format)) {
    throw std::invalid_argument(
        fmt::format("the image's sample type is not one for .{}", extension_of(type)));
  }
  if (!image.passes.empty() && type != FileType::exr) {
    throw std::invalid_argument("only an EXR holds passes");
  }
  check_image_size(format, image.width(), image.height());
  if (type == FileType::gif) {
    GifEncoder still(1);
    still.add(image);
    return std::move(still).finish();
  }
  if (needs_oiio(format)) return OiioModule().encode(image, type);
  return type == FileType::png ? encode_png(image) : encode_with_stb(image, type);
}

std::string png_bytes_of(const Image& image) {
  const Buffer<std::byte> png = encode(image, FileType::png);
  return {reinterpret_cast<const char*>(png.data()), png.size()};
}

std::size_t write_image(const std::filesystem::path& file, const Image& image) {
  const Buffer<std::byte> bytes = encode(image, image_format(file).file_type);
  write_file(file, bytes);
  return bytes.size();
}

}  // namespace ramify
