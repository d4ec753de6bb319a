#include "render/film.hpp"

#include <cassert>
#include <utility>

namespace ramify {
namespace {

/// A file would get 0 in place of a NaN, which would hide the fault that made it.
[[maybe_unused]] bool is_finite(const Pixels& pixels, int first, int count) {
  for (int i = first; i < first + count; ++i) {
    if (!std::isfinite(luminance(pixels.color_at(i)) + pixels.open[i])) return false;
  }
  return true;
}

/// Those of a band's pixels that are in the image.
void store_band(const Pixels& pixels, bool glows, Image& image) {
  const PixelRect area = intersection(pixels.area, image.window().area);
  const bool needs_alpha_for_light =
      glows && image.has_alpha() && image.type() != SampleType::float32;
  std::vector<float> alpha(pixels.stride);
  for (int y = area.top; y < area.bottom; ++y) {
    const int row = pixels.index_of(area.left, y);
    for (int i = 0; i < area.width(); ++i) alpha[i] = 1 - pixels.open[row + i];
    for (int i = 0; needs_alpha_for_light && i < area.width(); ++i) {
      alpha[i] =
          std::max({alpha[i], pixels.red[row + i], pixels.green[row + i], pixels.blue[row + i]});
    }
    assert(is_finite(pixels, row, area.width()));
    image.store({area.left, y, area.width(), &pixels.red[row], &pixels.green[row],
                 &pixels.blue[row], alpha.data()});
  }
}

void store_passes(const Pixels& pixels, const Sights& sights, const PassWriter& writer,
                  const Image& image) {
  const PixelRect& window = image.window().area;
  const PixelRect area = intersection(pixels.area, window);
  for (int y = area.top; y < area.bottom; ++y) {
    for (int x = area.left; x < area.right; ++x) {
      writer.store(image.index_of(x - window.left, y - window.top), sights[pixels.index_of(x, y)]);
    }
  }
}

Image blank_image(const Scene& scene, const RenderOptions& options) {
  check_image_memory(scene, options);
  Image image(window_of(scene, options), options.sample_type, scene.image.is_transparent());
  image.tags = tags_of(scene);
  return image;
}

}  // namespace

WholeFilm::WholeFilm(const Scene& scene, const RenderOptions& options)
    : image(blank_image(scene, options)), pass_writer_(options.passes, scene, image) {}

void WholeFilm::store(const Pixels& pixels, const Sights* sights, bool glows) {
  store_band(pixels, glows, image);
  if (sights != nullptr) store_passes(pixels, *sights, pass_writer_, image);
}

StripFilm::StripFilm(const Scene& scene, const RenderOptions& options, StripTaker take)
    : window_(window_of(scene, options)),
      sample_type_(options.sample_type),
      has_alpha_(scene.image.is_transparent()),
      band_height_(options.band_height),
      wants_digest_(options.full_stats),
      take_(std::move(take)),
      next_top_(window_.area.top / 8 * 8),
      digest_(window_.area.width(), window_.area.height(), has_alpha_ ? 4 : 3) {}

Image StripFilm::image_for(const Window& window) {
  if (spares_.empty() || spares_.back().height() != window.area.height()) {
    return {window, sample_type_, has_alpha_};
  }
  Image image = std::move(spares_.back());
  spares_.pop_back();
  image.move_to(window.area.left, window.area.top);
  return image;
}

StripFilm::Strip& StripFilm::strip_at(const PixelRect& band) {
  const std::scoped_lock lock(mutex_);
  for (; next_top_ <= band.top; next_top_ += band_height_) {
    Window window = window_;
    window.area =
        intersection(window_.area, {0, next_top_, window.whole_width, next_top_ + band_height_});
    strips_.push_back({image_for(window), window.area.pixel_count()});
  }
  return strips_[strips_.size() - (next_top_ - band.top) / band_height_];
}

void StripFilm::store(const Pixels& pixels, const Sights* /*sights*/, bool glows) {
  Strip& strip = strip_at(pixels.area);
  store_band(pixels, glows, strip.image);
  std::unique_lock lock(mutex_);
  strip.missing_pixels -= intersection(pixels.area, window_.area).pixel_count();
  if (strip.missing_pixels > 0) return;
  lock.unlock();
  take_(strip.image);
  lock.lock();
  strip.is_taken = true;
  for (; !strips_.empty() && strips_.front().is_taken; strips_.pop_front()) {
    if (wants_digest_) digest_.add(strips_.front().image.bytes());
    spares_.push_back(std::move(strips_.front().image));
  }
}

}  // namespace ramify
