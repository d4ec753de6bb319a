// The SIMD kernels of depth of field, with one cell or pixel in each lane.
#include <utility>

#include "film/defocus.hpp"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "film/defocus_kernels.cpp"
#include <hwy/foreach_target.h>

#include "shading/twig_contrast-inl.hpp"

HWY_BEFORE_NAMESPACE();
namespace ramify::HWY_NAMESPACE {
namespace {

constexpr int first_value = FocusLayers::first_value_channel;
/// The radius of a cell that has no fragments, whose disk covers nothing.
constexpr float no_disk = -1;

/// A cell near the one that is being computed.
struct DiskTap {
  float distance;
  /// The difference between their indices.
  int offset;
};

/// Returns the cells that a disk of this radius touches, the nearest first. The order of those that
/// a smaller disk touches is the same, so taking more of them cannot change a sum.
std::vector<DiskTap> disk_taps(float radius, int stride) {
  // This allows for the rounding of a mean of radii.
  constexpr float slack = 0.01F;
  const int reach = ceil_to_int(radius + 0.5F);
  std::vector<DiskTap> taps;
  for (int y = -reach; y <= reach; ++y) {
    for (int x = -reach; x <= reach; ++x) {
      const float distance = std::sqrt(to_float(x * x + y * y));
      if (distance < radius + 0.5F + slack) taps.push_back({distance, y * stride + x});
    }
  }
  std::ranges::stable_sort(taps, {}, &DiskTap::distance);
  return taps;
}

HWY_INLINE Floats disk_cover(Floats radius, float distance) {
  return saturate(radius + (0.5F - distance));
}

/// Returns the sum of `disk_cover` over all cells.
HWY_INLINE Floats disk_area(Floats radius) {
  // The squared distances under 3 between cells, and the number of cells at each.
  constexpr std::array<std::array<float, 2>, 6> rings{
      {{0, 1}, {1, 4}, {2, 4}, {4, 4}, {5, 8}, {8, 4}}};
  constexpr float largest_counted = 2.5F;
  Floats counted = 0;
  for (const auto& ring : rings) counted += ring[1] * disk_cover(radius, std::sqrt(ring[0]));
  return max(select(radius > largest_counted, pi * (square(radius) + 1 / 12.0F), counted), 1e-3F);
}

/// Replaces the radius channel with each cell's mean radius in cells, and divides the other
/// channels by the area of its disk. Returns the largest radius.
HWY_INLINE float prepare_disks(CellImage& sums, int cell_size) {
  // Summing pixels into cells and interpolating them again blurs as much as a disk whose radius in
  // cells has this square.
  const float resampling = cell_size == 1 ? 0 : 4 / 3.0F;
  const PixelRect& cells = sums.cells();
  Floats largest = 0;
  for (int y = cells.top; y < cells.bottom; ++y) {
    for (int x = cells.left; x < cells.right; x += lane_count) {
      const Floats weight = load(sums.at(FocusLayers::weight_channel, x, y));
      const Floats mean = load(sums.at(FocusLayers::radius_channel, x, y)) /
                          max(weight * to_float(cell_size), 1e-30F);
      const Floats radius =
          select(weight > 0.0F, sqrt(max(square(mean) - resampling, 0.0F)), no_disk);
      const Floats per_area = 1.0F / disk_area(radius);
      for (int channel = 0; channel < sums.channels(); ++channel)
        store(load(sums.at(channel, x, y)) * per_area, sums.at(channel, x, y));
      store(radius, sums.at(FocusLayers::radius_channel, x, y));
      largest = max(largest, radius);
    }
  }
  return -min_lane(-largest);
}

/// Returns one vector of zeros for each index. An array's default constructor cannot make them,
/// because it is not compiled for the SIMD target.
template <std::size_t... index>
HWY_INLINE std::array<Floats, sizeof...(index)> zeros(std::index_sequence<index...> /*indices*/) {
  return {(static_cast<void>(index), Floats(0))...};
}

/// Gathers one SIMD vector of cells. `from` and `to` point to them in the first channel.
template <int channels>
HWY_INLINE void gather_disks(const float* from, int from_plane, const float* behind,
                             std::span<const DiskTap> taps, float* to, int to_plane) {
  std::array<Floats, channels> sums = zeros(std::make_index_sequence<channels>());
  for (const DiskTap& tap : taps) {
    const float* cell = from + tap.offset;
    const Floats radius = load(cell + FocusLayers::radius_channel * from_plane);
    const Floats cover = disk_cover(radius, tap.distance);
    if (!any(cover > 0.0F)) continue;
    const Floats weight = cover * load(cell + FocusLayers::weight_channel * from_plane);
#pragma GCC unroll 16
    for (int channel = 0; channel < channels; ++channel) {
      Floats term = weight;
      if (channel == FocusLayers::radius_channel) {
        term = weight * radius;
      } else if (channel != FocusLayers::weight_channel) {
        term = cover * load(cell + channel * from_plane);
      }
      sums[channel] += term;
    }
  }
  const Floats weight = sums[FocusLayers::weight_channel];
  // What is behind is blurred as much as the layer is here, so that the two add up to a whole.
  const Floats radius = sums[FocusLayers::radius_channel] / max(weight, 1e-30F);
  Floats farther = 0;
  for (const DiskTap& tap : taps) {
    const Floats cover = disk_cover(radius, tap.distance);
    if (!any(cover > 0.0F)) break;
    farther += cover * load(behind + tap.offset);
  }
  for (int channel = 0; channel < channels; ++channel)
    store(sums[channel], to + channel * to_plane);
  store(sums[FocusLayers::coverage_channel] + farther / disk_area(radius),
        to + known_channel * to_plane);
}

}  // namespace

void disk_kernel(CellImage& sums, const CellImage& behind, int cell_size, CellImage& blurred) {
  constexpr int lit_channels = first_value + BandPixels::lit_channels;
  constexpr int all_channels = first_value + BandPixels::channel_count;
  const std::vector<DiskTap> taps = disk_taps(prepare_disks(sums, cell_size), sums.stride());
  const PixelRect& cells = blurred.cells();
  for (int y = cells.top; y < cells.bottom; ++y) {
    for (int x = cells.left; x < cells.right; x += lane_count) {
      if (sums.channels() == lit_channels) {
        gather_disks<lit_channels>(sums.at(0, x, y), sums.plane_size(), behind.at(0, x, y), taps,
                                   blurred.at(0, x, y), blurred.plane_size());
      } else {
        gather_disks<all_channels>(sums.at(0, x, y), sums.plane_size(), behind.at(0, x, y), taps,
                                   blurred.at(0, x, y), blurred.plane_size());
      }
    }
  }
}

void layer_kernel(const CellImage& layer, int cell_size, LayerPlace place, CellImage& progress,
                  BandPixels& pixels) {
  // Where nearer layers hide all but this fraction of a disk, the layer starts to give way to the
  // fill.
  constexpr float min_known = 0.1F;
  const float min_known_sum = min_known * to_float(cell_size * cell_size);
  const auto channels = pixels.channels();
  const PixelRect& area = pixels.area;
  for (int y = area.top; y < area.bottom; ++y) {
    for (int x = area.left; x < area.right; x += lane_count) {
      const auto blurred = [&](int channel) HWY_ATTR { return load(layer.at(channel, x, y)); };
      const Floats coverage = blurred(FocusLayers::coverage_channel);
      const Floats per_known = 1.0F / max(blurred(known_channel), min_known_sum);
      const Floats opacity = min(coverage * per_known, 1.0F);
      const Floats transmittance = load(progress.at(transmittance_channel, x, y));
      store(transmittance * (1.0F - opacity), progress.at(transmittance_channel, x, y));
      if (place == LayerPlace::sharp) store(opacity, progress.at(sharp_opacity_channel, x, y));

      Floats gain = 1;
      if (place == LayerPlace::behind_twigs) {
        const Vec3s radiance{blurred(first_value), blurred(first_value + 1),
                             blurred(first_value + 2)};
        gain = backlight_gain(radiance * (1.0F / max(coverage, 1e-20F)),
                              load(progress.at(sharp_opacity_channel, x, y)));
      }
      for (int channel = 0; channel < layer.channels() - first_value; ++channel) {
        float* sum = channels[channel] + pixels.index_of(x, y);
        const Floats value = blurred(first_value + channel) * (transmittance * per_known);
        store(load(sum) + (channel < 3 ? value * gain : value), sum);
      }
    }
  }
}

}  // namespace ramify::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace ramify {

HWY_EXPORT(disk_kernel);
void spread_disks(CellImage& sums, const CellImage& behind, int cell_size, CellImage& blurred) {
  HWY_DYNAMIC_DISPATCH(disk_kernel)(sums, behind, cell_size, blurred);
}

HWY_EXPORT(layer_kernel);
void composite_layer(const CellImage& layer, int cell_size, LayerPlace place, CellImage& progress,
                     BandPixels& pixels) {
  HWY_DYNAMIC_DISPATCH(layer_kernel)(layer, cell_size, place, progress, pixels);
}

}  // namespace ramify
#endif
