#include "film/develop.hpp"

namespace ramify {
namespace {

/// The resolution of the bloom.
struct BloomScale {
  explicit BloomScale(const View& view) {
    // The bloom's radius as a fraction of the picture's height, and its limit in cells.
    constexpr float radius_per_height = 0.016F;
    constexpr float fine_enough = 8;
    constexpr float max_radius = 15;
    const float pixels = radius_per_height * to_float(view.height);
    while (cell_size < band_grid_pixels && pixels > fine_enough * to_float(cell_size))
      cell_size *= 2;
    radius = std::min(pixels / to_float(cell_size), max_radius);
  }

  [[nodiscard]] int taps() const { return std::max(floor_to_int(radius), 1); }

  /// In pixels.
  int cell_size = 2;
  /// In cells.
  float radius = 0;
};

/// Returns half of a normalised Gaussian.
std::vector<float> gaussian_taps(float deviation, int reach) {
  std::vector<float> taps;
  float sum = 0;
  for (int offset = 0; offset <= reach; ++offset) {
    taps.push_back(portable::exp(-square(to_float(offset) / deviation) / 2));
    sum += taps.back() * (offset == 0 ? 1.0F : 2.0F);
  }
  for (float& tap : taps) tap /= sum;
  return taps;
}

}  // namespace

int FilmResponse::reach() const {
  const BloomScale bloom(view);
  return std::max(glare > 0 ? (bloom.taps() + 1) * bloom.cell_size : 0,
                  lens ? Defocuser::reach_of(*lens) : 0);
}

Spill::Spill(const FilmResponse& response) {
  if (response.lens) layers.emplace(*response.lens);
}

void Spill::record_glare(const FilmResponse& response, BandPixels& pixels) {
  if (response.glare == 0) return;
  const int size = BloomScale(response.view).cell_size;
  glare_cells.reset(cells_over(pixels.area, size), BandPixels::lit_channels);
  for (int channel = 0; channel < BandPixels::lit_channels; ++channel)
    add_to_cells(pixels.channels()[channel], pixels.stride, pixels.area, size, 1, glare_cells,
                 channel);
}

BandDeveloper::BandDeveloper(const FilmResponse& response) : response_(response) {
  // A lens scatters light into a narrow core with a wide skirt.
  const BloomScale scale(response.view);
  for (const float deviations_in_radius : {8.0F, 2.6F})
    bloom_kernels_.push_back(gaussian_taps(scale.radius / deviations_in_radius, scale.taps()));
}

void BandDeveloper::develop(BandPixels& pixels, std::span<const Spill* const> spills) {
  if (response_.lens) {
    std::vector<const FocusLayers*> layers;
    for (const Spill* spill : spills) layers.push_back(&*spill->layers);
    defocuser_.composite(layers, response_.tone == Tone::filmic, pixels);
  }
  if (response_.glare > 0) blur_glare(pixels.area, spills);
  finish_pixels(response_, response_.glare > 0 ? &bloom_ : nullptr, pixels);
}

void BandDeveloper::blur_glare(const PixelRect& area, std::span<const Spill* const> spills) {
  const BloomScale scale(response_.view);
  const PixelRect cells = cells_over(area, scale.cell_size).widened(1);
  window_.reset(cells.widened(scale.taps()), BandPixels::lit_channels);
  for (const Spill* spill : spills) window_.paste(spill->glare_cells);
  blurred_.reset(cells, BandPixels::lit_channels);
  for (const std::vector<float>& kernel : bloom_kernels_) add_blurred(window_, kernel, blurred_);
  interpolate_cells(blurred_, scale.cell_size, area, bloom_);
}

}  // namespace ramify
