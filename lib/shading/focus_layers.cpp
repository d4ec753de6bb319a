#include "shading/focus_layers.hpp"

#include <bit>

namespace ramify {
namespace {

constexpr int lit_sum_channels = FocusLayers::first_value_channel + BandPixels::lit_channels;
constexpr int all_sum_channels = FocusLayers::first_value_channel + BandPixels::channel_count;

/// Returns 0 for a sharp radius, 1 for one from 2 to 4, 2 for one from 4 to 8, and so on.
int octave_of(float radius) {
  return static_cast<int>(std::bit_width(static_cast<unsigned>(std::abs(radius)) >> 1U));
}

/// A cell is at most half as wide as the layer's smallest radius, and never straddles two bands.
int cell_size_of(int octave) {
  constexpr std::array<int, 5> sizes{1, 1, 2, 2, 4};
  return octave < std::ssize(sizes) ? sizes[octave] : band_grid_pixels;
}

}  // namespace

FocusLayers::FocusLayers(const ThinLens& lens) : lens_(lens) {
  const int octaves = octave_of(lens.max_radius);
  for (int index = -octaves; index <= octaves; ++index) {
    const int octave = std::abs(index);
    layers_.push_back(
        {std::min(std::ldexp(sharp_radius, octave), lens.max_radius), cell_size_of(octave)});
  }
  coverages_.resize(layers_.size());
}

void FocusLayers::begin(const PixelRect& area) {
  area_ = area;
  for (Layer& layer : layers_) layer.sums.reset(cells_over(area, layer.cell_size), 0);
}

void FocusLayers::add(int x, int y, float inverse_depth, const PixelValue& value, float weight,
                      bool covers) {
  const float radius = lens_.radius_at(inverse_depth);
  const int index = sharp_layer() + (radius > 0 ? -octave_of(radius) : octave_of(radius));
  CellImage& sums = layers_[index].sums;
  if (sums.channels() == 0) {
    sums.widen(lit_sum_channels);
    coverages_[index].reset(area_, 1);
  }
  const bool has_unlit = value.color != Color{0} || value.uncovered != 0;
  if (has_unlit && sums.channels() < all_sum_channels) sums.widen(all_sum_channels);

  const float coverage = covers ? weight : 0;
  *coverages_[index].at(0, x, y) += coverage;
  const std::array<float, all_sum_channels> terms{coverage,
                                                  std::abs(radius) * weight,
                                                  weight,
                                                  value.radiance.r,
                                                  value.radiance.g,
                                                  value.radiance.b,
                                                  value.lit_coverage,
                                                  value.color.r,
                                                  value.color.g,
                                                  value.color.b,
                                                  value.uncovered};
  const int shift = std::countr_zero(static_cast<unsigned>(layers_[index].cell_size));
  float* cell = sums.at(0, x >> shift, y >> shift);
  const int plane = sums.plane_size();
  for (int channel = 0; channel < (has_unlit ? all_sum_channels : lit_sum_channels); ++channel)
    cell[channel * plane] += terms[channel];
}

void FocusLayers::finish() {
  // In the fill, each octave of foreground blur counts this much less than the one behind it.
  constexpr float nearer_octave_weight = 1 / 32.0F;
  farther_.reset(area_, 1);
  fill_.reset(cells_over(area_, fill_cell_size), lit_sum_channels);
  float fill_weight = 1;
  for (int index = static_cast<int>(layers_.size()) - 1; index >= 0; --index) {
    Layer& layer = layers_[index];
    layer.behind.reset(layer.sums.cells(), 1);
    add_to_cells(farther_.at(0, area_.left, area_.top), farther_.stride(), area_, layer.cell_size,
                 1, layer.behind, 0);
    if (index < sharp_layer()) fill_weight *= nearer_octave_weight;
    if (layer.sums.channels() == 0) continue;
    add_to_cells(coverages_[index].at(0, area_.left, area_.top), farther_.stride(), area_, 1, 1,
                 farther_, 0);
    add_to_fill(layer, fill_weight);
  }
}

void FocusLayers::add_to_fill(const Layer& layer, float weight) {
  const CellImage& sums = layer.sums;
  const PixelRect& cells = sums.cells();
  fill_.widen(sums.channels());
  for (int channel = 0; channel < sums.channels(); ++channel) {
    if (channel == radius_channel || channel == weight_channel) continue;
    if (layer.cell_size <= fill_cell_size) {
      add_to_cells(sums.at(channel, cells.left, cells.top), sums.stride(), cells,
                   fill_cell_size / layer.cell_size, weight, fill_, channel);
      continue;
    }
    const int ratio = layer.cell_size / fill_cell_size;
    const float share = weight / to_float(ratio * ratio);
    for (int y = fill_.cells().top; y < fill_.cells().bottom; ++y) {
      for (int x = fill_.cells().left; x < fill_.cells().right; ++x)
        *fill_.at(channel, x, y) += share * *sums.at(channel, x / ratio, y / ratio);
    }
  }
}

}  // namespace ramify
