#include "film/defocus.hpp"

namespace ramify {
namespace {

/// A transmittance below this, after the last layer, is only rounding error.
constexpr float min_hole = 1e-3F;

/// Returns how many cells past its own the disk of a cell can touch.
int disk_reach(float radius, int cell_size) {
  return ceil_to_int(radius / to_float(cell_size) + 0.5F);
}

/// Returns half of a kernel that favours the nearest cells by far, but reaches `reach` cells.
std::vector<float> fill_kernel(int reach) {
  std::vector<float> taps;
  for (int offset = 0; offset <= reach; ++offset) {
    const float distance = to_float(offset);
    taps.push_back(1 / (1 + 8 * distance * square(distance)));
  }
  return taps;
}

}  // namespace

int Defocuser::reach_of(const ThinLens& lens) {
  const FocusLayers empty(lens);
  const int cell_size = std::max(empty.layers().front().cell_size, FocusLayers::fill_cell_size);
  return (disk_reach(lens.max_radius, cell_size) + 1) * cell_size;
}

void Defocuser::composite(std::span<const FocusLayers* const> bands, bool keeps_twigs,
                          BandPixels& pixels) {
  const PixelRect& area = pixels.area;
  const auto channels = pixels.channels();
  for (float* channel : channels) std::fill_n(channel, pixels.stride * area.height(), 0.0F);
  progress_.reset(area, 2);
  std::fill_n(progress_.at(transmittance_channel, area.left, area.top), progress_.plane_size(),
              1.0F);

  const FocusLayers& any_band = *bands.front();
  for (int layer = 0; layer < std::ssize(any_band.layers()); ++layer) {
    const CellImage* blurred = blur_layer(bands, layer, area);
    if (blurred == nullptr) continue;
    LayerPlace place = keeps_twigs ? LayerPlace::behind_twigs : LayerPlace::behind;
    if (layer < any_band.sharp_layer()) place = LayerPlace::in_front;
    if (layer == any_band.sharp_layer()) place = LayerPlace::sharp;
    composite_layer(*blurred, any_band.layers()[layer].cell_size, place, progress_, pixels);
  }

  // What no layer has filled is hidden from the middle of the lens by a blurred foreground.
  const CellImage* fill = nullptr;
  for (int y = area.top; y < area.bottom; ++y) {
    const float* holes = progress_.at(transmittance_channel, area.left, y);
    for (int x = area.left; x < area.right; ++x) {
      const float hole = holes[x - area.left];
      if (hole < min_hole) continue;
      if (fill == nullptr) fill = &blur_fill(bands, area);
      const float share = hole / std::max(*fill->at(FocusLayers::coverage_channel, x, y), 1e-30F);
      for (int channel = FocusLayers::first_value_channel; channel < fill->channels(); ++channel) {
        channels[channel - FocusLayers::first_value_channel][pixels.index_of(x, y)] +=
            share * *fill->at(channel, x, y);
      }
    }
  }
}

const CellImage* Defocuser::blur_layer(std::span<const FocusLayers* const> bands, int layer,
                                       const PixelRect& area) {
  const FocusLayers::Layer& format = bands.front()->layers()[layer];
  const int size = format.cell_size;
  const PixelRect cells = size == 1 ? area : cells_over(area, size).widened(1);
  const PixelRect window = cells.widened(disk_reach(format.max_radius, size));
  int channels = 0;
  for (const FocusLayers* band : bands) {
    const CellImage& sums = band->layers()[layer].sums;
    if (!intersection(sums.cells(), window).empty()) channels = std::max(channels, sums.channels());
  }
  if (channels == 0) return nullptr;

  sums_.reset(window, channels);
  behind_.reset(window, 1);
  for (const FocusLayers* band : bands) {
    sums_.paste(band->layers()[layer].sums);
    behind_.paste(band->layers()[layer].behind);
  }
  blurred_.reset(cells, channels);
  spread_disks(sums_, behind_, size, blurred_);
  if (size == 1) return &blurred_;
  interpolate_cells(blurred_, size, area, interpolated_);
  return &interpolated_;
}

const CellImage& Defocuser::blur_fill(std::span<const FocusLayers* const> bands,
                                      const PixelRect& area) {
  constexpr int size = FocusLayers::fill_cell_size;
  const int reach = disk_reach(bands.front()->lens().max_radius, size);
  const PixelRect cells = cells_over(area, size).widened(1);
  sums_.reset(cells.widened(reach), 0);
  for (const FocusLayers* band : bands) {
    sums_.widen(band->fill().channels());
    sums_.paste(band->fill());
  }
  blurred_.reset(cells, sums_.channels());
  add_blurred(sums_, fill_kernel(reach), blurred_);
  interpolate_cells(blurred_, size, area, interpolated_);
  return interpolated_;
}

}  // namespace ramify
