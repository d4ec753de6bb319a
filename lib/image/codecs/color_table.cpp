#include "image/codecs/color_table.hpp"

#include <algorithm>

namespace ramify {
namespace {

constexpr std::size_t max_samples = 200'000;
constexpr int dropped_bits = 1;
constexpr int kept_bits = 8 - dropped_bits;
constexpr std::array<int, 16> bayer{0, 8, 2, 10, 12, 4, 14, 6, 3, 11, 1, 9, 15, 7, 13, 5};

struct Group {
  std::span<Rgb> pixels;
  Rgb mean{};
  /// The channel that varies most, and its sum of squared errors.
  int widest = 0;
  double error = 0;

  explicit Group(std::span<Rgb> members) : pixels(members) {
    const auto count = static_cast<std::int64_t>(pixels.size());
    for (int channel = 0; channel < 3; ++channel) {
      std::int64_t sum = 0;
      std::int64_t squares = 0;
      for (const Rgb& pixel : pixels) {
        sum += pixel[channel];
        squares += pixel[channel] * pixel[channel];
      }
      mean[channel] = static_cast<std::uint8_t>((2 * sum + count) / (2 * count));
      const double own =
          static_cast<double>(squares * count - sum * sum) / static_cast<double>(count);
      if (own <= error) continue;
      error = own;
      widest = channel;
    }
  }
};

}  // namespace

ColorTable::ColorTable(std::span<const Rgb> pixels, int size)
    : mixes_(std::size_t{1} << (3 * kept_bits)) {
  std::vector<Rgb> samples;
  // The stride is odd, so that it does not keep to one phase of a dither.
  const std::size_t stride = pixels.size() / max_samples | 1U;
  for (std::size_t index = 0; index < pixels.size(); index += stride)
    samples.push_back(pixels[index]);
  if (samples.empty()) samples.emplace_back();

  std::vector<Group> groups{Group(samples)};
  while (std::ssize(groups) < size) {
    Group& worst = *std::ranges::max_element(groups, {}, &Group::error);
    if (worst.error == 0) break;
    const auto value = [&worst](const Rgb& pixel) { return pixel[worst.widest]; };
    // The mean is rounded, and so may be the greatest value itself.
    const int cut = std::min<int>(worst.mean[worst.widest],
                                  value(std::ranges::max(worst.pixels, {}, value)) - 1);
    const auto high = std::partition(worst.pixels.begin(), worst.pixels.end(),
                                     [&](const Rgb& pixel) { return value(pixel) <= cut; });
    const Group upper({high, worst.pixels.end()});
    worst = Group({worst.pixels.begin(), high});
    groups.push_back(upper);
  }
  colors_.resize(groups.size());
  std::ranges::transform(groups, colors_.begin(), &Group::mean);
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
  if (mix.share < 0) {
    mix.nearest = nearest_to({color[0], color[1], color[2]});
    const Rgb& first = colors_[mix.nearest];
    const auto beyond = [&](int channel) { return 3 * color[channel] - 2 * first[channel]; };
    mix.other = nearest_to({beyond(0), beyond(1), beyond(2)});
    int along = 0;
    int whole = 0;
    for (int channel = 0; channel < 3; ++channel) {
      const int step = colors_[mix.other][channel] - first[channel];
      along += (color[channel] - first[channel]) * step;
      whole += step * step;
    }
    mix.share = static_cast<std::int8_t>(whole == 0 ? 0 : std::clamp(16 * along / whole, 0, 16));
  }
  return bayer[(y & 3) * 4 + (x & 3)] < mix.share ? mix.other : mix.nearest;
}

}  // namespace ramify
