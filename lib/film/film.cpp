#include "film/film.hpp"

#include <cassert>
#include <utility>

namespace ramify {
namespace {

/// For assertions. A NaN would be written to a file as 0, which would hide the bug that made it.
[[maybe_unused]] bool is_finite(const BandPixels& pixels, int first, int count) {
  for (int i = first; i < first + count; ++i) {
    if (!std::isfinite(luminance(pixels.color_at(i)) + pixels.uncovered[i])) return false;
  }
  return true;
}

/// Copies the part of a band that is inside the image's window. See Film::store.
void store_band(const BandPixels& pixels, bool has_additive_light, Image& image) {
  const PixelRect area = intersection(pixels.area, image.window().area);
  const bool needs_alpha_for_light =
      has_additive_light && image.has_alpha() && image.type() != SampleType::float32;
  std::vector<float> alpha(pixels.stride);
  for (int y = area.top; y < area.bottom; ++y) {
    const int row = pixels.index_of(area.left, y);
    for (int i = 0; i < area.width(); ++i) alpha[i] = 1 - pixels.uncovered[row + i];
    for (int i = 0; needs_alpha_for_light && i < area.width(); ++i) {
      alpha[i] =
          std::max({alpha[i], pixels.red[row + i], pixels.green[row + i], pixels.blue[row + i]});
    }
    assert(is_finite(pixels, row, area.width()));
    image.store({area.left, y, area.width(), &pixels.red[row], &pixels.green[row],
                 &pixels.blue[row], alpha.data()});
  }
}

}  // namespace

WholeFilm::WholeFilm(Image blank, const Passes& passes, const Scene& scene)
    : image(std::move(blank)), pass_writer_(passes, scene, image) {}

void WholeFilm::store(const BandPixels& pixels, bool has_additive_light) {
  store_band(pixels, has_additive_light, image);
}

void WholeFilm::store_passes(const BandPixels& pixels, const PassPixels& pass_pixels) {
  const PixelRect& window = image.window().area;
  const PixelRect area = intersection(pixels.area, window);
  for (int y = area.top; y < area.bottom; ++y) {
    for (int x = area.left; x < area.right; ++x) {
      pass_writer_.store(image.index_of(x - window.left, y - window.top),
                         pass_pixels[pixels.index_of(x, y)]);
    }
  }
}

StripFilm::StripFilm(const StripFormat& format, StripCallback on_strip)
    : format_(format),
      on_strip_(std::move(on_strip)),
      next_top_(format_.window.area.top / band_grid_pixels * band_grid_pixels),
      digest_(format_.window.area.width(), format_.window.area.height(),
              format_.has_alpha ? 4 : 3) {}

Image StripFilm::image_for(const ImageWindow& window) {
  if (spares_.empty() || spares_.back().height() != window.area.height()) {
    return {window, format_.sample_type, format_.has_alpha};
  }
  Image image = std::move(spares_.back());
  spares_.pop_back();
  image.move_to(window.area.left, window.area.top);
  return image;
}

StripFilm::Strip& StripFilm::strip_at(int y) {
  const std::scoped_lock lock(mutex_);
  for (; next_top_ <= y; next_top_ += format_.strip_height) {
    ImageWindow window = format_.window;
    window.area = intersection(
        format_.window.area, {0, next_top_, window.whole_width, next_top_ + format_.strip_height});
    strips_.push_back({image_for(window), window.area.pixel_count()});
  }
  return strips_[strips_.size() - 1 - (next_top_ - 1 - y) / format_.strip_height];
}

void StripFilm::store(const BandPixels& pixels, bool has_additive_light) {
  for (PixelRect rest = intersection(pixels.area, format_.window.area); !rest.empty();) {
    Strip& strip = strip_at(rest.top);
    const PixelRect part = intersection(rest, strip.image.window().area);
    store_band(pixels, has_additive_light, strip.image);
    finish_area(strip, part);
    rest.top = part.bottom;
  }
}

void StripFilm::finish_area(Strip& strip, const PixelRect& area) {
  std::unique_lock lock(mutex_);
  strip.missing_pixels -= area.pixel_count();
  if (strip.missing_pixels > 0) return;
  lock.unlock();
  on_strip_(strip.image);
  lock.lock();
  strip.is_delivered = true;
  for (; !strips_.empty() && strips_.front().is_delivered; strips_.pop_front()) {
    if (format_.wants_digest) digest_.add(strips_.front().image.bytes());
    spares_.push_back(std::move(strips_.front().image));
  }
}

}  // namespace ramify
