#include "image/codecs/color_table.hpp"

#include <algorithm>

namespace ramify {
namespace {

/// A larger set of pixels is subsampled to roughly this many.
constexpr std::size_t max_samples = 200'000;
/// The low bits of each channel that the cache of mixes ignores.
constexpr int dropped_bits = 1;
constexpr int kept_bits = 8 - dropped_bits;
/// Bayer's 4x4 ordered-dither matrix, row by row.
constexpr std::array<int, 16> bayer{0, 8, 2, 10, 12, 4, 14, 6, 3, 11, 1, 9, 15, 7, 13, 5};

/// A set of pixels that one palette entry, their mean, will represent.
struct PixelCluster {
  std::span<Rgb> pixels;
  Rgb mean{};
  /// The channel that varies most, and its sum of squared errors.
  int widest_channel = 0;
  double error = 0;

  explicit PixelCluster(std::span<Rgb> members) : pixels(members) {
    const auto count = static_cast<std::int64_t>(pixels.size());
    for (int channel = 0; channel < 3; ++channel) {
      std::int64_t sum = 0;
      std::int64_t squares = 0;
      for (const Rgb& pixel : pixels) {
        sum += pixel[channel];
        squares += pixel[channel] * pixel[channel];
      }
      mean[channel] = static_cast<std::uint8_t>((2 * sum + count) / (2 * count));
      const double channel_error =
          static_cast<double>(squares * count - sum * sum) / static_cast<double>(count);
      if (channel_error <= error) continue;
      error = channel_error;
      widest_channel = channel;
    }
  }
};

}  // namespace

ColorTable::ColorTable(std::span<const Rgb> pixels, int size)
    : mixes_(std::size_t{1} << (3 * kept_bits)) {
  std::vector<Rgb> samples;
  // The stride is odd, so that the samples do not all fall on one phase of a dither pattern.
  const std::size_t stride = pixels.size() / max_samples | 1U;
  for (std::size_t index = 0; index < pixels.size(); index += stride)
    samples.push_back(pixels[index]);
  if (samples.empty()) samples.emplace_back();

  std::vector<PixelCluster> clusters{PixelCluster(samples)};
  while (std::ssize(clusters) < size) {
    PixelCluster& worst = *std::ranges::max_element(clusters, {}, &PixelCluster::error);
    if (worst.error == 0) break;
    const auto value = [&worst](const Rgb& pixel) { return pixel[worst.widest_channel]; };
    // The rounded mean may equal the maximum, which would leave the upper cluster empty.
    const int cut = std::min<int>(worst.mean[worst.widest_channel],
                                  value(std::ranges::max(worst.pixels, {}, value)) - 1);
    const auto high = std::partition(worst.pixels.begin(), worst.pixels.end(),
                                     [&](const Rgb& pixel) { return value(pixel) <= cut; });
    const PixelCluster upper({high, worst.pixels.end()});
    worst = PixelCluster({worst.pixels.begin(), high});
    clusters.push_back(upper);
  }
  colors_.resize(clusters.size());
  std::ranges::transform(clusters, colors_.begin(), &PixelCluster::mean);
}

std::uint8_t ColorTable::nearest_to(const std::array<int, 3>& color) const {
  const auto distance = [&color](const Rgb& other) {
    int sum = 0;
    for (int channel = 0; channel < 3; ++channel) {
      sum += (color[channel] - other[channel]) * (color[channel] - other[channel]);
    }
    return sum;
  };
  return static_cast<std::uint8_t>(std::ranges::min_element(colors_, {}, distance) -
                                   colors_.begin());
}

std::uint8_t ColorTable::index_for(const Rgb& color, int x, int y) {
  std::size_t cell = 0;
  for (const std::uint8_t channel : color) cell = cell << kept_bits | channel >> dropped_bits;
  Mix& mix = mixes_[cell];
  if (mix.other_count == Mix::not_computed) {
    mix.nearest = nearest_to({color[0], color[1], color[2]});
    const Rgb& first = colors_[mix.nearest];
    // Look for the second entry past the colour, twice as far from it as the nearest entry is.
    const auto beyond = [&](int channel) { return 3 * color[channel] - 2 * first[channel]; };
    mix.other = nearest_to({beyond(0), beyond(1), beyond(2)});
    // Project the colour onto the line between the two entries.
    int along = 0;
    int length_squared = 0;
    for (int channel = 0; channel < 3; ++channel) {
      const int step = colors_[mix.other][channel] - first[channel];
      along += (color[channel] - first[channel]) * step;
      length_squared += step * step;
    }
    mix.other_count = static_cast<std::int8_t>(
        length_squared == 0 ? 0 : std::clamp(16 * along / length_squared, 0, 16));
  }
  return bayer[(y & 3) * 4 + (x & 3)] < mix.other_count ? mix.other : mix.nearest;
}

}  // namespace ramify
