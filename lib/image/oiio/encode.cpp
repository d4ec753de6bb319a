// The module's encoder: builds a file in memory with OpenImageIO, version 2.4 or 3.
#include <OpenImageIO/filesystem.h>
#include <OpenImageIO/imageio.h>

#include <cstring>
#include <span>
#include <stdexcept>

#include "image/oiio/interface.hpp"
#include "image/oiio/sample_types.hpp"
#include "image/oiio/webp.hpp"

namespace ramify {
namespace {

/// A fixed timestamp keeps files reproducible. EXR and TIFF would otherwise get the current time.
constexpr const char* fixed_time = "1970:01:01 00:00:00";

void describe_exr(const Image& image, OIIO::ImageSpec& spec) {
  spec.set_format(OIIO::TypeDesc::HALF);
  const ImageWindow& window = image.window();
  spec.x = window.area.left;
  spec.y = window.area.top;
  spec.full_width = window.whole_width;
  spec.full_height = window.whole_height;
  for (const auto& [name, value] : image.tags) spec.attribute(name, value);
  if (const std::optional<CameraMatrices>& camera = image.camera) {
    // OpenImageIO writes these as the standard worldToCamera and worldToNDC.
    spec.attribute("worldtocamera", OIIO::TypeMatrix, camera->world_to_camera.data());
    spec.attribute("worldtoNDC", OIIO::TypeMatrix, camera->world_to_ndc.data());
  }
  if (image.passes.empty()) return;
  spec.channelformats.assign(spec.nchannels, OIIO::TypeDesc::HALF);
  for (const auto& pass : image.passes) {
    spec.channelnames.push_back(pass.first);
    spec.channelformats.emplace_back(OIIO::TypeDesc::FLOAT);
    ++spec.nchannels;
  }
}

void describe_tiff(const Image& image, OIIO::ImageSpec& spec) {
  spec.attribute("oiio:ColorSpace", "sRGB");
  spec.attribute("oiio:UnassociatedAlpha", 1);
  // Adding Exif to a TIFF means reading the file back, which the writer cannot do in memory.
  spec.attribute("tiff:write_exif", 0);
  if (!image.tags.empty()) spec.attribute("ImageDescription", tags_as_comment(image.tags));
}

OIIO::ImageSpec file_spec(const Image& image, FileType type) {
  OIIO::ImageSpec spec(image.width(), image.height(), image.channels(),
                       type_in_memory(image.type()));
  spec.attribute("compression", "zip");
  spec.attribute("DateTime", fixed_time);
  if (type == FileType::exr) {
    describe_exr(image, spec);
  } else {
    describe_tiff(image, spec);
  }
  return spec;
}

bool write_with_passes(const Image& image, OIIO::ImageOutput& output) {
  const std::size_t width = image.width();
  const std::size_t color_bytes = image.channels() * sizeof(float);
  const std::size_t channels = image.channels() + image.passes.size();
  std::vector<float> rows(width * rows_per_call * channels);
  for (int top = 0; top < image.height(); top += rows_per_call) {
    const int count = std::min(rows_per_call, image.height() - top);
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

bool write_pixels(const Image& image, OIIO::ImageOutput& output) {
  if (!image.passes.empty()) return write_with_passes(image, output);
  return output.write_image(type_in_memory(image.type()), image.bytes().data());
}

void encode_with_oiio(OiioEncoding& job) {
  std::vector<unsigned char> file;
  OIIO::Filesystem::IOVecOutput memory(file);
  const std::string name = "image." + job.extension;
  const auto output = OIIO::ImageOutput::create(name, &memory);
  if (!output) throw std::runtime_error("no writer: " + OIIO::geterror());
  if (!output->open(name, file_spec(job.image, job.file_type)) ||
      !write_pixels(job.image, *output) || !output->close()) {
    throw std::runtime_error("the writer failed: " + output->geterror());
  }
  const std::span<const std::byte> bytes = std::as_bytes(std::span(file));
  job.file.assign(bytes.begin(), bytes.end());
}

}  // namespace

void ramify_oiio_set_threads(int count) {
  constexpr int calling_thread_only = -1;
  OIIO::attribute("threads", count);
  OIIO::attribute("exr_threads", count > 1 ? count : calling_thread_only);
}

void ramify_oiio_encode(OiioEncoding& job) {
  try {
    (job.file_type == FileType::webp ? encode_webp : encode_with_oiio)(job);
  } catch (const std::runtime_error& error) {
    job.error = error.what();
  }
}

}  // namespace ramify
