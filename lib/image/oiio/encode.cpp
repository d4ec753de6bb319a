// Encoding to memory with OpenImageIO, in version 2.4 or 3.
#include <OpenImageIO/filesystem.h>
#include <OpenImageIO/imageio.h>

#include <cmath>
#include <cstring>
#include <span>

#include "image/oiio/interface.hpp"
#include "image/oiio/sample_types.hpp"

namespace ramify {
namespace {

/// EXR and TIFF would get the clock's time if they were given none.
constexpr const char* fixed_time = "1970:01:01 00:00:00";

void describe_exr(const Image& image, OIIO::ImageSpec& spec) {
  spec.set_format(OIIO::TypeDesc::HALF);
  const Window& window = image.window();
  spec.x = window.area.left;
  spec.y = window.area.top;
  spec.full_width = window.whole_width;
  spec.full_height = window.whole_height;
  for (const auto& [name, value] : image.tags) spec.attribute(name, value);
  if (image.passes.empty()) return;
  spec.channelformats.assign(spec.nchannels, OIIO::TypeDesc::HALF);
  for (const auto& pass : image.passes) {
    spec.channelnames.push_back(pass.first);
    spec.channelformats.emplace_back(OIIO::TypeDesc::FLOAT);
    ++spec.nchannels;
  }
}

OIIO::ImageSpec file_spec(const Image& image, FileType type) {
  OIIO::ImageSpec spec(image.width(), image.height(), image.channels(),
                       type_in_memory(image.type()));
  if (type == FileType::exr) {
    describe_exr(image, spec);
  } else {
    spec.attribute("oiio:ColorSpace", "sRGB");
  }
  if (type == FileType::png || type == FileType::tiff) spec.attribute("oiio:UnassociatedAlpha", 1);
  if (type == FileType::exr || type == FileType::tiff) {
    spec.attribute("compression", "zip");
    spec.attribute("DateTime", fixed_time);
  }
  if (type == FileType::tiff) {
    // Adding Exif to a TIFF means reading the file back, which the writer cannot do in memory.
    spec.attribute("tiff:write_exif", 0);
    if (!image.tags.empty()) spec.attribute("ImageDescription", tags_as_comment(image.tags));
  }
  if (type == FileType::webp) spec.attribute("compression", "webp:92");
  return spec;
}

/// The WebP writer of version 2.4 cannot be told that alpha is straight. It divides by alpha under
/// a gamma of 2.2, as later versions do by default, so it is given what that division undoes.
std::vector<std::byte> premultiplied_for_webp(const Image& image) {
  std::vector<std::byte> pixels(image.bytes().begin(), image.bytes().end());
  for (std::size_t pixel = 0; pixel < pixels.size(); pixel += 4) {
    const double factor = std::pow(std::to_integer<int>(pixels[pixel + 3]) / 255.0, 1 / 2.2);
    for (std::byte& channel : std::span(pixels).subspan(pixel, 3)) {
      channel = static_cast<std::byte>(std::lround(std::to_integer<int>(channel) * factor));
    }
  }
  return pixels;
}

bool write_with_passes(const Image& image, OIIO::ImageOutput& output) {
  const std::size_t width = image.width();
  const std::size_t color_bytes = image.channels() * sizeof(float);
  const std::size_t channels = image.channels() + image.passes.size();
  std::vector<float> rows(width * rows_at_once * channels);
  for (int top = 0; top < image.height(); top += rows_at_once) {
    const int count = std::min(rows_at_once, image.height() - top);
    for (std::size_t index = 0; index < width * count; ++index) {
      const std::size_t pixel = width * top + index;
      float* sample = &rows[index * channels];
      std::memcpy(sample, &image.bytes()[pixel * color_bytes], color_bytes);
      sample += image.channels();
      for (const auto& pass : image.passes) *sample++ = pass.second[pixel];
    }
    const int y = image.window().area.top + top;
    if (!output.write_scanlines(y, y + count, 0, OIIO::TypeDesc::FLOAT, rows.data())) return false;
  }
  return true;
}

bool write_pixels(const Image& image, FileType type, OIIO::ImageOutput& output) {
  if (!image.passes.empty()) return write_with_passes(image, output);
  if (type == FileType::webp && image.has_alpha()) {
    return output.write_image(OIIO::TypeDesc::UINT8, premultiplied_for_webp(image).data());
  }
  return output.write_image(type_in_memory(image.type()), image.bytes().data());
}

}  // namespace

void ramify_oiio_encode(OiioEncoding& job) {
  std::vector<unsigned char> file;
  OIIO::Filesystem::IOVecOutput memory(file);
  const std::string name = "image." + job.extension;
  const auto output = OIIO::ImageOutput::create(name, &memory);
  if (!output) {
    job.error = "no writer: " + OIIO::geterror();
    return;
  }
  if (!output->open(name, file_spec(job.image, job.file_type)) ||
      !write_pixels(job.image, job.file_type, *output) || !output->close()) {
    job.error = "the writer failed: " + output->geterror();
    return;
  }
  const std::span<const std::byte> bytes = std::as_bytes(std::span(file));
  job.file.assign(bytes.begin(), bytes.end());
}

}  // namespace ramify
