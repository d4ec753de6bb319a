// Implements the public library on top of the internal scene loader and renderer.
#include "ramify/ramify.hpp"

#include <fmt/format.h>

#include <cstring>

#include "core/error.hpp"
#include "core/system/parallel.hpp"
#include "core/version.hpp"
#include "models/common/budget.hpp"
#include "render/render.hpp"
#include "scene/json/message_text.hpp"
#include "scene/load.hpp"

namespace ramify {
namespace {

/// Runs `work`, and converts internal exceptions to the public Error.
template <class Work>
auto with_public_errors(const Work& work) {
  try {
    return work();
  } catch (const InputError& error) {
    throw Error(error.what(), false);
  } catch (const std::runtime_error& error) {
    throw Error(error.what(), true);
  }
}

/// Builds the shot's still frame, so that a bad scene is reported on loading rather than at the
/// first render.
std::shared_ptr<const Shot> checked(std::shared_ptr<const Shot> shot) {
  std::ignore = shot->scene_at();
  return shot;
}

/// Throws InputError if the argument called `name` is set and lies outside `range`.
void require_within(const char* name, std::optional<double> value, const Range& range) {
  if (!value || (*value >= range.min && *value <= range.max)) return;
  throw InputError(
      fmt::format("{}: expected a number {}, found {}", name, range_text(range), *value));
}

/// Copies an image to an RGBA bitmap. If the image has no alpha channel, alpha is `opaque`.
template <class Sample>
Bitmap<Sample> bitmap_of(const Image& image, Sample opaque) {
  Bitmap<Sample> bitmap{image.width(), image.height(),
                        std::vector<Sample>(4 * image.window().area.pixel_count(), opaque)};
  const std::size_t size = image.pixel_bytes();
  for (std::size_t pixel = 0; pixel < bitmap.rgba.size() / 4; ++pixel) {
    std::memcpy(&bitmap.rgba[4 * pixel], &image.bytes()[size * pixel], size);
  }
  return bitmap;
}

Image image_of(const Shot& shot, const RenderRequest& request, SampleType type) {
  return with_public_errors([&] {
    require_within("frame", request.frame, any_frame);
    require_within("seed", request.seed, any_seed);
    require_within("threads", request.threads, {0, max_threads});
    std::optional<Image> image;
    with_threads(request.threads, [&] {
      image = render(shot.scene_at(request.frame, request.seed), {.sample_type = type}).image;
    });
    return std::move(*image);
  });
}

}  // namespace

std::string version() { return std::string(release_version()); }

void set_budget(double times) {
  with_public_errors([times] { require_within("budget", times, budget_scales); });
  set_budget_scale(times);
}

struct SceneFile::Contents {
  std::shared_ptr<const Shot> shot;
};

SceneFile::SceneFile(std::shared_ptr<const Contents> contents) : contents_(std::move(contents)) {}

SceneFile SceneFile::load(const std::filesystem::path& file,
                          const std::vector<std::string>& overrides) {
  return SceneFile(with_public_errors([&] {
    return std::make_shared<const Contents>(
        Contents{checked(load_shot(file, parse_overrides(overrides)))});
  }));
}

SceneFile SceneFile::parse(std::string_view json, const std::vector<std::string>& overrides) {
  return SceneFile(with_public_errors([&] {
    return std::make_shared<const Contents>(
        Contents{checked(parse_shot(json, "<scene>", parse_overrides(overrides)))});
  }));
}

Bitmap<std::uint8_t> SceneFile::render(const RenderRequest& request) const {
  return bitmap_of<std::uint8_t>(image_of(*contents_->shot, request, SampleType::uint8), 255);
}

Bitmap<float> SceneFile::render_linear(const RenderRequest& request) const {
  return bitmap_of<float>(image_of(*contents_->shot, request, SampleType::float32), 1);
}

}  // namespace ramify
