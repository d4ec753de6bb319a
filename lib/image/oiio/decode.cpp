// The module's decoder: reads a file with OpenImageIO, version 2.4 or 3.
#include <OpenImageIO/imageio.h>

#include <algorithm>
#include <array>
#include <cstring>
#include <stdexcept>

#include "image/oiio/interface.hpp"
#include "image/oiio/sample_types.hpp"
#include "image/oiio/webp.hpp"

namespace ramify {
namespace {

/// How a file's channels map to an Image's colours and passes.
struct ChannelPlan {
  /// The indices of the file's red, green, blue and, if it has one, alpha channels.
  std::vector<int> colors;
  /// The indices and the names of all other channels.
  std::vector<int> pass_channels;
  std::vector<std::string> pass_names;
};

ChannelPlan plan_channels(const OIIO::ImageSpec& spec, SampleType type) {
  ChannelPlan plan{
      {spec.channelindex("R"), spec.channelindex("G"), spec.channelindex("B")}, {}, {}};
  // Unless all three exist, the first channel is treated as grey.
  if (std::ranges::count(plan.colors, -1) > 0) plan.colors = {0, 0, 0};
  if (const int alpha = spec.channelindex("A"); alpha > 0) plan.colors.push_back(alpha);
  for (int channel = 0; channel < spec.nchannels; ++channel) {
    if (std::ranges::count(plan.colors, channel) > 0) continue;
    if (type != SampleType::float32) throw std::runtime_error("it has channels besides RGBA");
    plan.pass_channels.push_back(channel);
    plan.pass_names.push_back(spec.channelnames[channel]);
  }
  return plan;
}

SampleType sample_type_of(const OIIO::ImageSpec& spec) {
  if (spec.format == OIIO::TypeDesc::UINT8) return SampleType::uint8;
  return spec.format == OIIO::TypeDesc::UINT16 ? SampleType::uint16 : SampleType::float32;
}

ImageWindow window_of(const OIIO::ImageSpec& spec) {
  std::optional<ImageWindow> window =
      window_within(spec.full_width, spec.full_height, std::int64_t{spec.x} - spec.full_x,
                    std::int64_t{spec.y} - spec.full_y, spec.width, spec.height);
  if (!window) window = window_within(spec.width, spec.height, 0, 0, spec.width, spec.height);
  if (!window || spec.deep || spec.depth > 1) throw std::runtime_error("it is no flat picture");
  return *window;
}

Tags tags_of(const OIIO::ImageSpec& spec) {
  Tags tags;
  for (const OIIO::ParamValue& attribute : spec.extra_attribs) {
    const std::string& name = attribute.name().string();
    if (name.starts_with(tag::prefix) || name.starts_with(tag::cryptomatte_prefix)) {
      tags[name] = attribute.get_string();
    }
  }
  return tags;
}

std::optional<CameraMatrices> camera_of(const OIIO::ImageSpec& spec) {
  CameraMatrices camera;
  const bool has_both =
      spec.getattribute("worldtocamera", OIIO::TypeMatrix, camera.world_to_camera.data()) &&
      spec.getattribute("worldtoNDC", OIIO::TypeMatrix, camera.world_to_ndc.data());
  return has_both ? std::optional(camera) : std::nullopt;
}

void read_pixels(OIIO::ImageInput& input, const ChannelPlan& plan, Image& image) {
  const OIIO::ImageSpec& spec = input.spec();
  const OIIO::TypeDesc type = type_in_memory(image.type());
  const std::size_t size = type.size();
  const std::size_t width = spec.width;
  const bool is_tiled = spec.tile_width > 0;
  const int step = is_tiled ? spec.height : rows_per_call;
  std::vector<std::byte> rows(width * step * spec.nchannels * size);
  std::vector<float*> passes;
  passes.reserve(plan.pass_names.size());
  for (const std::string& name : plan.pass_names) passes.push_back(image.passes.at(name).data());

  std::byte* color = image.bytes().data();
  for (int top = 0; top < spec.height; top += step) {
    const int count = std::min(step, spec.height - top);
    const int y = spec.y + top;
    const bool is_read = is_tiled ? input.read_image(0, 0, 0, spec.nchannels, type, rows.data())
                                  : input.read_scanlines(0, 0, y, y + count, 0, 0, spec.nchannels,
                                                         type, rows.data());
    // Some readers report success past the end of a file, and only leave an error message.
    if (!is_read || input.has_error()) throw std::runtime_error(input.geterror());
    for (std::size_t index = 0; index < width * count; ++index) {
      const std::byte* pixel = &rows[index * spec.nchannels * size];
      for (const int channel : plan.colors)
        color = std::copy_n(pixel + channel * size, size, color);
      for (std::size_t pass = 0; pass < passes.size(); ++pass) {
        std::memcpy(passes[pass]++, pixel + plan.pass_channels[pass] * size, sizeof(float));
      }
    }
  }
}

void decode(OiioDecoding& job) {
  OIIO::ImageSpec config;
  config.attribute("oiio:UnassociatedAlpha", 1);
  OIIO::ImageSpec spec;
  const auto input = OIIO::ImageInput::create(job.extension);
  if (!input) throw std::runtime_error(OIIO::geterror());
  if (!input->open(job.path, spec, config)) throw std::runtime_error(input->geterror());

  const SampleType type = sample_type_of(spec);
  const ChannelPlan plan = plan_channels(spec, type);
  Image& image = job.make_image(window_of(spec), type, plan.colors.size() == 4, plan.pass_names);
  image.tags = tags_of(spec);
  image.camera = camera_of(spec);
  image.has_associated_alpha = job.extension == "tif" && image.has_alpha() &&
                               spec.get_int_attribute("oiio:UnassociatedAlpha") == 0;
  read_pixels(*input, plan, image);
  if (input->seek_subimage(1, 0)) throw std::runtime_error("it holds more than one image");
}

}  // namespace

void ramify_oiio_decode(OiioDecoding& job) {
  try {
    (job.extension == "webp" ? decode_webp : decode)(job);
  } catch (const std::runtime_error& error) {
    job.error = *error.what() == '\0' ? "it is damaged" : error.what();
  }
}

}  // namespace ramify
